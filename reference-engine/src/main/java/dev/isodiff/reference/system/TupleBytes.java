package dev.isodiff.reference.system;

import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.time.Interval;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A row version's values, byte for byte as a little-endian PostgreSQL stores them. */
final class TupleBytes {
  private static final int LONGEST_SHORT_VALUE = 127;
  private static final int SHORT_NUMERIC = 0x8000;
  private static final int NEGATIVE_NUMERIC = 0x2000;
  private static final int LARGEST_SHORT_SCALE = 63;
  private static final BigInteger NUMERIC_BASE = BigInteger.valueOf(10_000);

  private TupleBytes() {}

  /** The bytes after the header, or an {@link Unsupported} if a type's form is not known here. */
  static Object of(TableDefinition table, @Nullable Object[] values, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    for (int position = 0; position < values.length; position++) {
      Object value = values[position];
      if (value != null) {
        Type type = table.column(position).type();
        bytes.position((bytes.position() + type.alignment(value) - 1) & -type.alignment(value));
        if (type.isArray() || !put(bytes, type, value)) {
          return new Unsupported("the stored bytes of a value of type " + type.displayName());
        }
      }
    }
    return bytes.array();
  }

  private static boolean put(ByteBuffer bytes, Type type, Object value) {
    int size = type.size(value);
    if (type.is(TypeKind.UUID)) {
      bytes.put(HexFormat.of().parseHex(((String) value).replace("-", "")));
    } else if (type.is(TypeKind.REAL)) {
      bytes.putFloat(((Number) value).floatValue());
    } else if (type.is(TypeKind.DOUBLE)) {
      bytes.putDouble(((Number) value).doubleValue());
    } else if (value instanceof Interval span) {
      bytes.putLong(span.micros()).putInt(span.days()).putInt(span.months());
    } else if (value instanceof Boolean truth) {
      putNumber(bytes, truth ? 1 : 0, size);
    } else if (value instanceof Long number && !type.is(TypeKind.TID)) {
      putNumber(bytes, type.is(TypeKind.DATE) ? number / TimeUnit.DAYS.toMicros(1) : number, size);
    } else if (value instanceof String text
        && type.hasVariableWidth()
        && !type.is(TypeKind.SNAPSHOT)) {
      putLength(bytes, size).put(text.getBytes(StandardCharsets.UTF_8));
    } else if (value instanceof byte[] raw) {
      putLength(bytes, size).put(raw);
    } else if (value instanceof BigDecimal number
        && Math.max(number.scale(), number.precision() - number.scale()) <= LARGEST_SHORT_SCALE) {
      putNumeric(putLength(bytes, size), number);
    } else {
      return false;
    }
    return true;
  }

  private static ByteBuffer putLength(ByteBuffer bytes, int size) {
    return size <= LONGEST_SHORT_VALUE
        ? bytes.put((byte) (size << 1 | 1))
        : bytes.putInt(size << 2);
  }

  private static void putNumber(ByteBuffer bytes, long number, int size) {
    for (int i = 0; i < size; i++) {
      bytes.put((byte) (number >> (Byte.SIZE * i)));
    }
  }

  /** Sign, scale and weight in one word, then groups of four digits with no zeros at the ends. */
  private static void putNumeric(ByteBuffer bytes, BigDecimal number) {
    int scale = Math.max(0, number.scale());
    int fractionGroups = (scale + 3) / 4;
    Deque<Short> groups = new ArrayDeque<>();
    BigInteger rest = number.abs().movePointRight(4 * fractionGroups).toBigIntegerExact();
    for (; rest.signum() > 0; rest = rest.divide(NUMERIC_BASE)) {
      groups.push(rest.mod(NUMERIC_BASE).shortValue());
    }
    int weight = groups.isEmpty() ? 0 : groups.size() - fractionGroups - 1;
    while (!groups.isEmpty() && groups.getLast() == 0) {
      groups.removeLast();
    }
    int sign = number.signum() < 0 ? NEGATIVE_NUMERIC : 0;
    bytes.putShort((short) (SHORT_NUMERIC | sign | scale << 7 | (weight & 0x7F)));
    groups.forEach(bytes::putShort);
  }
}
