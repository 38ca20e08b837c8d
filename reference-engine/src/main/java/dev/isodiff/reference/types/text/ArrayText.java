package dev.isodiff.reference.types.text;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The text of a one-dimensional array, such as <code>{1,NULL,"a b"}</code>. */
public final class ArrayText {
  private final String text;
  private int at;

  private ArrayText(String text) {
    this.text = text;
  }

  /** Hands each element to its input function as soon as it is read, which orders the errors. */
  public static List<@Nullable Object> parse(String text, Function<String, Object> element) {
    return new ArrayText(text).elements(element);
  }

  public static String format(List<?> elements, Function<Object, String> element) {
    StringJoiner text = new StringJoiner(",", "{", "}");
    for (Object value : elements) {
      text.add(value == null ? "NULL" : quoted(element.apply(value)));
      Strings.checkSize(text.length());
    }
    return text.toString();
  }

  private static String quoted(String element) {
    boolean plain = !element.isEmpty() && !element.equalsIgnoreCase("null");
    for (int i = 0; plain && i < element.length(); i++) {
      plain = "{},\"\\".indexOf(element.charAt(i)) < 0 && !Inputs.isSpace(element.charAt(i));
    }
    return plain ? element : '"' + element.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private List<@Nullable Object> elements(Function<String, Object> input) {
    if (peek() == '[') {
      throw new Unsupported("arrays with explicit bounds");
    }
    expect('{');
    if (peek() == '{') {
      throw new Unsupported("arrays of several dimensions");
    }
    List<@Nullable Object> elements = new ArrayList<>();
    while (peek() != '}') {
      if (!elements.isEmpty()) {
        expect(',');
      }
      String element = peek() == '"' ? quotedElement() : bareElement();
      elements.add(element == null ? null : input.apply(element));
    }
    if (!Inputs.trim(text.substring(at + 1)).isEmpty()) {
      throw malformed();
    }
    return elements;
  }

  private String quotedElement() {
    StringBuilder element = new StringBuilder();
    at++;
    for (char c = next(); c != '"'; c = next()) {
      element.append(c == '\\' ? next() : c);
    }
    if (",{}".indexOf(peek()) < 0) {
      throw malformed();
    }
    return element.toString();
  }

  private @Nullable String bareElement() {
    StringBuilder element = new StringBuilder();
    boolean escaped = false;
    int significant = 0;
    for (char c = next(); c != ',' && c != '}'; c = next()) {
      if (c == '{' || c == '"') {
        throw malformed();
      }
      escaped |= c == '\\';
      element.append(c == '\\' ? next() : c);
      significant = Inputs.isSpace(c) ? significant : element.length();
    }
    at--;
    if (significant == 0) {
      throw malformed();
    }
    String value = element.substring(0, significant);
    return !escaped && value.equalsIgnoreCase("null") ? null : value;
  }

  private void expect(char wanted) {
    if (peek() != wanted) {
      throw malformed();
    }
    at++;
  }

  /** The next character that is no space, which stays unread. */
  private char peek() {
    char c = next();
    while (Inputs.isSpace(c)) {
      c = next();
    }
    at--;
    return c;
  }

  private char next() {
    if (at == text.length()) {
      throw malformed();
    }
    return text.charAt(at++);
  }

  private SqlError malformed() {
    return SqlState.INVALID_TEXT_REPRESENTATION.error("malformed array literal: \"" + text + "\"");
  }
}
