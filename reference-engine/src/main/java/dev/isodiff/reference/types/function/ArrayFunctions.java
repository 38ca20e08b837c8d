package dev.isodiff.reference.types.function;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.text.Strings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Operators and functions of arrays, which all have one dimension and start at 1. */
final class ArrayFunctions {
  private static final int MAX_ELEMENTS = 1_000_000;

  private ArrayFunctions() {}

  static @Nullable ScalarBody find(CallSignature call) {
    Type element = call.arity() == 0 ? Type.UNKNOWN : call.type(0).element();
    return switch (call.name()) {
      case "cardinality" -> a -> (long) a.array(0).size();
      case "array_length", "array_upper" ->
          a -> hasDimension(a) ? (Long) (long) a.array(0).size() : null;
      case "array_lower" -> a -> hasDimension(a) ? (Long) 1L : null;
      case "array_ndims" -> a -> a.array(0).isEmpty() ? null : (Long) 1L;
      case "||", "array_cat", "array_append", "array_prepend" -> a -> concat(call, a);
      case "@>" -> a -> containsAll(element, a.array(0), a.array(1));
      case "<@" -> a -> containsAll(element, a.array(1), a.array(0));
      case "&&" -> a -> overlap(element, a.array(0), a.array(1));
      case "array_position" -> call.arity() == 2 ? a -> position(element, a) : null;
      case "array_remove", "array_replace" -> a -> a.isNull(0) ? null : replace(element, a);
      case "array_to_string" -> a -> a.isNull(0) || a.isNull(1) ? null : join(element, a);
      case "string_to_array" -> a -> a.isNull(0) ? null : split(a);
      case "array_reverse" -> a -> reversed(a.array(0));
      default -> PatternFunctions.find(call);
    };
  }

  static void checkSize(int elements) {
    if (elements > MAX_ELEMENTS) {
      throw new Unsupported("an array of more than 1,000,000 elements");
    }
  }

  private static List<?> reversed(List<?> array) {
    List<?> copy = new ArrayList<>(array);
    Collections.reverse(copy);
    return copy;
  }

  private static boolean hasDimension(Arguments a) {
    return !a.array(0).isEmpty() && a.integer(1) == 1;
  }

  /** A null array counts as empty, unless both are null. */
  private static @Nullable List<@Nullable Object> concat(CallSignature call, Arguments a) {
    List<@Nullable Object> result = null;
    for (int i = 0; i < 2; i++) {
      if (!call.type(i).isArray() || !a.isNull(i)) {
        result = result == null ? new ArrayList<>() : result;
        result.addAll(call.type(i).isArray() ? a.array(i) : a.from(i).subList(0, 1));
        checkSize(result.size());
      }
    }
    return result;
  }

  private static @Nullable Object key(Type element, @Nullable Object value) {
    return value == null ? null : element.hashKey(value);
  }

  private static List<@Nullable Object> keys(Type element, List<?> values) {
    element.requireEquality();
    List<@Nullable Object> keys = new ArrayList<>();
    for (Object value : values) {
      keys.add(key(element, value));
    }
    return keys;
  }

  private static boolean containsAll(Type element, List<?> whole, List<?> part) {
    List<@Nullable Object> wanted = keys(element, part);
    return !wanted.contains(null) && new HashSet<>(keys(element, whole)).containsAll(wanted);
  }

  private static boolean overlap(Type element, List<?> left, List<?> right) {
    List<@Nullable Object> keys = keys(element, left);
    keys.removeIf(Objects::isNull);
    return !Collections.disjoint(new HashSet<>(keys), keys(element, right));
  }

  private static @Nullable Long position(Type element, Arguments a) {
    long index = a.isNull(0) ? -1 : keys(element, a.array(0)).indexOf(key(element, a.orNull(1)));
    return index < 0 ? null : index + 1;
  }

  /** Replaces each element equal to the second argument by the third, or by nothing. */
  private static List<@Nullable Object> replace(Type element, Arguments a) {
    element.requireEquality();
    List<@Nullable Object> result = new ArrayList<>();
    for (Object value : a.array(0)) {
      if (Objects.equals(key(element, value), key(element, a.orNull(1)))) {
        result.addAll(a.from(2));
      } else {
        result.add(value);
      }
    }
    return result;
  }

  private static String join(Type element, Arguments a) {
    String forNull = a.count() > 2 ? (String) a.orNull(2) : null;
    List<@Nullable String> texts = new ArrayList<>();
    for (Object value : a.array(0)) {
      texts.add(value == null ? forNull : element.format(value, a.context()));
    }
    return Formatting.join(texts, a.text(1));
  }

  /** A null delimiter splits the text into characters. */
  static List<@Nullable Object> split(Arguments a) {
    String text = a.text(0);
    checkSize(text.length());
    List<@Nullable Object> parts = new ArrayList<>();
    if (!text.isEmpty()) {
      Object forNull = a.count() > 2 ? a.orNull(2) : null;
      for (String part :
          a.isNull(1)
              ? text.codePoints().mapToObj(Character::toString).toList()
              : Strings.split(text, a.text(1))) {
        parts.add(part.equals(forNull) ? null : part);
      }
    }
    return parts;
  }
}
