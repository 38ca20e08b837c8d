package dev.isodiff.reference.types.json;

import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.number.Digits;
import dev.isodiff.reference.types.text.Strings;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A jsonb value. Its {@code equals} is that of SQL, where 1.0 is 1. */
public sealed interface Jsonb {
  /** The order in which jsonb keeps keys: the shorter first. */
  Comparator<String> KEY_ORDER =
      Comparator.<String>comparingInt(key -> Strings.utf8(key).length)
          .thenComparing(Strings::compare);

  /** The JSON null. */
  record Null() implements Jsonb {}

  /** A JSON string. */
  record Text(String value) implements Jsonb {}

  /** A JSON number, which keeps its scale for printing. */
  record Numeric(BigDecimal value) implements Jsonb {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Numeric number && value.compareTo(number.value) == 0;
    }

    @Override
    public int hashCode() {
      return Digits.stripTrailingZeros(value).hashCode();
    }
  }

  /** True or false. */
  record Bool(boolean value) implements Jsonb {}

  /** A JSON array. */
  record Array(List<Jsonb> elements) implements Jsonb {
    public Array {
      Strings.checkSize(elements.size());
      WorkMeter.charge(elements.size());
      elements = List.copyOf(elements);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      WorkMeter.charge(elements.size());
      return other instanceof Array array && elements.equals(array.elements);
    }

    @Override
    public int hashCode() {
      WorkMeter.charge(elements.size());
      return elements.hashCode();
    }
  }

  /** A JSON object, with its members in {@link #KEY_ORDER}. */
  record Members(Map<String, Jsonb> members) implements Jsonb {
    public Members {
      Map<String, Jsonb> sorted = new TreeMap<>(KEY_ORDER);
      WorkMeter.charge(10L * WorkMeter.NODE * members.size());
      sorted.putAll(members);
      members = Collections.unmodifiableMap(new LinkedHashMap<>(sorted));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      WorkMeter.charge(members.size());
      return other instanceof Members object && members.equals(object.members);
    }

    @Override
    public int hashCode() {
      WorkMeter.charge(members.size());
      return members.hashCode();
    }
  }

  default boolean isScalar() {
    return !(this instanceof Array || this instanceof Members);
  }

  /** As {@code jsonb_typeof} gives it. */
  default String typeName() {
    if (!isScalar()) {
      return this instanceof Array ? "array" : "object";
    }
    if (this instanceof Null) {
      return "null";
    }
    return this instanceof Text ? "string" : this instanceof Numeric ? "number" : "boolean";
  }
}
