package dev.isodiff.reference.types.function;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.number.IntegerType;
import dev.isodiff.reference.types.number.NumberPattern;
import dev.isodiff.reference.types.text.Bytes;
import dev.isodiff.reference.types.text.Strings;
import dev.isodiff.reference.types.text.TextHash;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Operators and functions of text. */
final class StringFunctions {
  private StringFunctions() {}

  static @Nullable ScalarBody find(CallSignature call) {
    return switch (call.name()) {
      case "length", "char_length", "character_length" ->
          call.has(0, TypeKind.CHAR)
              ? a -> (long) Strings.length(Strings.withoutPadding(a.text(0)))
              : a -> (long) Strings.length(a.text(0));
      case "octet_length" -> a -> (long) Strings.utf8(a.text(0)).length;
      case "bit_length" -> a -> (long) Byte.SIZE * Strings.utf8(a.text(0)).length;
      case "lower" -> a -> Strings.lower(a.text(0));
      case "upper" -> a -> Strings.upper(a.text(0));
      case "initcap" -> a -> initcap(a.text(0));
      case "substr", "substring" ->
          call.has(1, TypeKind.INTEGER) ? StringFunctions::substring : PatternFunctions.find(call);
      case "left" -> a -> Strings.slice(a.text(0), 0, fromEitherEnd(a.text(0), a.integer(1)));
      case "right" -> a -> right(a.text(0), a.integer(1));
      case "overlay" -> StringFunctions::overlay;
      case "position", "strpos" -> a -> position(a.text(0), a.text(1));
      case "^@", "starts_with" -> a -> a.text(0).startsWith(a.text(1));
      case "btrim" -> a -> Strings.trim(a.text(0), a.textOr(1, " "), true, true);
      case "ltrim" -> a -> Strings.trim(a.text(0), a.textOr(1, " "), true, false);
      case "rtrim" -> a -> Strings.trim(a.text(0), a.textOr(1, " "), false, true);
      case "lpad" -> a -> padding(a) + Strings.slice(a.text(0), 0, a.integer(1));
      case "rpad" -> a -> Strings.slice(a.text(0), 0, a.integer(1)) + padding(a);
      case "repeat" -> a -> repeat(a.text(0), a.integer(1));
      case "reverse" -> a -> new StringBuilder(a.text(0)).reverse().toString();
      case "replace" -> a -> replace(a.text(0), a.text(1), a.text(2));
      case "translate" -> a -> translate(a.text(0), a.text(1), a.text(2));
      case "split_part" -> a -> splitPart(a.text(0), a.text(1), a.integer(2));
      case "ascii" -> a -> a.text(0).isEmpty() ? 0L : (long) a.text(0).codePointAt(0);
      case "chr" -> a -> character(a.integer(0));
      case "to_hex" ->
          call.has(0, TypeKind.INTEGER)
              ? a -> Integer.toHexString((int) a.integer(0))
              : a -> Long.toHexString(a.integer(0));
      case "to_char" ->
          call.type(0).kind().isInteger()
              ? a -> NumberPattern.format(BigDecimal.valueOf(a.integer(0)), a.text(1))
              : null;
      case "quote_ident" -> a -> Formatting.identifier(a.text(0));
      case "md5" -> a -> Bytes.hex(ByteFunctions.digest("MD5", Strings.utf8(a.text(0))));
      case "hashtext" -> a -> (long) TextHash.of(Strings.utf8(a.text(0)));
      default -> PatternFunctions.find(call);
    };
  }

  private static String initcap(String text) {
    return Pattern.compile("(?<![a-z0-9])[a-z]")
        .matcher(Strings.lower(text))
        .replaceAll(first -> Strings.upper(first.group()));
  }

  private static String substring(Arguments a) {
    long start = a.integer(1) - 1;
    long length = a.integerOr(2, 1L << Integer.SIZE);
    if (length < 0) {
      throw negativeLength();
    }
    return Strings.slice(a.text(0), start, start + length);
  }

  private static long fromEitherEnd(String text, long count) {
    return count < 0 ? Strings.length(text) + count : count;
  }

  private static String right(String text, long count) {
    return Strings.slice(text, Strings.length(text) - fromEitherEnd(text, count), Long.MAX_VALUE);
  }

  private static String overlay(Arguments a) {
    long start = a.integer(2);
    if (start <= 0) {
      throw negativeLength();
    }
    long end = IntegerType.INTEGER.add(start, a.integerOr(3, Strings.length(a.text(1))));
    return Strings.concat(
        Strings.slice(a.text(0), 0, start - 1) + a.text(1),
        Strings.slice(a.text(0), end - 1, Long.MAX_VALUE));
  }

  private static SqlError negativeLength() {
    return SqlState.SUBSTRING_ERROR.error("negative substring length not allowed");
  }

  private static long position(String text, String part) {
    int index = Strings.indexOf(text, part, 0);
    return index < 0 ? 0 : text.codePointCount(0, index) + 1;
  }

  private static String padding(Arguments a) {
    Strings.checkSize(a.integer(1));
    String fill = a.textOr(2, " ");
    long missing = a.integer(1) - Strings.length(a.text(0));
    return fill.isEmpty()
        ? ""
        : Strings.slice(repeat(fill, missing / Strings.length(fill) + 1), 0, missing);
  }

  private static String repeat(String text, long count) {
    Strings.checkSize(text.length() * count);
    return text.repeat((int) Math.max(0, count));
  }

  private static String replace(String text, String old, String replacement) {
    if (old.isEmpty()) {
      return text;
    }
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (int at = Strings.indexOf(text, old, 0); at >= 0; at = Strings.indexOf(text, old, copied)) {
      Strings.checkSize(result.append(text, copied, at).append(replacement).length());
      copied = at + old.length();
    }
    Strings.checkSize(result.append(text, copied, text.length()).length());
    return result.toString();
  }

  private static String translate(String text, String from, String to) {
    int[] replacements = to.codePoints().toArray();
    int[] sought = from.codePoints().toArray();
    Map<Integer, Integer> positions = new HashMap<>();
    for (int i = 0; i < sought.length; i++) {
      positions.putIfAbsent(sought[i], i);
    }
    StringBuilder translated = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      Integer position = positions.get(c);
      if (position == null) {
        translated.appendCodePoint(c);
      } else if (position < replacements.length) {
        translated.appendCodePoint(replacements[position]);
      }
    }
    return translated.toString();
  }

  private static String splitPart(String text, String delimiter, long field) {
    if (field == 0) {
      throw SqlState.INVALID_PARAMETER_VALUE.error("field position must not be zero");
    }
    List<String> parts = Strings.split(text, delimiter);
    return Math.abs(field) > parts.size()
        ? ""
        : parts.get((int) (field > 0 ? field - 1 : parts.size() + field));
  }

  private static String character(long code) {
    if (code < 0) {
      throw SqlState.INVALID_PARAMETER_VALUE.error("character number must be positive");
    } else if (code == 0) {
      throw SqlState.PROGRAM_LIMIT_EXCEEDED.error("null character not permitted");
    } else if (code > Character.MAX_CODE_POINT) {
      throw SqlState.PROGRAM_LIMIT_EXCEEDED.error(
          "requested character too large for encoding: " + code);
    } else if (Character.getType((int) code) == Character.SURROGATE) {
      throw SqlState.PROGRAM_LIMIT_EXCEEDED.error(
          "requested character not valid for encoding: " + code);
    }
    return Character.toString((int) code);
  }
}
