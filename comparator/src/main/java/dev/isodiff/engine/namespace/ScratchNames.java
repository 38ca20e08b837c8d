package dev.isodiff.engine.namespace;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The names of one engine's scratch space: its random owner's name and a number. The engine shows
 * the owner's name on the server for as long as it lives, so that others can tell what is left over
 * from what is in use.
 */
public final class ScratchNames {
  /** What a script is shown in place of a random name. */
  static final String SHOWN = "isodiff";

  /** A second number marks one of the {@link StandIns}. */
  private static final Pattern NAME = Pattern.compile("(isodiff_[0-9a-f]{16})_\\d+(_\\d+)?");

  private final String owner =
      "isodiff_" + HexFormat.of().toHexDigits(new SecureRandom().nextLong());
  private final AtomicInteger count = new AtomicInteger();

  public String owner() {
    return owner;
  }

  public String next() {
    return owner + "_" + count.incrementAndGet();
  }

  /** The owner of that database or schema, if it is scratch space. */
  public static Optional<String> ownerOf(String name) {
    Matcher matcher = NAME.matcher(name);
    return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
  }

  /** A regular expression for that scratch space and its stand-ins, which any server can read. */
  public static String withStandIns(String name) {
    return "^" + name + "(_[0-9]+)?$";
  }

  static boolean mayBeIn(String text) {
    return text.contains("isodiff_");
  }

  static String replaceIn(String text, UnaryOperator<String> replacement) {
    return mayBeIn(text)
        ? NAME.matcher(text)
            .replaceAll(name -> Matcher.quoteReplacement(replacement.apply(name.group())))
        : text;
  }
}
