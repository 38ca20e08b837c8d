package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.PlStatement.Fragment;
import java.util.List;

/** Cuts SQL out of a PL/pgSQL body and parses it, as {@code read_sql_construct} does. */
final class PlFragments {
  /**
   * Carries an error that PostgreSQL is known to give, past the rule that turns the body's other
   * syntax errors into refusals.
   */
  static final class Rejected extends RuntimeException {
    final SqlError error;

    Rejected(SqlError error) {
      super(null, null, false, false);
      this.error = error;
    }
  }

  private PlFragments() {}

  static Rejected syntaxError(String message) {
    return new Rejected(SqlState.SYNTAX_ERROR.error(message));
  }

  static Fragment expression(Tokens in, String... enders) {
    return parse("SELECT " + text(in, enders));
  }

  /** The text up to one of those keys outside any brackets. It must not be empty. */
  static String text(Tokens in, String... enders) {
    List<String> keys = List.of(enders);
    Token first = in.peek();
    for (int depth = 0; depth > 0 || !keys.contains(in.peek().key()); in.next()) {
      depth += in.at("(") || in.at("[") ? 1 : in.at(")") || in.at("]") ? -1 : 0;
      if (depth < 0 || in.atEndOfStatement() || in.peek().isFailure()) {
        throw in.unexpected();
      }
    }
    if (in.peek().equals(first)) {
      throw in.unexpected();
    }
    return in.textFrom(first);
  }

  static Fragment parse(String sql) {
    try {
      return new Fragment(Parser.parse(sql).get(0), "");
    } catch (Unsupported lacking) {
      return new Fragment(null, lacking.construct());
    } catch (SqlError error) {
      throw new Rejected(error);
    }
  }
}
