package dev.isodiff.reference.types;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.json.Jsonb;
import dev.isodiff.reference.types.json.JsonbOrder;
import dev.isodiff.reference.types.number.Digits;
import dev.isodiff.reference.types.number.Numerics;
import dev.isodiff.reference.types.text.Strings;
import dev.isodiff.reference.types.time.Interval;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The order and the equality of a type's values. */
final class Ordering implements Comparator<Object> {
  private final Type type;

  Ordering(Type type) {
    this.type = type;
  }

  static boolean exists(TypeKind kind) {
    return kind != TypeKind.JSON
        && kind != TypeKind.XID
        && kind != TypeKind.CID
        && kind != TypeKind.SNAPSHOT
        && kind != TypeKind.VOID;
  }

  @Override
  public int compare(Object left, Object right) {
    return type.isArray()
        ? compareArrays((List<?>) left, (List<?>) right)
        : compareScalars(left, right);
  }

  private int compareScalars(Object left, Object right) {
    return switch (type.kind()) {
      case SMALLINT, INTEGER, BIGINT, DATE, TIME, TIMESTAMP, TIMESTAMPTZ, OID, XID8, TID ->
          Long.compare((Long) left, (Long) right);
      case BOOLEAN -> Boolean.compare((Boolean) left, (Boolean) right);
      case NUMERIC -> Numerics.compare((BigDecimal) left, (BigDecimal) right);
      case REAL, DOUBLE -> Double.compare(unsignedZero(left), unsignedZero(right));
      case TEXT, VARCHAR, NAME, UUID, UNKNOWN -> Strings.compare((String) left, (String) right);
      case CHAR ->
          Strings.compare(
              Strings.withoutPadding((String) left), Strings.withoutPadding((String) right));
      case INTERVAL -> ((Interval) left).compareTo((Interval) right);
      case JSONB -> JsonbOrder.compare((Jsonb) left, (Jsonb) right);
      case BYTEA -> Arrays.compareUnsigned((byte[]) left, (byte[]) right);
      case REGCLASS, REGTYPE -> {
        if (!left.equals(right)) {
          throw new Unsupported("the order of " + type + " values");
        }
        yield 0;
      }
      case INT4RANGE, INT8RANGE, NUMRANGE, DATERANGE, TSRANGE, TSTZRANGE ->
          ((Range) left).compareWith((Range) right);
      case ENUM -> Double.compare(((EnumLabel) left).order(), ((EnumLabel) right).order());
      case RECORD -> ((RowValue) left).compareWith((RowValue) right);
      case JSON, XID, CID, SNAPSHOT, VOID, PSEUDO ->
          throw new IllegalStateException(type + " has no order");
    };
  }

  /** Element by element, with null after every value. */
  private int compareArrays(List<?> left, List<?> right) {
    for (int i = 0; i < Math.min(left.size(), right.size()); i++) {
      WorkMeter.charge(1);
      Object a = left.get(i);
      Object b = right.get(i);
      int order =
          a == null || b == null ? Boolean.compare(a == null, b == null) : compareScalars(a, b);
      if (order != 0) {
        return order;
      }
    }
    return left.size() - right.size();
  }

  static Object hashKey(Type type, Object value) {
    ValueWork.charge(value);
    if (type.isArray()) {
      List<@Nullable Object> keys = new ArrayList<>();
      for (Object element : (List<?>) value) {
        keys.add(element == null ? null : hashKey(type.element(), element));
      }
      return keys;
    } else if (value instanceof BigDecimal number) {
      return Digits.stripTrailingZeros(number);
    } else if (value instanceof Range range) {
      return range.hashKey();
    } else if (value instanceof RowValue row) {
      return row.hashKey();
    } else if (value instanceof Double) {
      return unsignedZero(value);
    } else if (value instanceof Interval interval) {
      return interval.span();
    } else if (value instanceof byte[] bytes) {
      return ByteBuffer.wrap(bytes);
    }
    return type.is(TypeKind.CHAR) ? Strings.withoutPadding((String) value) : value;
  }

  private static double unsignedZero(Object value) {
    return (Double) value + 0.0;
  }
}
