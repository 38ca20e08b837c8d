package dev.isodiff.reference.settings;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.transaction.IsolationLevel;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;

/** The ways in which a parameter's value may be written. */
public enum ValueSyntax {
  BOOLEAN,
  DURATION,
  POSITIVE_DURATION,
  NUMBER,
  ISOLATION,
  SEVERITY,
  ZONE,
  TEXT,
  FIXED;

  private static final int LONGEST_NUMBER = 1000;
  private static final List<String> UNITS = List.of("d", "h", "min", "s", "ms", "us");
  private static final double[] UNIT_MILLISECONDS = {86_400_000, 3_600_000, 60_000, 1000, 1, .001};

  /** The value as SHOW prints it, or PostgreSQL's error. */
  String normalize(String name, String value) {
    String lower = value.toLowerCase(Locale.ROOT);
    return switch (this) {
      case BOOLEAN -> isOn(name, value) ? "on" : "off";
      case DURATION -> duration(name, value, 0);
      case POSITIVE_DURATION -> duration(name, value, 1);
      case NUMBER -> number(name, value);
      case ISOLATION -> isolation(name, value).words();
      case SEVERITY -> only(List.of("notice", "warning", "error").contains(lower), name, lower);
      case ZONE -> only(isZoneName(value), name, lower.equals("utc") ? "UTC" : value);
      case TEXT -> value;
      case FIXED -> only(false, name, value);
    };
  }

  /** Reads a duration with or without a unit; NaN if it is none. */
  static double milliseconds(String value) {
    String text = value.strip();
    int end = text.length();
    while (end > 0 && Character.isLetter(text.charAt(end - 1))) {
      end--;
    }
    int unit = UNITS.indexOf(end == text.length() ? "ms" : text.substring(end));
    try {
      return unit < 0
          ? Double.NaN
          : Math.rint(Double.parseDouble(text.substring(0, end)) * UNIT_MILLISECONDS[unit]);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static String duration(String name, String value, int least) {
    double parsed = milliseconds(value);
    if (Double.isNaN(parsed) || Math.abs(parsed) > Integer.MAX_VALUE) {
      throw invalid(name, value);
    }
    long milliseconds = (long) parsed;
    if (milliseconds < least) {
      throw SqlState.INVALID_PARAMETER_VALUE.error(
          "%s ms is outside the valid range for parameter \"%s\" (%s ms .. 2147483647 ms)"
              .formatted(milliseconds, name, least));
    }
    int unit = 0;
    while (milliseconds % (long) UNIT_MILLISECONDS[unit] != 0) {
      unit++;
    }
    return milliseconds == 0
        ? "0"
        : milliseconds / (long) UNIT_MILLISECONDS[unit] + UNITS.get(unit);
  }

  private static String number(String name, String value) {
    if (value.length() > LONGEST_NUMBER) {
      throw new Unsupported("a number of more than " + LONGEST_NUMBER + " characters in " + name);
    }
    try {
      BigDecimal number = new BigDecimal(value.strip()).stripTrailingZeros();
      boolean plain =
          number.signum() >= 0 && number.precision() <= 6 && Math.abs(number.scale()) < 6;
      return only(plain, name, plain ? number.toPlainString() : value);
    } catch (NumberFormatException e) {
      throw invalid(name, value);
    }
  }

  public static IsolationLevel isolation(String name, String value) {
    return IsolationLevel.named(value).orElseThrow(() -> invalid(name, value));
  }

  public static boolean isOn(String name, String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "on", "true", "t", "yes", "y", "1" -> true;
      case "off", "false", "f", "no", "n", "0" -> false;
      case "local", "remote_write", "remote_apply", "regress" -> throw unsupported(name, value);
      default ->
          throw SqlState.INVALID_PARAMETER_VALUE.error(
              "parameter \"" + name + "\" requires a Boolean value");
    };
  }

  /** Offsets and abbreviations are left out: PostgreSQL reads their signs the POSIX way. */
  private static boolean isZoneName(String value) {
    return value.equalsIgnoreCase("utc")
        || ((value.contains("/") || value.equals("GMT"))
            && ZoneId.getAvailableZoneIds().contains(value));
  }

  private static String only(boolean supported, String name, String value) {
    if (!supported) {
      throw unsupported(name, value);
    }
    return value;
  }

  private static Unsupported unsupported(String name, String value) {
    return new Unsupported("setting " + name + " to " + value);
  }

  private static SqlError invalid(String name, String value) {
    return SqlState.INVALID_PARAMETER_VALUE.error(
        "invalid value for parameter \"" + name + "\": \"" + value + "\"");
  }
}
