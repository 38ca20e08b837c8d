package dev.isodiff.reference.types;

import dev.isodiff.reference.error.Unsupported;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A row as a value. It carries its own shape, since the type {@code record} has none. */
public record RowValue(UserType.Composite shape, List<@Nullable Object> fields) {
  private static final String NEEDS_QUOTES = "\"\\(), \t\n\r\f\013";

  public static RowValue of(UserType.Composite shape, @Nullable Object[] fields) {
    return new RowValue(shape, Arrays.asList(fields));
  }

  /** Models {@code record_out}. */
  String format(EvaluationContext context) {
    StringJoiner text = new StringJoiner(",", "(", ")");
    for (int i = 0; i < fields.size(); i++) {
      Object field = fields.get(i);
      text.add(field == null ? "" : quoted(shape.types().get(i).format(field, context)));
    }
    return text.toString();
  }

  private static String quoted(String field) {
    return field.isEmpty() || field.chars().anyMatch(each -> NEEDS_QUOTES.indexOf(each) >= 0)
        ? '"' + field.replace("\\", "\\\\").replace("\"", "\"\"") + '"'
        : field;
  }

  /** Field by field. Two nulls are equal, and a null comes last, as in {@code record_cmp}. */
  int compareWith(RowValue other) {
    if (fields.size() != other.fields.size()) {
      throw new Unsupported("comparing rows of different lengths");
    }
    for (int i = 0; i < fields.size(); i++) {
      Type type = shape.types().get(i).base();
      if (!type.equals(other.shape.types().get(i).base())
          || !type.isOrdered()
          || type.is(TypeKind.UNKNOWN)) {
        throw new Unsupported("comparing rows whose fields have these types");
      }
      Object left = fields.get(i);
      Object right = other.fields.get(i);
      int order =
          left == null || right == null
              ? Boolean.compare(left == null, right == null)
              : type.comparator().compare(left, right);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  Object hashKey() {
    List<@Nullable Object> keys = new ArrayList<>();
    for (Object field : fields) {
      keys.add(field == null ? null : shape.types().get(keys.size()).hashKey(field));
    }
    return keys;
  }
}
