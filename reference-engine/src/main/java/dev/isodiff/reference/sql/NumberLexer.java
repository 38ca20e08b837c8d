package dev.isodiff.reference.sql;

import dev.isodiff.reference.sql.Token.Kind;
import java.math.BigInteger;

/** The tokens made of digits. */
final class NumberLexer {
  private static final String JUNK = "trailing junk after numeric literal";

  /** Converting digits takes quadratic time. */
  private static final int LONGEST_INTEGER = 1000;

  private NumberLexer() {}

  static Token number(SourceText source, int start) {
    if (source.at(start) == '0') {
      String marker = source.folded(start + 1, start + 2);
      if (marker.equals("x")) {
        return prefixed(source, start, 16, "hexadecimal");
      }
      if (marker.equals("o")) {
        return prefixed(source, start, 8, "octal");
      }
      if (marker.equals("b")) {
        return prefixed(source, start, 2, "binary");
      }
    }
    int endOfWhole = endOfDigits(source, start, 10);
    int end = endOfWhole;
    if (source.at(end) == '.' && !source.has("..", end)) {
      end = endOfDigits(source, end + 1, 10);
    }
    if (source.at(end) == 'e' || source.at(end) == 'E') {
      boolean signed = source.at(end + 1) == '+' || source.at(end + 1) == '-';
      int exponent = end + (signed ? 2 : 1);
      if (source.isDigit(exponent)) {
        end = endOfDigits(source, exponent, 10);
      } else if (signed) {
        return new Token(Kind.INVALID, JUNK, start, exponent);
      }
    }
    if (source.startsWord(end) || (source.at(end) == '$' && endsLikeWord(source, start, end))) {
      return new Token(Kind.INVALID, JUNK, start, source.endOfWord(end));
    }
    String digits = source.slice(start, end).replace("_", "");
    return end == endOfWhole
        ? integer(digits, 10, start, end)
        : new Token(Kind.DECIMAL, digits, start, end);
  }

  static Token parameter(SourceText source, int start) {
    int end = start + 1;
    while (source.isDigit(end)) {
      end++;
    }
    if (source.startsWord(end)) {
      return new Token(Kind.INVALID, "trailing junk after parameter", start, source.endOfWord(end));
    }
    Token number = integer(source.slice(start + 1, end), 10, start, end);
    return number.kind() == Kind.INTEGER
        ? new Token(Kind.PARAMETER, number.text(), start, end)
        : new Token(Kind.INVALID, "parameter number too large", start, end);
  }

  /** In {@code 1e5$} the longest match is 1 and the word {@code e5$}. */
  private static boolean endsLikeWord(SourceText source, int start, int end) {
    int position = end - 1;
    while (position > start && source.isDigit(position)) {
      position--;
    }
    return source.startsWord(position);
  }

  private static Token prefixed(SourceText source, int start, int radix, String radixName) {
    int first = start + (source.at(start + 2) == '_' ? 3 : 2);
    int end = endOfDigits(source, first, radix);
    int endOfWord = source.endOfWord(start);
    if (endOfWord > end) {
      return new Token(Kind.INVALID, JUNK, start, endOfWord);
    }
    if (end == first) {
      return new Token(Kind.INVALID, "invalid " + radixName + " integer", start, end);
    }
    return integer(source.slice(first, end).replace("_", ""), radix, start, end);
  }

  private static Token integer(String digits, int radix, int start, int end) {
    if (digits.length() > LONGEST_INTEGER) {
      return new Token(
          Kind.UNSUPPORTED, "integers of over " + LONGEST_INTEGER + " digits", start, end);
    }
    BigInteger value = new BigInteger(digits, radix);
    Kind kind = value.bitLength() < Integer.SIZE ? Kind.INTEGER : Kind.DECIMAL;
    return new Token(kind, value.toString(), start, end);
  }

  /** One underscore may stand between two digits. */
  private static int endOfDigits(SourceText source, int start, int radix) {
    int end = start;
    while (source.isDigit(end, radix)
        || (end > start && source.at(end) == '_' && source.isDigit(end + 1, radix))) {
      end++;
    }
    return end;
  }
}
