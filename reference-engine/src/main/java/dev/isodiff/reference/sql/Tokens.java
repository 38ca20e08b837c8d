package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.Token.Kind;
import dev.isodiff.reference.task.WorkMeter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;

/**
 * The parser's position in the tokens, which only moves forward. A key, in its methods, is the text
 * of a keyword or a symbol.
 */
final class Tokens {
  private final String source;
  private final List<Token> tokens;
  private final int[] closers;
  private int position;

  /** How many calls of {@link #nested} are under way. */
  private int depth;

  /** The height of the tallest tree read so far within the innermost of those calls. */
  private int height;

  Tokens(String source) {
    this.source = source;
    tokens = Lexer.tokens(source);
    closers = closers(tokens);
  }

  private static int[] closers(List<Token> tokens) {
    int[] closers = new int[tokens.size()];
    Arrays.fill(closers, tokens.size());
    Deque<Integer> open = new ArrayDeque<>();
    for (int index = 0; index < tokens.size(); index++) {
      if (tokens.get(index).is("(")) {
        open.push(index);
      } else if (tokens.get(index).is(")") && !open.isEmpty()) {
        closers[open.pop()] = index;
      }
    }
    return closers;
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    WorkMeter.charge(1);
    return tokens.get(Math.min(position + ahead, tokens.size() - 1));
  }

  /** The token after the parenthesis that closes the one so far ahead; failing that, the last. */
  Token afterParentheses(int ahead) {
    return peek(closers[position + ahead] - position + 1);
  }

  Token next() {
    Token token = peek();
    position++;
    return token;
  }

  /** The text from that token to the last one read. */
  String textFrom(Token first) {
    return source.substring(first.start(), peek(-1).end());
  }

  String textBetween(int start, int end) {
    return source.substring(start, end);
  }

  /** Whether these keys come next, in this order. */
  boolean at(String... keys) {
    for (int ahead = 0; ahead < keys.length; ahead++) {
      if (!peek(ahead).is(keys[ahead])) {
        return false;
      }
    }
    return true;
  }

  boolean atAny(Set<String> keys) {
    return keys.contains(peek().key());
  }

  boolean atEndOfStatement() {
    return at(";") || peek().kind() == Kind.END;
  }

  /** Reads all of the keys or none. */
  boolean accept(String... keys) {
    boolean found = at(keys);
    position += found ? keys.length : 0;
    return found;
  }

  /** Reads a phrase if its first key comes next, and then insists on the others. */
  boolean acceptPhrase(String first, String... others) {
    boolean found = accept(first);
    if (found) {
      expect(others);
    }
    return found;
  }

  boolean acceptPaired(String word) {
    boolean found = peek().isPaired(word);
    position += found ? 1 : 0;
    return found;
  }

  boolean acceptPairedOrNot(String word) {
    return accept(word) || acceptPaired(word);
  }

  void expect(String... keys) {
    for (String key : keys) {
      take(at(key));
    }
  }

  /** Reads one of two keys, and tells whether it was the first. */
  boolean either(String first, String second) {
    return take(at(first) || at(second)).equals(first);
  }

  /** Reads the next token's text if it fits, and fails otherwise. */
  String take(boolean fits) {
    if (!fits) {
      throw unexpected();
    }
    return next().text();
  }

  String string() {
    return take(peek().isString());
  }

  int integer() {
    return Integer.parseInt(take(peek().kind() == Kind.INTEGER));
  }

  boolean atSignedNumber() {
    return at("-") || at("+") || peek().isNumber();
  }

  String signedNumber() {
    boolean negative = !accept("+") && accept("-");
    return (negative ? "-" : "") + take(peek().isNumber());
  }

  <T> List<T> list(Function<Tokens, T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.apply(this));
    } while (accept(","));
    return List.copyOf(items);
  }

  <T> T parenthesized(Function<Tokens, T> rule) {
    expect("(");
    T result = rule.apply(this);
    expect(")");
    return result;
  }

  <T> List<T> parenthesizedList(Function<Tokens, T> item) {
    return parenthesized(in -> in.list(item));
  }

  <T> List<T> optionalParenthesizedList(Function<Tokens, T> item) {
    return at("(") ? parenthesizedList(item) : List.of();
  }

  <T> List<T> possiblyEmptyParenthesizedList(Function<Tokens, T> item) {
    return accept("(", ")") ? List.of() : parenthesizedList(item);
  }

  /** Applies a rule one level down. Every cycle of rules passes through here. */
  <T> T nested(Function<Tokens, T> rule) {
    int siblings = height;
    height = 0;
    depth++;
    checkDepth();
    T result = rule.apply(this);
    depth--;
    height = Math.max(siblings, height + 1);
    return result;
  }

  /** Notes that what was read so far becomes a left operand, and so moves one level down. */
  void deepen() {
    height++;
    checkDepth();
  }

  private void checkDepth() {
    if (depth + height > Parser.DEEPEST_NESTING) {
      throw new Unsupported("nesting deeper than " + Parser.DEEPEST_NESTING + " levels");
    }
  }

  /** Gives up if these keys come next. */
  void refuse(String construct, String... keys) {
    if (at(keys)) {
      throw new Unsupported(construct);
    }
  }

  /** Gives up if one of these keywords comes next, and names it after the prefix. */
  void refuseAny(String prefix, Set<String> keywords) {
    if (atAny(keywords)) {
      throw new Unsupported(prefix + peek().text().toUpperCase(Locale.ROOT));
    }
  }

  /** The failure to throw when no rule accepts the next token. */
  RuntimeException unexpected() {
    Token token = peek();
    if (token.kind() == Kind.UNSUPPORTED) {
      return new Unsupported(token.text());
    }
    if (token.kind() == Kind.END) {
      return SqlState.SYNTAX_ERROR.error("syntax error at end of input");
    }
    String fault = token.kind() == Kind.INVALID ? token.text() : "syntax error";
    return SqlState.SYNTAX_ERROR.error(
        fault + " at or near \"" + source.substring(token.start(), token.end()) + "\"");
  }
}
