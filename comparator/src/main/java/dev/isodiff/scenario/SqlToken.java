package dev.isodiff.scenario;

import java.util.Optional;

/**
 * A piece of SQL text, as {@link SqlScanner} cuts it.
 *
 * @param text exactly as written, quotes included
 * @param start its offset in the scanned text
 */
public record SqlToken(Kind kind, String text, int start) {
  /** What a piece is. */
  public enum Kind {
    /** A keyword or an unquoted name. */
    WORD,
    QUOTED_NAME,
    /** In any quoting: plain, {@code E''} or dollar. */
    STRING,
    NUMBER,
    /** {@code :name}, {@code :'name'}, or {@code :A.name} for that of session A. */
    VARIABLE,
    /** {@code ::}, or one character of punctuation or of an operator. */
    SYMBOL,
    SPACE,
    COMMENT,
    /** An optimizer hint, whole. It steers the plan, and is no part of the statement's grammar. */
    HINT,
    /** MySQL's {@code /*!50003} or MariaDB's {@code /*M!}. What follows is code. */
    EXECUTABLE_COMMENT_START,
    EXECUTABLE_COMMENT_END,
    /** A quote or a comment that never closes, with all the text after it. */
    UNCLOSED
  }

  public int end() {
    return start + text.length();
  }

  /** Whether this is that keyword, in any letter case, or that symbol. */
  public boolean is(String wordOrSymbol) {
    return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equalsIgnoreCase(wordOrSymbol);
  }

  /** For a variable such as {@code :A.name}, the session that it belongs to. */
  public Optional<String> owner() {
    int dot = kind == Kind.VARIABLE ? text.indexOf('.') : -1;
    return dot < 0
        ? Optional.empty()
        : Optional.of(text.substring(text.endsWith("'") ? 2 : 1, dot));
  }

  /** False for space, comments, hints, and the marks around an executable comment. */
  public boolean isCode() {
    return switch (kind) {
      case SPACE, COMMENT, HINT, EXECUTABLE_COMMENT_START, EXECUTABLE_COMMENT_END -> false;
      case WORD, QUOTED_NAME, STRING, NUMBER, VARIABLE, SYMBOL, UNCLOSED -> true;
    };
  }

  /** Whether it is space or a comment that means nothing to any server, and so may be dropped. */
  public boolean isIgnorable() {
    return kind == Kind.SPACE
        || (kind == Kind.COMMENT && !SqlScanner.startsExecutableComment(text, 0));
  }

  /** The text without a variable's colon and owner, and without the quotes around it. */
  public String name() {
    if (kind == Kind.VARIABLE) {
      return text.substring(Math.max(text.indexOf('.'), 0) + 1).replace("'", "");
    }
    String quote = text.substring(0, 1);
    if (kind == Kind.UNCLOSED || !"'\"`".contains(quote)) {
      return text;
    }
    return text.substring(1, text.length() - 1).replace(quote + quote, quote);
  }
}
