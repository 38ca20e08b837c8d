package dev.isodiff.reference.types.json;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.text.Inputs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parts of a jsonb value, and copies of it with one part changed. */
public final class JsonbEdits {
  private JsonbEdits() {}

  public static @Nullable Jsonb member(Jsonb value, String key) {
    return value instanceof Jsonb.Members object ? object.members().get(key) : null;
  }

  /** A scalar counts as an array of one. */
  public static @Nullable Jsonb element(Jsonb value, long index) {
    return value instanceof Jsonb.Members ? null : at(asElements(value), index);
  }

  /** A negative index counts from the end. */
  public static <T> @Nullable T at(List<T> elements, long index) {
    long position = index < 0 ? elements.size() + index : index;
    return position >= 0 && position < elements.size() ? elements.get((int) position) : null;
  }

  /** One step of a path as an index, or null if it is no integer. */
  public static @Nullable Long index(String step) {
    if (!step.matches("\\s*[+-]?\\d{1,18}")) {
      return null;
    }
    long index = Long.parseLong(Inputs.trim(step));
    return index == (int) index ? index : null;
  }

  public static @Nullable Jsonb follow(Jsonb value, List<?> path) {
    Jsonb current = value;
    for (Object step : path) {
      if (current == null || step == null) {
        return null;
      }
      Long index = current instanceof Jsonb.Array ? index((String) step) : null;
      current = index == null ? member(current, (String) step) : element(current, index);
    }
    return current;
  }

  public static Jsonb concat(Jsonb left, Jsonb right) {
    if (left instanceof Jsonb.Members first && right instanceof Jsonb.Members second) {
      Map<String, Jsonb> members = new HashMap<>(first.members());
      members.putAll(second.members());
      return new Jsonb.Members(members);
    }
    List<Jsonb> elements = new ArrayList<>(asElements(left));
    elements.addAll(asElements(right));
    return new Jsonb.Array(elements);
  }

  private static List<Jsonb> asElements(Jsonb value) {
    return value instanceof Jsonb.Array array ? array.elements() : List.of(value);
  }

  /** Drops the members with these keys, or the elements that are these strings. */
  public static Jsonb withoutKeys(Jsonb value, List<?> keys) {
    refuse(value.isScalar(), "cannot delete from scalar");
    Set<?> unwanted = new HashSet<>(keys);
    if (value instanceof Jsonb.Members object) {
      Map<String, Jsonb> members = new HashMap<>(object.members());
      members.keySet().removeIf(unwanted::contains);
      return new Jsonb.Members(members);
    }
    List<Jsonb> elements = new ArrayList<>(asElements(value));
    elements.removeIf(
        element -> element instanceof Jsonb.Text text && unwanted.contains(text.value()));
    return new Jsonb.Array(elements);
  }

  public static Jsonb withoutIndex(Jsonb value, long index) {
    refuse(value.isScalar(), "cannot delete from scalar");
    refuse(value instanceof Jsonb.Members, "cannot delete from object using integer index");
    return withoutPath(value, List.of(Long.toString(index)));
  }

  public static Jsonb withoutPath(Jsonb value, List<?> path) {
    refuse(value.isScalar(), "cannot delete path in scalar");
    return isEmpty(value) || path.isEmpty() ? value : new Change(path, null, false).apply(value, 0);
  }

  public static Jsonb set(Jsonb value, List<?> path, Jsonb replacement, boolean create) {
    refuse(value.isScalar(), "cannot set path in scalar");
    return (isEmpty(value) && !create) || path.isEmpty()
        ? value
        : new Change(path, replacement, create).apply(value, 0);
  }

  private static boolean isEmpty(Jsonb value) {
    return value instanceof Jsonb.Members object
        ? object.members().isEmpty()
        : asElements(value).isEmpty();
  }

  /** Drops the members that are null, at every depth. */
  public static Jsonb withoutNulls(Jsonb value) {
    if (value instanceof Jsonb.Members object) {
      Map<String, Jsonb> members = new HashMap<>(object.members());
      members.values().removeIf(Jsonb.Null.class::isInstance);
      members.replaceAll((key, member) -> withoutNulls(member));
      return new Jsonb.Members(members);
    }
    return value instanceof Jsonb.Array array
        ? new Jsonb.Array(array.elements().stream().map(JsonbEdits::withoutNulls).toList())
        : value;
  }

  private static void refuse(boolean condition, String message) {
    if (condition) {
      throw SqlState.INVALID_PARAMETER_VALUE.error(message);
    }
  }

  /** Replaces what a path leads to, or removes it if the replacement is null. */
  private record Change(List<?> path, @Nullable Jsonb replacement, boolean create) {
    Jsonb apply(Jsonb value, int level) {
      String step = (String) path.get(level);
      if (step == null) {
        throw SqlState.NULL_VALUE_NOT_ALLOWED.error(
            "path element at position " + (level + 1) + " is null");
      }
      if (value instanceof Jsonb.Members object) {
        Map<String, Jsonb> members = new HashMap<>(object.members());
        members.compute(step, (key, member) -> changed(member, level));
        return new Jsonb.Members(members);
      }
      return value instanceof Jsonb.Array array ? applyToArray(array, step, level) : value;
    }

    private Jsonb applyToArray(Jsonb.Array array, String step, int level) {
      Long index = index(step);
      if (index == null) {
        throw SqlState.INVALID_TEXT_REPRESENTATION.error(
            "path element at position " + (level + 1) + " is not an integer: \"" + step + "\"");
      }
      List<Jsonb> elements = new ArrayList<>(array.elements());
      Jsonb old = at(elements, index);
      long wanted = index < 0 ? elements.size() + index : index;
      int position = (int) Math.max(0, Math.min(wanted, elements.size()));
      if (old != null) {
        elements.remove(position);
      }
      Jsonb changed = changed(old, level);
      if (changed != null) {
        elements.add(position, changed);
      }
      return new Jsonb.Array(elements);
    }

    private @Nullable Jsonb changed(@Nullable Jsonb old, int level) {
      if (level == path.size() - 1) {
        return old != null || create ? replacement : null;
      }
      return old == null ? null : apply(old, level + 1);
    }
  }
}
