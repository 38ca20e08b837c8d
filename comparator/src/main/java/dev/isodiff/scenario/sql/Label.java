package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Spelling;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code A:} or {@code A[mysql]:} before a statement. */
record Label(String name, Optional<Dialect> dialect) {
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

  /** Reads what stood between the brackets, if there were any. */
  static Optional<Dialect> dialect(String file, int line, @Nullable String bracketed) {
    if (bracketed == null) {
      return Optional.empty();
    }
    return switch (bracketed.replaceAll("\\h", "").toLowerCase(Locale.ROOT)) {
      case "postgres", "postgresql", "pg" -> Optional.of(Dialect.POSTGRES);
      case "mysql" -> Optional.of(Dialect.MYSQL);
      default ->
          throw new ScriptException(
              file,
              line,
              "unknown dialect "
                  + Spelling.quote(bracketed)
                  + "; write [postgres], which the reference engine also follows, or [mysql],"
                  + " which MariaDB also follows");
    };
  }

  boolean isSetup() {
    return name.equalsIgnoreCase(SETUP);
  }
}
