package dev.isodiff.scenario.spec;

import dev.isodiff.scenario.ScriptException;
import java.util.Set;
import java.util.function.IntPredicate;

/** Cuts a spec into tokens, one at a time. */
final class SpecLexer {
  private static final Set<String> KEYWORDS =
      Set.of("notices", "permutation", "session", "setup", "step", "teardown");

  enum Kind {
    /** A keyword, or one of {@code , ( ) *}. */
    RESERVED,
    NAME,
    NUMBER,
    SQL,
    END
  }

  record SpecToken(Kind kind, String text, int line) {
    boolean is(String reserved) {
      return kind == Kind.RESERVED && text.equals(reserved);
    }

    String describe() {
      return switch (kind) {
        case RESERVED, NAME, NUMBER -> '"' + text + '"';
        case SQL -> "an SQL block";
        case END -> "the end of the file";
      };
    }
  }

  private final String file;
  private final String text;
  private int position;
  private int line = 1;

  SpecLexer(String file, String text) {
    this.file = file;
    this.text = text;
  }

  /** The name as a spec has to spell it. */
  static String spell(String name) {
    boolean plain =
        !name.isEmpty()
            && startsName(name.charAt(0))
            && name.chars().allMatch(SpecLexer::continuesName)
            && !KEYWORDS.contains(name);
    return plain ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  SpecToken next() {
    skipBlanksAndComments();
    if (position == text.length()) {
      return new SpecToken(Kind.END, "", text.endsWith("\n") ? line - 1 : line);
    }
    char first = text.charAt(position);
    if (first == '{') {
      return sqlBlock();
    }
    if (first == '"') {
      return quotedName();
    }
    if (isDigit(first)) {
      return new SpecToken(Kind.NUMBER, take(SpecLexer::isDigit), line);
    }
    if (startsName(first)) {
      String word = take(SpecLexer::continuesName);
      return new SpecToken(KEYWORDS.contains(word) ? Kind.RESERVED : Kind.NAME, word, line);
    }
    if (",()*".indexOf(first) >= 0) {
      position++;
      return new SpecToken(Kind.RESERVED, String.valueOf(first), line);
    }
    throw unexpected(first);
  }

  private ScriptException unexpected(char character) {
    String shown =
        Character.isISOControl(character)
            ? String.format("U+%04X", (int) character)
            : "\"" + character + "\"";
    String advice =
        character == '}'
            ? "an SQL block ends at its first }, even inside a string"
            : "SQL goes between { and }, a comment after #, an unusual name in double quotes";
    return new ScriptException(file, line, "unexpected character " + shown + "; " + advice);
  }

  private void skipBlanksAndComments() {
    while (position < text.length()) {
      char next = text.charAt(position);
      if (next == '#') {
        take(character -> character != '\n' && character != '\r');
      } else if (next == '\n') {
        line++;
        position++;
      } else if (isBlank(next) || Character.isSpaceChar(next)) {
        position++;
      } else {
        return;
      }
    }
  }

  /** Blanks next to the braces go but line breaks stay, since isolationtester prints them. */
  private SpecToken sqlBlock() {
    int close = text.indexOf('}', position);
    if (close < 0) {
      throw new ScriptException(file, line, "this SQL block has no closing }");
    }
    position++;
    take(SpecLexer::isBlank);
    int end = close;
    while (end > position && isBlank(text.charAt(end - 1))) {
      end--;
    }
    SpecToken block = new SpecToken(Kind.SQL, text.substring(position, end), line);
    line += ScriptException.linesBefore(block.text(), block.text().length());
    position = close + 1;
    return block;
  }

  private SpecToken quotedName() {
    StringBuilder name = new StringBuilder();
    while (true) {
      position++;
      name.append(take(character -> character != '"' && character != '\n'));
      if (!text.startsWith("\"", position)) {
        throw new ScriptException(file, line, "this quoted name has no closing \" on its line");
      }
      position++;
      if (!text.startsWith("\"", position)) {
        return new SpecToken(Kind.NAME, name.toString(), line);
      }
      name.append('"');
    }
  }

  private String take(IntPredicate wanted) {
    int start = position;
    while (position < text.length() && wanted.test(text.charAt(position))) {
      position++;
    }
    return text.substring(start, position);
  }

  private static boolean isBlank(int character) {
    return character == ' ' || character == '\t' || character == '\r' || character == '\f';
  }

  private static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  private static boolean startsName(int character) {
    // A non-breaking space comes from a web page, and is not meant as part of a name.
    return character == '_'
        || Character.isLetter(character)
        || (character >= 0x80 && !Character.isSpaceChar(character));
  }

  private static boolean continuesName(int character) {
    return startsName(character) || isDigit(character) || character == '$';
  }
}
