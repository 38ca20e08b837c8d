package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code written-for} line. It is looked for first, since it decides how the rest is cut. */
public final class WrittenFor {
  private static final Pattern LINE =
      Pattern.compile("(?im)^\\h*+(?:--++|#++)\\h*+written[-_]for\\h*+:\\h*+(\\w*+)");

  private WrittenFor() {}

  /** The flavor that the text names, or else the one that the command line gave. */
  public static Optional<Flavor> in(String text, Optional<Flavor> otherwise) {
    Matcher line = LINE.matcher(text);
    return (line.find() ? named(line.group(1)) : Optional.<Flavor>empty()).or(() -> otherwise);
  }

  static Optional<Flavor> named(String name) {
    return Flavor.named(name.toLowerCase(Locale.ROOT));
  }

  /** The dialect by whose rules a line without brackets is read. */
  public static Dialect plainDialect(Optional<Flavor> writtenFor) {
    return writtenFor.orElse(Flavor.base()).dialect();
  }
}
