package dev.isodiff.scenario;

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
    /** {@code :name} or {@code :'name'}. */
    VARIABLE,
    /** {@code ::}, or one character of punctuation or of an operator. */
    SYMBOL,
    SPACE,
    COMMENT,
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

  /** False for space and comments. */
  public boolean isCode() {
    return kind != Kind.SPACE && kind != Kind.COMMENT;
  }

  /** The text without a variable's colon and without the quotes around a name or plain string. */
  public String name() {
    String bare = kind == Kind.VARIABLE ? text.substring(1) : text;
    String quote = bare.substring(0, 1);
    if (kind == Kind.UNCLOSED || !"'\"`".contains(quote) || bare.length() < 2) {
      return bare;
    }
    return bare.substring(1, bare.length() - 1).replace(quote + quote, quote);
  }
}
