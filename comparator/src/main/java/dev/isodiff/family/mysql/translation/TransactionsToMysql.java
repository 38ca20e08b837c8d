package dev.isodiff.family.mysql.translation;

import dev.isodiff.scenario.Level;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.Rewrite;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.rewrite.TokenPattern;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * PostgreSQL's ways to begin and end a transaction, for MySQL. There the level must be set before
 * the transaction starts, so a SET TRANSACTION after BEGIN moves in front of it.
 */
final class TransactionsToMysql {
  private static final TokenPattern BEGINS =
      new TokenPattern("^ begin|start work|transaction? {modes...?} $");
  private static final TokenPattern SETS = new TokenPattern("^ set transaction {modes...} $");
  private static final TokenPattern LEVEL =
      new TokenPattern("isolation level serializable|read|repeatable committed|uncommitted|read?");
  private static final TokenPattern READ_ONLY = new TokenPattern("read only");

  private static final List<Rewrite> SPELLINGS =
      List.of(
          Rewrite.exact("^ end|commit work|transaction?", "COMMIT"),
          Rewrite.exact("^ abort|rollback work|transaction?", "ROLLBACK"),
          Rewrite.exact("^ release savepoint? {name:name} $", "RELEASE SAVEPOINT {name}"),
          Rewrite.exact("^ set session characteristics as transaction", "SET SESSION TRANSACTION"),
          Rewrite.computed(
              "^ set session? default_transaction_isolation =|to {level} $",
              (match, statement) ->
                  Level.parse(match.get("level").at(0).value())
                      .map(
                          level ->
                              "SET SESSION TRANSACTION ISOLATION LEVEL "
                                  + level.words().toUpperCase(Locale.ROOT))));

  private TransactionsToMysql() {}

  static void rewrite(List<SqlDraft> session) {
    for (int index = 0; index < session.size(); index++) {
      SqlDraft statement = session.get(index);
      Optional<TokenPattern.Match> begins = BEGINS.find(statement.tokens());
      if (begins.isPresent()) {
        StringBuilder modes = new StringBuilder(begins.get().get("modes").toString());
        for (SqlDraft later : session.subList(index + 1, session.size())) {
          Optional<TokenPattern.Match> sets = SETS.find(later.tokens());
          if (sets.isEmpty() || later.tokens().has("snapshot")) {
            break;
          }
          modes.insert(0, sets.get().get("modes") + " ");
          later.replaceAll("DO 0");
        }
        begin(statement, Lexemes.of(modes.toString()));
      } else if (!statement.tokens().toString().matches("(?i)commit|rollback")) {
        statement.apply(SPELLINGS);
      }
    }
  }

  private static void begin(SqlDraft statement, Lexemes modes) {
    if (modes.isEmpty() && statement.tokens().toString().matches("(?i)begin|start transaction")) {
      return;
    }
    String start = READ_ONLY.isIn(modes) ? "START TRANSACTION READ ONLY" : "START TRANSACTION";
    String sql =
        LEVEL
            .find(modes)
            .map(match -> modes.slice(match.start(), match.end()).toString())
            .map(
                level ->
                    "SET TRANSACTION "
                        + level.replaceFirst("(?i)(serializable) read$", "$1")
                        + "; "
                        + start)
            .orElse(start);
    statement.replaceAll(sql);
    if (modes.has("deferrable") && !modes.has("not")) {
      statement.substitute(sql, "DEFERRABLE is left out.");
    }
  }
}
