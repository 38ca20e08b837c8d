package dev.isodiff.scenario.set;

import dev.isodiff.scenario.Spelling;
import java.util.Locale;
import java.util.regex.Pattern;

/** The value of an expression, in one of pgbench's four types. */
public sealed interface SetValue {

  Pattern DECIMAL = Pattern.compile("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** A 64-bit integer. */
  record Int(long value) implements SetValue {
    @Override
    public String text() {
      return Long.toString(value);
    }
  }

  /** A double. SQL has no literal for one that is not finite. */
  record Real(double value) implements SetValue {
    public Real {
      if (!Double.isFinite(value)) {
        throw new SetException("the result is not a finite number");
      }
    }

    @Override
    public String text() {
      return Double.toString(value);
    }
  }

  /** True or false. */
  record Bool(boolean value) implements SetValue {
    @Override
    public String text() {
      return Boolean.toString(value);
    }
  }

  /** As in SQL, most operations on it give NULL. */
  enum Null implements SetValue {
    VALUE;

    @Override
    public String text() {
      return "NULL";
    }
  }

  /** How an expression, or SQL, spells it. */
  String text();

  /** Reads a number or a truth value, as a script or a server writes it. */
  static SetValue parse(String text) {
    if (DECIMAL.matcher(text).matches()) {
      try {
        return text.chars().anyMatch(c -> c == '.' || c == 'e' || c == 'E')
            ? new Real(Double.parseDouble(text))
            : new Int(Long.parseLong(text));
      } catch (NumberFormatException tooLarge) {
        throw new SetException(Spelling.quote(text) + " does not fit into 64 bits");
      }
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "t", "true" -> new Bool(true);
      case "f", "false" -> new Bool(false);
      default -> throw new SetException(Spelling.quote(text) + " is not a number");
    };
  }

  /** A double is cut off toward zero. */
  default long asLong() {
    if (this instanceof Int integer) {
      return integer.value();
    }
    if (Math.abs(asDouble()) >= 0x1p63) {
      throw new SetException(text() + " does not fit into 64 bits");
    }
    return (long) asDouble();
  }

  default double asDouble() {
    if (this instanceof Int integer) {
      return (double) integer.value();
    }
    if (this instanceof Real real) {
      return real.value();
    }
    throw new SetException(text() + " is not a number");
  }

  /** As a condition: NULL and zero are false. */
  default boolean isTrue() {
    return this instanceof Bool bool ? bool.value() : !(this instanceof Null) && asDouble() != 0;
  }
}
