package dev.isodiff.reference.types.function;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.catalog.Builtins;
import dev.isodiff.reference.types.text.Strings;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code format}, and the quoting and joining of text. */
final class Formatting {
  private static final Pattern SPECIFIER =
      Pattern.compile("%(?:([1-9]\\d{0,3})\\$)?(-?)([1-9]\\d{0,3})?([sIL])|%%");

  private Formatting() {}

  static String format(String pattern, List<@Nullable String> values) {
    StringBuilder text = new StringBuilder();
    Matcher specifier = SPECIFIER.matcher(pattern);
    int next = 0;
    int at = 0;
    for (int start = pattern.indexOf('%'); start >= 0; start = pattern.indexOf('%', at)) {
      text.append(pattern, at, start);
      if (!specifier.region(start, pattern.length()).lookingAt()) {
        throw badSpecifier(pattern.substring(start + 1));
      }
      at = specifier.end();
      if (specifier.group(4) == null) {
        text.append('%');
        continue;
      }
      next = specifier.group(1) == null ? next + 1 : Integer.parseInt(specifier.group(1));
      if (next > values.size()) {
        throw SqlState.INVALID_PARAMETER_VALUE.error("too few arguments for format()");
      }
      String value = convert(specifier.group(4), values.get(next - 1));
      int width = specifier.group(3) == null ? 0 : Integer.parseInt(specifier.group(3));
      String padding = " ".repeat(Math.max(0, width - Strings.length(value)));
      text.append(specifier.group(2).isEmpty() ? padding + value : value + padding);
      Strings.checkSize(text.length());
    }
    return text.append(pattern, at, pattern.length()).toString();
  }

  private static RuntimeException badSpecifier(String rest) {
    String first = Strings.slice(rest, 0, 1);
    if (first.matches("[-*\\d]")) {
      return new Unsupported("the format() specifier at \"%" + rest + "\"");
    }
    return SqlState.INVALID_PARAMETER_VALUE.error(
        rest.isEmpty()
            ? "unterminated format() type specifier"
            : "unrecognized format() type specifier \"" + first + "\"");
  }

  private static String convert(String letter, @Nullable String value) {
    if (letter.equals("L")) {
      return literal(value);
    }
    if (letter.equals("s")) {
      return value == null ? "" : value;
    }
    if (value == null) {
      throw SqlState.NULL_VALUE_NOT_ALLOWED.error(
          "null values cannot be formatted as an SQL identifier");
    }
    return identifier(value);
  }

  static String literal(@Nullable String value) {
    if (value == null) {
      return "NULL";
    }
    Strings.checkSize(value.length());
    return (value.contains("\\") ? "E'" : "'")
        + value.replace("\\", "\\\\").replace("'", "''")
        + "'";
  }

  static String identifier(String name) {
    Strings.checkSize(name.length());
    boolean plain = name.matches("[a-z_][a-z0-9_]*") && !Builtins.isKeywordToQuote(name);
    return plain ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  /** Joins the texts that are not null. */
  static String join(List<@Nullable String> texts, String separator) {
    StringJoiner joined = new StringJoiner(separator);
    for (String text : texts) {
      if (text != null) {
        Strings.checkSize(joined.add(text).length());
      }
    }
    return joined.toString();
  }
}
