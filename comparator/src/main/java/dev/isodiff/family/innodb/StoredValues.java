package dev.isodiff.family.innodb;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Decodes the bytes in which InnoDB stores a value. All but floats sort as their bytes do. */
final class StoredValues {

  /** A DECIMAL is stored in groups of nine digits. A shorter group takes this many bytes. */
  private static final int[] BYTES_FOR_DIGITS = {0, 1, 1, 2, 2, 3, 3, 4, 4, 4};

  private static final int GROUP = 9;
  private static final String DATE_TIME = "%04d-%02d-%02d %02d:%02d:%02d";

  private StoredValues() {}

  /** A signed number is stored with its top bit flipped. */
  static BigInteger integer(byte[] bytes, boolean signed) {
    BigInteger stored = new BigInteger(1, bytes);
    return signed && bytes.length > 0
        ? stored.subtract(BigInteger.ONE.shiftLeft(8 * bytes.length - 1))
        : stored;
  }

  static String text(byte[] bytes, String collation) {
    Charset charset =
        switch (collation.split("_", -1)[0]) {
          case "latin1" -> Charset.forName("windows-1252");
          case "ucs2", "utf16" -> StandardCharsets.UTF_16BE;
          default -> StandardCharsets.UTF_8;
        };
    return new String(bytes, charset);
  }

  static double floatingPoint(byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    return bytes.length == Float.BYTES ? buffer.getFloat(0) : buffer.getDouble(0);
  }

  static String date(int packed) {
    return String.format(
        Locale.ROOT, "%04d-%02d-%02d", packed >> 9, (packed >> 5) & 15, packed & 31);
  }

  static String datetime(byte[] bytes, int decimals) {
    long packed = integer(Arrays.copyOf(bytes, 5), true).longValue();
    long months = packed >> 22;
    return String.format(
            Locale.ROOT,
            DATE_TIME,
            months / 13,
            months % 13,
            (packed >> 17) & 31,
            (packed >> 12) & 31,
            (packed >> 6) & 63,
            packed & 63)
        + fraction(Arrays.copyOfRange(bytes, 5, bytes.length), decimals);
  }

  /** In UTC, as isodiff's own connection reads it. */
  static String timestamp(byte[] bytes, int decimals) {
    long seconds = integer(Arrays.copyOf(bytes, 4), false).longValue();
    return (seconds == 0
            ? String.format(Locale.ROOT, DATE_TIME, 0, 0, 0, 0, 0, 0)
            : String.format(
                Locale.ROOT,
                "%1$tF %1$tT",
                Instant.ofEpochSecond(seconds).atOffset(ZoneOffset.UTC)))
        + fraction(Arrays.copyOfRange(bytes, 4, bytes.length), decimals);
  }

  static String time(byte[] bytes, int decimals) {
    long signed = integer(bytes, true).longValue();
    int fractionBits = 8 * (bytes.length - 3);
    long packed = Math.abs(signed) >> fractionBits;
    long fraction = Math.abs(signed) - (packed << fractionBits);
    return (signed < 0 ? "-" : "")
        + String.format(
            Locale.ROOT, "%02d:%02d:%02d", packed >> 12, (packed >> 6) & 63, packed & 63)
        + fraction(fraction, decimals);
  }

  private static String fraction(byte[] bytes, int decimals) {
    return fraction(integer(bytes, false).longValue(), decimals);
  }

  /** Digits are stored in pairs. */
  private static String fraction(long stored, int decimals) {
    return decimals == 0 ? "" : "." + padded(decimals % 2 == 0 ? stored : stored / 10, decimals);
  }

  /** The top bit is set for a positive number, and a negative one has all its bits flipped. */
  static String decimal(byte[] stored, int precision, int scale) {
    boolean negative = stored[0] >= 0;
    byte[] bytes = stored.clone();
    bytes[0] ^= Byte.MIN_VALUE;
    for (int index = 0; negative && index < bytes.length; index++) {
      bytes[index] = (byte) ~bytes[index];
    }
    List<Integer> groups = new ArrayList<>(List.of((precision - scale) % GROUP));
    groups.addAll(Collections.nCopies((precision - scale) / GROUP + scale / GROUP, GROUP));
    groups.add(scale % GROUP);
    StringBuilder digits = new StringBuilder(negative ? "-0" : "0");
    int start = 0;
    for (int length : groups) {
      byte[] group = Arrays.copyOfRange(bytes, start, start + BYTES_FOR_DIGITS[length]);
      digits.append(length == 0 ? "" : padded(integer(group, false).longValue(), length));
      start += group.length;
    }
    return new BigDecimal(new BigInteger(digits.toString()), scale).toPlainString();
  }

  private static String padded(long number, int length) {
    String digits = Long.toString(number);
    return "0".repeat(Math.max(0, length - digits.length())) + digits;
  }
}
