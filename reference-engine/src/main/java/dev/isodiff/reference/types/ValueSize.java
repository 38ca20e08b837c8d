package dev.isodiff.reference.types;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.json.Jsonb;
import dev.isodiff.reference.types.number.Numerics;
import dev.isodiff.reference.types.text.Identifiers;
import dev.isodiff.reference.types.text.Strings;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;

/** How much room values take on a page. */
final class ValueSize {
  /** The length word of a value of variable length. */
  private static final int HEADER = 4;

  /** Up to this size, a value has a one-byte header and no alignment. */
  private static final int MAX_SHORT = 127;

  private static final int MAX_ALIGNMENT = 8;
  private static final int MAX_BYTES_PER_CHARACTER = 4;
  private static final int DEFAULT_WIDTH = 32;
  private static final int MAX_CREDIBLE_WIDTH = 1000;

  private ValueSize() {}

  static int size(Type type, Object value) {
    if (isFixed(type)) {
      return type.kind().length;
    }
    int content = content(type, value);
    return content < MAX_SHORT ? content + 1 : content + HEADER;
  }

  static int alignment(Type type, Object value) {
    if (!isFixed(type) && size(type, value) <= MAX_SHORT) {
      return 1;
    }
    return type.isArray() ? Math.max(HEADER, type.kind().alignment) : type.kind().alignment;
  }

  static int averageWidth(Type type) {
    if (isFixed(type)) {
      return type.kind().length;
    }
    if (type.isArray() || type.precision() == Type.UNLIMITED) {
      return DEFAULT_WIDTH;
    }
    int most =
        type.is(TypeKind.NUMERIC)
            ? 2 * HEADER + (type.precision() + 6) / 4 * 2
            : HEADER + type.precision() * MAX_BYTES_PER_CHARACTER;
    if (type.is(TypeKind.CHAR) || most <= DEFAULT_WIDTH) {
      return most;
    }
    return (Math.min(most, MAX_CREDIBLE_WIDTH) + DEFAULT_WIDTH) / 2;
  }

  private static boolean isFixed(Type type) {
    return !type.isArray() && type.kind().length > 0;
  }

  private static int content(Type type, Object value) {
    ValueWork.charge(value);
    if (value instanceof List<?> elements) {
      return array(type.element(), elements) - HEADER;
    } else if (value instanceof BigDecimal number) {
      return Numerics.size(number);
    } else if (value instanceof Range range) {
      return range.size();
    } else if (value instanceof RowValue) {
      throw new Unsupported("storing a row as a value");
    } else if (value instanceof byte[] bytes) {
      return bytes.length;
    } else if (value instanceof Jsonb json) {
      return jsonbEnd(0, json.isScalar() ? new Jsonb.Array(List.of(json)) : json);
    } else if (type.is(TypeKind.SNAPSHOT)) {
      return Integer.BYTES + Long.BYTES * Identifiers.snapshotIds((String) value).size();
    }
    return Strings.utf8((String) value).length;
  }

  /** Four words of header, two more for the dimension, any bitmap of nulls, and the elements. */
  private static int array(Type element, List<?> values) {
    int bitmap = values.stream().anyMatch(Objects::isNull) ? (values.size() + 7) / 8 : 0;
    int size = align((values.isEmpty() ? 4 : 6) * Integer.BYTES + bitmap, MAX_ALIGNMENT);
    for (Object value : values) {
      if (value != null) {
        size += isFixed(element) ? element.kind().length : HEADER + content(element, value);
        size = align(size, element.kind().alignment);
      }
    }
    return size;
  }

  /** Where a value that starts here ends. A container has a word for itself and for each part. */
  private static int jsonbEnd(int start, Jsonb value) {
    WorkMeter.charge(1);
    int end = align(start, Integer.BYTES);
    if (value instanceof Jsonb.Members object) {
      end += Integer.BYTES * (1 + 2 * object.members().size());
      end += Strings.utf8(String.join("", object.members().keySet())).length;
      for (Jsonb member : object.members().values()) {
        end = jsonbEnd(end, member);
      }
      return end;
    } else if (value instanceof Jsonb.Array array) {
      end += Integer.BYTES * (1 + array.elements().size());
      for (Jsonb element : array.elements()) {
        end = jsonbEnd(end, element);
      }
      return end;
    } else if (value instanceof Jsonb.Numeric number) {
      return end + HEADER + Numerics.size(number.value());
    }
    return start + (value instanceof Jsonb.Text text ? Strings.utf8(text.value()).length : 0);
  }

  private static int align(int size, int boundary) {
    return (size + boundary - 1) / boundary * boundary;
  }
}
