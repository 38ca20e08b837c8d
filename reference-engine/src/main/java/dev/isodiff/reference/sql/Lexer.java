package dev.isodiff.reference.sql;

import dev.isodiff.reference.sql.Token.Kind;
import dev.isodiff.reference.task.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Splits a text into tokens, as PostgreSQL's {@code scan.l} does, up to its end or its first
 * lexical error.
 */
final class Lexer {
  private static final String OPERATOR_CHARACTERS = "~!@#^&|`?+-*/%<>=";
  private static final String NON_STANDARD_OPERATOR_CHARACTERS = "~!@#^&|`?%";
  private static final Set<String> NAMED_OPERATORS =
      Keywords.words("+ - * / % ^ < > = <= >= <> =>");
  private static final Map<String, Set<String>> PAIRS =
      Map.of(
          "not", Keywords.words("between in like ilike similar"),
          "nulls", Keywords.words("first last"),
          "with", Keywords.words("time ordinality"),
          "without", Keywords.words("time"),
          "format", Keywords.words("json"));

  private Lexer() {}

  static List<Token> tokens(String text) {
    if (text.indexOf('\0') >= 0) {
      return List.of(new Token(Kind.UNSUPPORTED, "NUL characters", 0, 0));
    }
    SourceText source = new SourceText(text);
    List<Token> tokens = new ArrayList<>();
    Token token;
    int position = 0;
    do {
      WorkMeter.charge(WorkMeter.NODE);
      token = next(source, position);
      position = token.end();
      pairLast(tokens, token);
      tokens.add(token);
    } while (token.kind() != Kind.END && !token.isFailure());
    return tokens;
  }

  private static void pairLast(List<Token> tokens, Token next) {
    if (tokens.isEmpty()) {
      return;
    }
    Token last = tokens.get(tokens.size() - 1);
    Set<String> partners = PAIRS.getOrDefault(last.key(), Set.of());
    if (!partners.isEmpty() && next.isFailure()) {
      // PostgreSQL meets the error while looking ahead, before its parser sees the keyword.
      tokens.remove(tokens.size() - 1);
    } else if (partners.contains(next.key())) {
      tokens.set(
          tokens.size() - 1, new Token(Kind.PAIRED_WORD, last.text(), last.start(), last.end()));
    }
  }

  private static Token next(SourceText source, int position) {
    int start = source.skipBlanks(position);
    while (source.has("/*", start)) {
      int end = endOfComment(source, start);
      if (end < 0) {
        return source.unterminated("/* comment", start);
      }
      start = source.skipBlanks(end);
    }
    if (start == source.length()) {
      return new Token(Kind.END, "", start, start);
    }
    char first = source.at(start);
    if (first == '\'') {
      return QuoteLexer.string(source, start);
    }
    if (first == '"') {
      return QuoteLexer.name(source, start);
    }
    if (first == '$') {
      return source.isDigit(start + 1)
          ? NumberLexer.parameter(source, start)
          : QuoteLexer.dollarQuoted(source, start);
    }
    if (source.isDigit(start) || (first == '.' && source.isDigit(start + 1))) {
      return NumberLexer.number(source, start);
    }
    if (source.startsWord(start)) {
      return wordOrPrefixedQuote(source, start);
    }
    if (OPERATOR_CHARACTERS.indexOf(first) >= 0) {
      return operator(source, start);
    }
    boolean twoLong = source.has("::", start) || source.has(":=", start) || source.has("..", start);
    return source.token(Kind.SYMBOL, start, start + (twoLong ? 2 : 1));
  }

  /** Block comments nest. Gives -1 for one that never closes. */
  private static int endOfComment(SourceText source, int start) {
    int open = 1;
    int position = start + 2;
    while (open > 0 && position < source.length()) {
      if (source.has("/*", position) || source.has("*/", position)) {
        open += source.at(position) == '/' ? 1 : -1;
        position++;
      }
      position++;
    }
    return open == 0 ? position : -1;
  }

  private static Token wordOrPrefixedQuote(SourceText source, int start) {
    int end = source.endOfWord(start);
    String word = source.folded(start, end);
    if (source.at(end) == '\'') {
      if (word.equals("e")) {
        return QuoteLexer.escapeString(source, start);
      }
      if (word.equals("b") || word.equals("x")) {
        return new Token(Kind.UNSUPPORTED, "bit strings", start, end);
      }
      if (word.equals("n")) {
        return new Token(Kind.WORD, "nchar", start, end);
      }
    }
    if (word.equals("u") && (source.has("&'", end) || source.has("&\"", end))) {
      return QuoteLexer.unicode(source, start);
    }
    return new Token(Kind.WORD, SourceText.cutName(word), start, end);
  }

  private static Token operator(SourceText source, int start) {
    int end = start;
    boolean standard = true;
    while (OPERATOR_CHARACTERS.indexOf(source.at(end)) >= 0
        && !source.has("--", end)
        && !source.has("/*", end)) {
      standard &= NON_STANDARD_OPERATOR_CHARACTERS.indexOf(source.at(end)) < 0;
      end++;
    }
    if (end - start > SourceText.LONGEST_NAME) {
      return new Token(Kind.UNSUPPORTED, "operators this long", start, end);
    }
    // So that a=-1 is a comparison with a negative number.
    while (standard && end - start > 1 && "+-".indexOf(source.at(end - 1)) >= 0) {
      end--;
    }
    String written = source.slice(start, end);
    String operator = written.equals("!=") ? "<>" : written;
    return new Token(
        NAMED_OPERATORS.contains(operator) ? Kind.SYMBOL : Kind.OPERATOR, operator, start, end);
  }
}
