package dev.isodiff.reference.types.json;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.number.Numerics;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads JSON as PostgreSQL does. */
public final class JsonReader {
  static final int MAX_DEPTH = 200;
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?");

  private final String text;

  /** Type json checks only the syntax; jsonb must also be able to hold each string and number. */
  private final boolean decoding;

  private final List<Child> children = new ArrayList<>();
  private int at;

  /** A member or, without a key, an element of the outermost value, as it was written. */
  public record Child(@Nullable String key, String text) {}

  private JsonReader(String text, boolean decoding) {
    this.text = text;
    this.decoding = decoding;
  }

  public static Jsonb parse(String text) {
    return new JsonReader(text, true).document();
  }

  /** Checks the text of a json value, and gives the name of its type. */
  public static String validate(String text) {
    return new JsonReader(text, false).document().typeName();
  }

  public static List<Child> children(String text) {
    JsonReader reader = new JsonReader(text, true);
    reader.document();
    return reader.children;
  }

  private Jsonb document() {
    Jsonb value = value(0);
    skipSpace();
    if (at < text.length()) {
      throw invalid();
    }
    return value;
  }

  private Jsonb value(int depth) {
    WorkMeter.charge(WorkMeter.NODE);
    if (depth > MAX_DEPTH) {
      throw tooDeep();
    }
    if (accept("{")) {
      return members(depth);
    } else if (accept("[")) {
      return elements(depth);
    } else if (accept("\"")) {
      return new Jsonb.Text(string());
    } else if (accept("null")) {
      return new Jsonb.Null();
    } else if (accept("true")) {
      return new Jsonb.Bool(true);
    } else if (accept("false")) {
      return new Jsonb.Bool(false);
    }
    Matcher number = NUMBER.matcher(text).region(at, text.length());
    if (!number.lookingAt()) {
      throw invalid();
    }
    at = number.end();
    return new Jsonb.Numeric(decoding ? Numerics.parse(number.group()) : BigDecimal.ZERO);
  }

  private Jsonb members(int depth) {
    Map<String, Jsonb> members = new HashMap<>();
    while (!accept("}")) {
      if (!members.isEmpty()) {
        expect(",");
      }
      expect("\"");
      String key = string();
      expect(":");
      members.put(key, child(key, depth));
    }
    return new Jsonb.Members(members);
  }

  private Jsonb elements(int depth) {
    List<Jsonb> elements = new ArrayList<>();
    while (!accept("]")) {
      if (!elements.isEmpty()) {
        expect(",");
      }
      elements.add(child(null, depth));
    }
    return new Jsonb.Array(elements);
  }

  private Jsonb child(@Nullable String key, int depth) {
    skipSpace();
    int start = at;
    Jsonb value = value(depth + 1);
    if (depth == 0) {
      children.add(new Child(key, text.substring(start, at)));
    }
    return value;
  }

  private String string() {
    StringBuilder value = new StringBuilder();
    for (char c = next(); c != '"'; c = next()) {
      if (c < ' ') {
        throw invalid();
      }
      boolean halfPair = endsInHalfPair(value);
      char decoded = c == '\\' ? escape() : c;
      if (decoding && halfPair != Character.isLowSurrogate(decoded)) {
        throw invalid();
      }
      if (decoding && decoded == 0) {
        throw SqlState.UNTRANSLATABLE_CHARACTER.error("unsupported Unicode escape sequence");
      }
      value.append(decoded);
    }
    if (decoding && endsInHalfPair(value)) {
      throw invalid();
    }
    return value.toString();
  }

  private static boolean endsInHalfPair(StringBuilder value) {
    return !value.isEmpty() && Character.isHighSurrogate(value.charAt(value.length() - 1));
  }

  private char escape() {
    char letter = next();
    int simple = JsonWriter.ESCAPE_LETTERS.indexOf(letter);
    if (simple >= 0 || letter == '/') {
      return simple >= 0 ? JsonWriter.ESCAPED.charAt(simple) : letter;
    }
    String digits = "" + next() + next() + next() + next();
    if (letter != 'u' || !digits.matches("\\p{XDigit}+")) {
      throw invalid();
    }

    return (char) HexFormat.fromHexDigits(digits);
  }

  private char next() {
    if (at == text.length()) {
      throw invalid();
    }
    return text.charAt(at++);
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw invalid();
    }
  }

  private boolean accept(String token) {
    skipSpace();
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private void skipSpace() {
    while (at < text.length() && " \t\n\r".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
  }

  static Unsupported tooDeep() {
    return new Unsupported("JSON nested more than " + MAX_DEPTH + " deep");
  }

  private static SqlError invalid() {
    return SqlState.INVALID_TEXT_REPRESENTATION.error("invalid input syntax for type json");
  }
}
