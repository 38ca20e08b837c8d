package dev.isodiff.reference.types.time;

import dev.isodiff.reference.types.text.Strings;
import java.math.BigInteger;

/** Lengths of time in microseconds. */
public final class Micros {
  public static final long SECOND = 1_000_000;
  public static final long MINUTE = 60 * SECOND;
  public static final long HOUR = 60 * MINUTE;
  public static final long DAY = 24 * HOUR;

  private Micros() {}

  /** Rounds, half away from zero, to so many fractional digits of a second. */
  public static long round(long micros, int digits) {
    long unit = BigInteger.TEN.pow(6 - digits).longValue();
    return Long.signum(micros) * ((Math.abs(micros) + unit / 2) / unit * unit);
  }

  /** Prints a length that is not negative as {@code hh:mm:ss} and any fraction. */
  public static String format(long micros) {
    String fraction = Strings.trim("." + Strings.zeroPadded(micros % SECOND, 6), ".0", false, true);
    return Strings.zeroPadded(micros / HOUR, 2)
        + ":"
        + Strings.zeroPadded(micros / MINUTE % 60, 2)
        + ":"
        + Strings.zeroPadded(micros / SECOND % 60, 2)
        + fraction;
  }
}
