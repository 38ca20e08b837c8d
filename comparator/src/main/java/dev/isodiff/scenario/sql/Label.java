package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Flavor;
import java.util.Optional;
import java.util.regex.Pattern;

/** The {@code A:} or {@code A[mysql]:} before a statement. */
record Label(String name, Optional<Flavor> flavor) {
  static final String SETUP = "setup";

  private static final String NAME = "[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_-]{0,62}+";

  /** A colon that stands apart needs a space after it too, or SELECT :total would be a label. */
  static final Pattern PATTERN =
      Pattern.compile(
          "(?<name>"
              + NAME
              + ")(?:\\h*+\\[(?<dialect>[^\\]\\n]{0,40})])?(?::(?![:=])|\\h++:(?=[\\s\\h]))");

  private static final Pattern WHOLE_NAME = Pattern.compile(NAME);

  /** Whether a session may be called this. */
  static boolean isSessionName(String name) {
    return WHOLE_NAME.matcher(name).matches() && !name.equalsIgnoreCase(SETUP);
  }

  boolean isSetup() {
    return name.equalsIgnoreCase(SETUP);
  }
}
