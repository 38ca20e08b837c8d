package dev.isodiff.translation.rewrite;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.StringLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** A row of tokens, without comments. Any position may be asked for. */
public record Lexemes(List<Lexeme> all) {
  private static final Set<String> OPERATORS =
      Set.of("<=", ">=", "<>", "!=", "<=>", "||", "&&", ":=", "->", "->>", "<<", ">>", "@@", "~~");

  /** Words after which a parenthesis opens a group, and not a function's arguments. */
  private static final Set<String> KEYWORDS =
      Set.of(
          """
          select from where and or not in when then else end case set values on by as is like
          between join using returning having limit distinct into update default for div"""
              .split("\\s+"));

  /** Reads SQL by a dialect's rules for strings, names and comments. */
  public static Lexemes of(String sql, Dialect dialect) {
    List<Lexeme> all = new ArrayList<>();
    boolean spaced = false;
    for (SqlToken token : SqlScanner.scan(sql, dialect)) {
      if (token.isCode()) {
        Lexeme last = all.isEmpty() ? Lexeme.NOTHING : all.get(all.size() - 1);
        if (!spaced && OPERATORS.contains(last.text() + token.text())) {
          all.set(
              all.size() - 1,
              new Lexeme(SqlToken.Kind.SYMBOL, last.text() + token.text(), last.spaced()));
        } else {
          all.add(lexeme(token, dialect, spaced));
        }
      }
      spaced = !token.isCode();
    }
    return new Lexemes(all);
  }

  /** Reads what {@link #toString} gave. */
  public static Lexemes of(String sql) {
    return of(sql, Flavor.base().dialect());
  }

  private static Lexeme lexeme(SqlToken token, Dialect dialect, boolean spaced) {
    if (token.kind() == SqlToken.Kind.STRING) {
      return Lexeme.string(StringLiteral.of(token, dialect).value(), spaced);
    }
    return token.kind() == SqlToken.Kind.QUOTED_NAME
        ? Lexeme.quotedName(token.name(), spaced)
        : new Lexeme(token.kind(), token.text(), spaced);
  }

  public int size() {
    return all.size();
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  public Lexeme at(int position) {
    return position >= 0 && position < size() ? all.get(position) : Lexeme.NOTHING;
  }

  public Lexemes slice(int from, int to) {
    return new Lexemes(List.copyOf(all.subList(Math.min(from, size()), Math.min(to, size()))));
  }

  /** Whether one of those words or symbols stands in it, at any depth. */
  public boolean has(String... wanted) {
    return all.stream().anyMatch(token -> token.is(wanted));
  }

  /** The position after the token there, or after the whole group that it opens. */
  public int next(int position) {
    int depth = 0;
    int at = position;
    do {
      depth += at(at).is("(", "[") ? 1 : at(at).is(")", "]") ? -1 : 0;
      at++;
    } while (depth > 0 && at < size());
    return at;
  }

  /** What stands inside the parentheses that open there. */
  public Lexemes group(int position) {
    return at(position).is("(")
        ? slice(position + 1, Math.max(position + 1, next(position) - 1))
        : new Lexemes(List.of());
  }

  /** The position of the first of those words outside any group, or else the size. */
  public int find(String... wanted) {
    int position = 0;
    while (position < size() && !at(position).is(wanted)) {
      position = next(position);
    }
    return position;
  }

  /** The pieces between the separators that stand outside any group. */
  public List<Lexemes> split(String separator) {
    List<Lexemes> pieces = new ArrayList<>();
    int start = 0;
    for (int position = 0; position < size(); position = next(position)) {
      if (at(position).is(separator)) {
        pieces.add(slice(start, position));
        start = position + 1;
      }
    }
    if (start < size()) {
      pieces.add(slice(start, size()));
    }
    return pieces;
  }

  /**
   * The position after the value that starts there: a literal, a variable, a name with its
   * qualifiers, a call, or a group. It is the same position if no value starts there.
   */
  public int endOfOperand(int start) {
    Lexeme first = at(start);
    if (first.is("(")) {
      return next(start);
    }
    if (!first.isName()) {
      return first.isString() || first.isNumber() || first.kind() == SqlToken.Kind.VARIABLE
          ? start + 1
          : start;
    }
    if (isKeyword(first) || at(start - 1).is(".")) {
      return start;
    }
    int end = start + 1;
    while (at(end).is(".") && at(end + 1).isName()) {
      end += 2;
    }
    return at(end).is("(") ? next(end) : end;
  }

  private static boolean isKeyword(Lexeme token) {
    return token.kind() == SqlToken.Kind.WORD && KEYWORDS.contains(token.folded());
  }

  /** The SQL, with each token as that function spells it. */
  public String spelled(Function<Lexeme, String> spelling) {
    StringBuilder sql = new StringBuilder();
    for (int position = 0; position < size(); position++) {
      Lexeme token = at(position);
      // Two minus signs in a row would start a comment in some dialects.
      boolean apart = token.spaced() || (token.is("-") && at(position - 1).is("-"));
      sql.append(apart && position > 0 ? " " : "").append(spelling.apply(token));
    }
    return sql.toString();
  }

  @Override
  public String toString() {
    return spelled(Lexeme::text);
  }

  /** The first word of each item of a list, without its quotes. */
  public List<String> names() {
    return split(",").stream().map(item -> item.at(0).value()).toList();
  }
}
