package dev.isodiff.reference.types.json;

import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.number.Numerics;
import dev.isodiff.reference.types.text.Strings;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints jsonb. */
public final class JsonWriter {
  static final String ESCAPED = "\"\\\b\f\n\r\t";
  static final String ESCAPE_LETTERS = "\"\\bfnrt";

  private final StringBuilder text = new StringBuilder();
  private final boolean indented;

  private JsonWriter(boolean indented) {
    this.indented = indented;
  }

  public static String format(Jsonb value) {
    return new JsonWriter(false).write(value, 0).text.toString();
  }

  public static String indented(Jsonb value) {
    return new JsonWriter(true).write(value, 0).text.toString();
  }

  /** The value as {@code ->>} gives it: a string without quotes, and a JSON null as null. */
  public static @Nullable String asText(@Nullable Jsonb value) {
    if (value == null || value instanceof Jsonb.Null) {
      return null;
    }
    return value instanceof Jsonb.Text string ? string.value() : format(value);
  }

  /** Refuses a computed value that is too large or too deep to handle, and otherwise returns it. */
  public static Jsonb bounded(Jsonb value) {
    new JsonWriter(false).write(value, 0);
    return value;
  }

  public static String quote(String value) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (ESCAPED.indexOf(c) >= 0) {
        quoted.append('\\').append(ESCAPE_LETTERS.charAt(ESCAPED.indexOf(c)));
      } else if (c < ' ') {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }

  private JsonWriter write(Jsonb value, int depth) {
    Strings.checkSize(text.length());
    if (depth > JsonReader.MAX_DEPTH) {
      throw JsonReader.tooDeep();
    }
    if (value instanceof Jsonb.Members object) {
      container(
          '{',
          List.copyOf(object.members().keySet()),
          List.copyOf(object.members().values()),
          depth);
    } else if (value instanceof Jsonb.Array array) {
      container('[', List.of(), array.elements(), depth);
    } else if (value instanceof Jsonb.Text string) {
      text.append(quote(string.value()));
    } else if (value instanceof Jsonb.Numeric number) {
      WorkMeter.charge(1 + Numerics.workOn(number.value()));
      text.append(number.value().toPlainString());
    } else {
      text.append(value instanceof Jsonb.Bool truth ? String.valueOf(truth.value()) : "null");
    }
    return this;
  }

  private void container(char open, List<String> keys, List<Jsonb> values, int depth) {
    text.append(open);
    for (int i = 0; i < values.size(); i++) {
      text.append(i == 0 ? "" : indented ? "," : ", ");
      newLine(depth + 1);
      if (open == '{') {
        text.append(quote(keys.get(i))).append(": ");
      }
      write(values.get(i), depth + 1);
    }
    newLine(depth);
    text.append(open == '{' ? '}' : ']');
  }

  private void newLine(int depth) {
    if (indented) {
      text.append('\n').append("    ".repeat(depth));
    }
  }
}
