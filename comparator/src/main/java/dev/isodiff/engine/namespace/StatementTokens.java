package dev.isodiff.engine.namespace;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectFeature;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.SqlToken.Kind;
import dev.isodiff.scenario.StringLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The tokens between two semicolons. Any position may be asked for, even one past either end. */
public record StatementTokens(List<SqlToken> tokens, Dialect dialect) {
  private static final SqlToken NOTHING = new SqlToken(Kind.SPACE, "", 0);

  public static List<StatementTokens> split(String sql, Dialect dialect) {
    List<StatementTokens> statements = new ArrayList<>();
    List<SqlToken> tokens = new ArrayList<>();
    for (SqlToken token : SqlScanner.code(sql, dialect)) {
      if (token.is(";")) {
        statements.add(new StatementTokens(tokens, dialect));
        tokens = new ArrayList<>();
      } else if (dialect.has(DialectFeature.NAMES_START_WITH_DIGIT)) {
        addJoiningNames(tokens, token);
      } else {
        tokens.add(token);
      }
    }
    statements.add(new StatementTokens(tokens, dialect));
    return statements;
  }

  /** The scanner cuts a name such as {@code 2024_shop.2fa} at its digits; this joins it again. */
  private static void addJoiningNames(List<SqlToken> tokens, SqlToken token) {
    SqlToken last = tokens.isEmpty() ? NOTHING : tokens.get(tokens.size() - 1);
    boolean adjacent = last.end() == token.start();
    if (adjacent && token.kind() == Kind.WORD && (last.kind() == Kind.NUMBER || last.is("$"))) {
      tokens.set(
          tokens.size() - 1, new SqlToken(Kind.WORD, last.text() + token.text(), last.start()));
    } else if (adjacent
        && token.kind() == Kind.NUMBER
        && token.text().startsWith(".")
        && (last.kind() == Kind.WORD || last.kind() == Kind.QUOTED_NAME)) {
      tokens.add(new SqlToken(Kind.SYMBOL, ".", token.start()));
      tokens.add(new SqlToken(Kind.NUMBER, token.text().substring(1), token.start() + 1));
    } else {
      tokens.add(token);
    }
  }

  public int size() {
    return tokens.size();
  }

  public SqlToken at(int position) {
    return position >= 0 && position < size() ? tokens.get(position) : NOTHING;
  }

  /** The keyword in lower case or the symbol; empty for anything else. */
  public String word(int position) {
    SqlToken token = at(position);
    return token.kind() == Kind.WORD || token.kind() == Kind.SYMBOL
        ? token.text().toLowerCase(Locale.ROOT)
        : "";
  }

  public boolean is(int position, String... anyOf) {
    for (String word : anyOf) {
      if (at(position).is(word)) {
        return true;
      }
    }
    return false;
  }

  public boolean has(String... anyOf) {
    for (int position = 0; position < size(); position++) {
      if (is(position, anyOf)) {
        return true;
      }
    }
    return false;
  }

  public boolean isString(int position) {
    return at(position).kind() == Kind.STRING;
  }

  /** Under MySQL's ANSI_QUOTES, double quotes enclose a name. */
  public boolean isName(int position) {
    SqlToken token = at(position);
    return token.kind() == Kind.WORD
        || token.kind() == Kind.QUOTED_NAME
        || (token.kind() == Kind.STRING && token.text().startsWith("\""));
  }

  /** The name or string, as the server reads it. */
  public String name(int position) {
    SqlToken token = at(position);
    if (token.kind() == Kind.STRING) {
      return StringLiteral.of(token, dialect).value();
    }
    if (token.kind() == Kind.WORD && dialect.has(DialectFeature.LOWER_CASE_NAMES)) {
      return word(position);
    }
    return token.text().isEmpty() ? "" : token.name();
  }

  /** The first words in capitals, to name the kind of statement. */
  public String opening(int count) {
    List<String> first = tokens.stream().limit(count).map(SqlToken::text).toList();
    return String.join(" ", first).toUpperCase(Locale.ROOT);
  }

  /** The position after {@code IF EXISTS} or {@code IF NOT EXISTS}, if that stands here. */
  public int afterIfExists(int position) {
    if (!is(position, "if")) {
      return position;
    }
    return position + (is(position + 1, "not") ? 3 : 2);
  }

  public NameReference reference(NameReference.Role role, int position) {
    SqlToken token = at(position);
    String member = role == NameReference.Role.QUALIFIES ? name(position + 2) : "";
    if (token.kind() == Kind.STRING) {
      StringLiteral literal = StringLiteral.of(token, dialect);
      int end = literal.offsetOf(literal.value().length());
      return new NameReference(role, literal.offsetOf(0), end, literal.value(), member);
    }
    int quote = token.kind() == Kind.QUOTED_NAME ? 1 : 0;
    return new NameReference(
        role, token.start() + quote, token.end() - quote, name(position), member);
  }
}
