package dev.isodiff.reference.types.json;

import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.text.Strings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The btree order of jsonb, and containment. */
public final class JsonbOrder {
  private static final List<String> TYPES =
      List.of("null", "string", "number", "boolean", "array", "object");

  private JsonbOrder() {}

  public static int compare(Jsonb left, Jsonb right) {
    // A scalar document is stored as an array of one, so it sorts after the empty array.
    Jsonb empty = new Jsonb.Array(List.of());
    if (left.isScalar() != right.isScalar() && (left.equals(empty) || right.equals(empty))) {
      return left.isScalar() ? 1 : -1;
    }
    return compareNested(left, right);
  }

  private static int compareNested(Jsonb left, Jsonb right) {
    WorkMeter.charge(1);
    if (left instanceof Jsonb.Text a && right instanceof Jsonb.Text b) {
      return Strings.compare(a.value(), b.value());
    } else if (left instanceof Jsonb.Numeric a && right instanceof Jsonb.Numeric b) {
      return a.value().compareTo(b.value());
    } else if (left instanceof Jsonb.Bool a && right instanceof Jsonb.Bool b) {
      return Boolean.compare(a.value(), b.value());
    }
    int order = TYPES.indexOf(left.typeName()) - TYPES.indexOf(right.typeName());
    if (order != 0) {
      return order;
    }
    List<Jsonb> a = parts(left);
    List<Jsonb> b = parts(right);
    order = a.size() - b.size();
    for (int i = 0; order == 0 && i < a.size(); i++) {
      order = compareNested(a.get(i), b.get(i));
    }
    return order;
  }

  private static List<Jsonb> parts(Jsonb value) {
    List<Jsonb> parts = new ArrayList<>();
    if (value instanceof Jsonb.Members object) {
      object.members().forEach((key, member) -> parts.addAll(List.of(new Jsonb.Text(key), member)));
    }
    return value instanceof Jsonb.Array array ? array.elements() : parts;
  }

  /** {@code @>}. At the top alone, an array also contains its scalars. */
  public static boolean contains(Jsonb whole, Jsonb part) {
    if (whole instanceof Jsonb.Array array && part.isScalar()) {
      WorkMeter.charge(array.elements().size());
      return array.elements().contains(part);
    }
    return containsNested(whole, part);
  }

  private static boolean containsNested(@Nullable Jsonb whole, Jsonb part) {
    WorkMeter.charge(1);
    if (whole instanceof Jsonb.Members object && part instanceof Jsonb.Members wanted) {
      return wanted.members().entrySet().stream()
          .allMatch(
              member -> containsNested(object.members().get(member.getKey()), member.getValue()));
    }
    if (whole instanceof Jsonb.Array array && part instanceof Jsonb.Array wanted) {
      return wanted.elements().stream()
          .allMatch(
              element -> array.elements().stream().anyMatch(each -> containsNested(each, element)));
    }
    return part.equals(whole);
  }

  /** {@code ?}: whether the string is a key, an element or the value itself. */
  public static boolean hasKey(Jsonb value, String key) {
    return value instanceof Jsonb.Members object
        ? object.members().containsKey(key)
        : contains(value, new Jsonb.Text(key));
  }
}
