package dev.isodiff.analysis.stress;

import static java.util.Objects.requireNonNull;

import dev.isodiff.run.VariableValue;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.TransactionControl;
import dev.isodiff.scenario.set.SetExpression;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A step as one engine gets it, read once so that a client has only to fill in its variables. */
sealed interface LoadStep {
  int line();

  /** The variables that it needs. */
  List<Mention> mentions();

  /**
   * One place where a variable stands.
   *
   * @param key its name among a client's variables
   */
  record Mention(SqlToken token, String key) {
    Mention(SqlToken token) {
      this(token, keyOf(token.name()));
    }
  }

  /** A {@code \set}. */
  record Assign(int line, List<Mention> mentions, String key, SetExpression expression)
      implements LoadStep {}

  /**
   * A statement.
   *
   * @param isWork whether it is a transaction if it is sent outside one, as a SET is not
   * @param rollsBack whether it is a ROLLBACK, in any spelling
   * @param guarded whether ROLLBACK TO SAVEPOINT follows, which handles its error
   */
  record Send(
      Statement statement,
      List<Mention> mentions,
      TransactionControl control,
      boolean isWork,
      boolean rollsBack,
      boolean guarded)
      implements LoadStep {
    @Override
    public int line() {
      return statement.line();
    }

    String filledIn(Map<String, VariableValue> variables, Dialect dialect) {
      String sql = statement.sql();
      if (mentions.isEmpty()) {
        return sql;
      }
      StringBuilder filled = new StringBuilder(2 * sql.length());
      int done = 0;
      for (Mention mention : mentions) {
        filled
            .append(sql, done, mention.token().start())
            .append(requireNonNull(variables.get(mention.key())).literal(mention.token(), dialect));
        done = mention.token().end();
      }
      return filled.append(sql, done, sql.length()).toString();
    }
  }

  /** Some servers fold a column's name to lower case, and others do not. */
  static String keyOf(String variable) {
    return variable.toLowerCase(Locale.ROOT);
  }
}
