package dev.isodiff.family.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/**
 * Turns the bytes of a stored value into the text that PostgreSQL would print. No query can show a
 * row that is not committed, so its key has to be read from the page. Only the types that keys
 * usually have are known, as a little-endian server stores them.
 */
final class DatumText {
  private static final LocalDateTime EPOCH = LocalDateTime.of(2000, 1, 1, 0, 0);
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .appendPattern("HH:mm:ss")
          .appendFraction(ChronoField.MICRO_OF_SECOND, 0, 6, true)
          .toFormatter(Locale.ROOT);

  private DatumText() {}

  /**
   * Empty for another type, and for a value that is compressed, kept elsewhere or infinite.
   *
   * @param output the type's output function, which a domain shares with its base type
   */
  static Optional<String> text(String output, byte[] stored) {
    ByteBuffer bytes = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
    return switch (output) {
      case "int2out" -> Optional.of(Short.toString(bytes.getShort()));
      case "int4out" -> Optional.of(Integer.toString(bytes.getInt()));
      case "int8out" -> Optional.of(Long.toString(bytes.getLong()));
      case "oidout", "enum_out" -> Optional.of(Integer.toUnsignedString(bytes.getInt()));
      case "boolout" -> Optional.of(bytes.get() == 0 ? "f" : "t");
      case "nameout" -> Optional.of(new String(stored, UTF_8).replaceFirst("(?s)\0.*", ""));
      case "textout", "varcharout", "bpcharout", "citextout" ->
          content(bytes).map(it -> UTF_8.decode(it).toString());
      case "byteaout" ->
          content(bytes)
              .map(it -> "\\x" + HexFormat.of().formatHex(stored, it.position(), stored.length));
      case "numeric_out" -> content(bytes).flatMap(DatumText::numeric);
      case "uuid_out" ->
          Optional.of(
              new UUID(bytes.order(ByteOrder.BIG_ENDIAN).getLong(), bytes.getLong()).toString());
      case "date_out" ->
          inOurEra(EPOCH.plusDays(bytes.getInt())).map(it -> it.toLocalDate().toString());
      case "timestamp_out" -> timestamp(bytes.getLong());
      case "timestamptz_out" -> timestamp(bytes.getLong()).map(text -> text + "+00");
      default -> Optional.empty();
    };
  }

  /** Skips the length, which takes one byte or four ({@code varatt.h}). */
  private static Optional<ByteBuffer> content(ByteBuffer bytes) {
    int first = bytes.get(0);
    boolean isShort = (first & 1) == 1 && first != 1;
    return isShort || (first & 3) == 0
        ? Optional.of(bytes.position(isShort ? 1 : 4))
        : Optional.empty();
  }

  /** A sign, a scale and a weight, and then digits to the base 10,000 ({@code numeric.c}). */
  private static Optional<String> numeric(ByteBuffer bytes) {
    int header = Short.toUnsignedInt(bytes.getShort());
    if ((header & 0xC000) == 0xC000) {
      return Optional.empty();
    }
    boolean isShort = (header & 0x8000) != 0;
    boolean negative = (header & (isShort ? 0x2000 : 0x4000)) != 0;
    int scale = isShort ? (header & 0x1F80) >> 7 : header & 0x3FFF;
    int weight = isShort ? (header & 0x3F) - (header & 0x40) : bytes.getShort();
    BigDecimal value = BigDecimal.ZERO;
    for (; bytes.hasRemaining(); weight--) {
      value = value.add(BigDecimal.valueOf(bytes.getShort()).scaleByPowerOfTen(4 * weight));
    }
    return Optional.of(
        (negative ? value.negate() : value).setScale(scale, RoundingMode.DOWN).toPlainString());
  }

  private static Optional<String> timestamp(long micros) {
    return inOurEra(EPOCH.plus(micros, ChronoUnit.MICROS))
        .map(it -> it.toLocalDate() + " " + TIME.format(it));
  }

  private static Optional<LocalDateTime> inOurEra(LocalDateTime time) {
    return Optional.of(time).filter(it -> it.getYear() >= 1 && it.getYear() <= 9999);
  }
}
