package dev.isodiff.reference.sql;

import dev.isodiff.reference.sql.Token.Kind;

/**
 * The text that the lexer splits, with PostgreSQL's classes of characters. Reading past its end
 * gives a NUL.
 */
record SourceText(String text) {
  /** In bytes of UTF-8. */
  static final int LONGEST_NAME = 63;

  int length() {
    return text.length();
  }

  char at(int position) {
    return position < text.length() ? text.charAt(position) : '\0';
  }

  boolean has(String part, int position) {
    return text.startsWith(part, position);
  }

  String slice(int start, int end) {
    return text.substring(start, end);
  }

  boolean isDigit(int position) {
    return isDigit(position, 10);
  }

  boolean isDigit(int position, int radix) {
    return at(position) < 0x80 && Character.digit(at(position), radix) >= 0;
  }

  boolean startsWord(int position) {
    char character = at(position);
    return character >= 0x80 || character == '_' || Character.isLetter(character);
  }

  int endOfWord(int start) {
    int end = start;
    while (startsWord(end) || isDigit(end) || at(end) == '$') {
      end++;
    }
    return end;
  }

  /** Skips white space and line comments. */
  int skipBlanks(int start) {
    int position = start;
    while (true) {
      if (has("--", position)) {
        while (position < length() && !isLineBreak(position)) {
          position++;
        }
      } else if (" \t\n\r\f\013".indexOf(at(position)) >= 0) {
        position++;
      } else {
        return position;
      }
    }
  }

  boolean isLineBreak(int position) {
    return at(position) == '\n' || at(position) == '\r';
  }

  /** Only ASCII letters are folded. */
  String folded(int start, int end) {
    StringBuilder folded = new StringBuilder(end - start);
    for (int position = start; position < end; position++) {
      char character = at(position);
      folded.append(character < 0x80 ? Character.toLowerCase(character) : character);
    }
    return folded.toString();
  }

  Token token(Kind kind, int start, int end) {
    return new Token(kind, slice(start, end), start, end);
  }

  Token unterminated(String what, int start) {
    return new Token(Kind.INVALID, "unterminated " + what, start, length());
  }

  static String cutName(String name) {
    int bytes = 0;
    int end = 0;
    while (end < name.length()) {
      int codePoint = name.codePointAt(end);
      bytes += codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
      if (bytes > LONGEST_NAME) {
        break;
      }
      end += Character.charCount(codePoint);
    }
    return name.substring(0, end);
  }
}
