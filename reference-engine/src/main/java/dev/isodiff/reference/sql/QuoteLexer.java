package dev.isodiff.reference.sql;

import dev.isodiff.reference.sql.Token.Kind;

/** The tokens in quotes: strings of every kind, and quoted names. */
final class QuoteLexer {
  private static final String ODD_ESCAPE = "escapes that stand for no whole character";

  private QuoteLexer() {}

  static Token string(SourceText source, int start) {
    return string(source, start, start, false);
  }

  static Token escapeString(SourceText source, int start) {
    return string(source, start, start + 1, true);
  }

  static Token name(SourceText source, int start) {
    return cut(uncutName(source, start, start));
  }

  /** Reads what starts with {@code U&}. */
  static Token unicode(SourceText source, int start) {
    int quote = start + 2;
    Token raw =
        source.at(quote) == '"'
            ? uncutName(source, start, quote)
            : string(source, start, quote, false);
    if (raw.kind() == Kind.INVALID) {
      return raw;
    }
    int next = source.skipBlanks(raw.end());
    if (source.has("/*", next) || source.folded(next, source.endOfWord(next)).equals("uescape")) {
      return new Token(Kind.UNSUPPORTED, "UESCAPE", start, raw.end());
    }
    SourceText escaped = new SourceText(raw.text());
    StringBuilder value = new StringBuilder();
    int position = 0;
    while (position >= 0 && position < escaped.length()) {
      if (escaped.at(position) != '\\' || escaped.at(position + 1) == '\\') {
        value.append(escaped.at(position));
        position += escaped.at(position) == '\\' ? 2 : 1;
      } else if (escaped.at(position + 1) == '+') {
        position = codePoint(escaped, position + 2, 6, value);
      } else {
        position = codePoint(escaped, position + 1, 4, value);
      }
    }
    return position < 0 || hasLoneSurrogate(value)
        ? new Token(Kind.UNSUPPORTED, ODD_ESCAPE, start, raw.end())
        : cut(new Token(raw.kind(), value.toString(), start, raw.end()));
  }

  /** A dollar sign that opens no string is a symbol, which no rule accepts. */
  static Token dollarQuoted(SourceText source, int start) {
    int endOfTag = start + 1;
    while (source.startsWord(endOfTag) || source.isDigit(endOfTag)) {
      endOfTag++;
    }
    if (source.at(endOfTag) != '$') {
      return source.token(Kind.SYMBOL, start, start + 1);
    }
    String delimiter = source.slice(start, endOfTag + 1);
    int close = source.text().indexOf(delimiter, endOfTag + 1);
    return close < 0
        ? source.unterminated("dollar-quoted string", start)
        : new Token(
            Kind.STRING, source.slice(endOfTag + 1, close), start, close + delimiter.length());
  }

  private static Token uncutName(SourceText source, int start, int quote) {
    int close = source.text().indexOf('"', quote + 1);
    while (close >= 0 && source.at(close + 1) == '"') {
      close = source.text().indexOf('"', close + 2);
    }
    if (close < 0) {
      return source.unterminated("quoted identifier", start);
    }
    return close == quote + 1
        ? new Token(Kind.INVALID, "zero-length delimited identifier", start, close + 1)
        : new Token(
            Kind.QUOTED_NAME,
            source.slice(quote + 1, close).replace("\"\"", "\""),
            start,
            close + 1);
  }

  private static Token cut(Token token) {
    return token.kind() == Kind.QUOTED_NAME
        ? new Token(token.kind(), SourceText.cutName(token.text()), token.start(), token.end())
        : token;
  }

  private static Token string(SourceText source, int start, int quote, boolean escapes) {
    StringBuilder value = new StringBuilder();
    int position = quote + 1;
    while (position < source.length()) {
      char character = source.at(position);
      if (escapes && character == '\\' && position + 1 < source.length()) {
        position = escape(source, position + 1, value);
        if (position < 0) {
          return new Token(Kind.UNSUPPORTED, ODD_ESCAPE, start, start);
        }
      } else if (character != '\'' || source.at(position + 1) == '\'') {
        value.append(character);
        position += character == '\'' ? 2 : 1;
      } else {
        int end = position + 1;
        position = continuation(source, end);
        if (position < 0) {
          return hasLoneSurrogate(value)
              ? new Token(Kind.UNSUPPORTED, ODD_ESCAPE, start, end)
              : new Token(Kind.STRING, value.toString(), start, end);
        }
      }
    }
    return source.unterminated("quoted string", start);
  }

  /** Two strings with a line break between them are one. Gives where it goes on, or -1. */
  private static int continuation(SourceText source, int end) {
    int next = source.skipBlanks(end);
    for (int position = end; position < next; position++) {
      if (source.isLineBreak(position) && source.at(next) == '\'') {
        return next + 1;
      }
    }
    return -1;
  }

  /** Appends what follows a backslash. Gives the position after it, or -1. */
  private static int escape(SourceText source, int start, StringBuilder value) {
    char letter = source.at(start);
    if (letter == 'u' || letter == 'U') {
      return codePoint(source, start + 1, letter == 'u' ? 4 : 8, value);
    }
    if (letter == 'x' && source.isDigit(start + 1, 16)) {
      return asciiByte(source, start + 1, 16, 2, value);
    }
    if (source.isDigit(start, 8)) {
      return asciiByte(source, start, 8, 3, value);
    }
    int control = "bfnrtv".indexOf(letter);
    value.append(control < 0 ? letter : "\b\f\n\r\t\013".charAt(control));
    return start + 1;
  }

  private static int asciiByte(
      SourceText source, int start, int radix, int mostDigits, StringBuilder value) {
    int end = endOfDigits(source, start, radix, mostDigits);
    int code = Integer.parseInt(source.slice(start, end), radix);
    value.append((char) code);
    return code > 0 && code < 0x80 ? end : -1;
  }

  private static int codePoint(SourceText source, int start, int digits, StringBuilder value) {
    int end = endOfDigits(source, start, 16, digits);
    long code = end - start == digits ? Long.parseLong(source.slice(start, end), 16) : 0;
    if (code == 0 || code > Character.MAX_CODE_POINT) {
      return -1;
    }
    value.appendCodePoint((int) code);
    return end;
  }

  private static int endOfDigits(SourceText source, int start, int radix, int mostDigits) {
    int end = start;
    while (end - start < mostDigits && source.isDigit(end, radix)) {
      end++;
    }
    return end;
  }

  private static boolean hasLoneSurrogate(StringBuilder value) {
    return value.codePoints().anyMatch(code -> Character.getType(code) == Character.SURROGATE);
  }
}
