package dev.isodiff.family.mysql.translation;

import static java.util.stream.Collectors.joining;

import dev.isodiff.scenario.Level;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.Rewrite;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.rewrite.TokenPattern;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * MySQL's ways to begin a transaction and choose its level, for PostgreSQL. Two of them reach past
 * their own statement: SET TRANSACTION is for the next transaction, and after {@code autocommit =
 * 0} any statement begins one.
 */
final class TransactionsToPostgres {
  private static final String VARIABLE = "session|local? @@? session|local? .? ";
  private static final TokenPattern SETS_NEXT = new TokenPattern("^ set transaction {modes...} $");
  private static final TokenPattern AUTOCOMMIT =
      new TokenPattern("^ set " + VARIABLE + "autocommit = {value...} $");
  private static final TokenPattern BEGINS =
      new TokenPattern("^ begin|start work|transaction? {modes...?} $");
  private static final TokenPattern ENDS = new TokenPattern("^ commit|rollback work? $");

  private static final List<Rewrite> SETTINGS =
      List.of(
          Rewrite.exact("^ set session transaction", "SET SESSION CHARACTERISTICS AS TRANSACTION"),
          Rewrite.computed(
              "^ set " + VARIABLE + "transaction_isolation|tx_isolation = {level:string} $",
              TransactionsToPostgres::level));

  private String nextModes = "";
  private boolean autocommit = true;
  private boolean open;

  private TransactionsToPostgres() {}

  static void rewrite(List<SqlDraft> session) {
    TransactionsToPostgres state = new TransactionsToPostgres();
    session.stream().filter(statement -> !statement.isSkipped()).forEach(state::pass);
  }

  /** With {@code @@} and no scope, the setting is for the next transaction alone. */
  private static Optional<String> level(TokenPattern.Match match, SqlDraft statement) {
    String level = match.get("level").at(0).value().replace('-', ' ');
    boolean nextOnly = match.sql().has("@@") && !match.sql().has("session", "local");
    return Level.parse(level)
        .map(
            known ->
                (nextOnly ? "SET" : "SET SESSION CHARACTERISTICS AS")
                    + " TRANSACTION ISOLATION LEVEL "
                    + known.words().toUpperCase(Locale.ROOT));
  }

  private void pass(SqlDraft statement) {
    statement.apply(SETTINGS);
    Lexemes sql = statement.tokens();
    Optional<TokenPattern.Match> setsNext = SETS_NEXT.find(sql);
    Optional<TokenPattern.Match> begins = BEGINS.find(sql);
    Optional<TokenPattern.Match> setsAutocommit = AUTOCOMMIT.find(sql);
    if (setsNext.isPresent() && !open) {
      nextModes += " " + setsNext.get().get("modes");
    } else if (setsAutocommit.isPresent()) {
      boolean on = !setsAutocommit.get().get("value").at(0).folded().matches("0|off|false");
      boolean commits = on && !autocommit && open;
      if (commits) {
        statement.replaceAll("COMMIT");
      } else {
        statement.skip(
            "PostgreSQL has no such setting. While it is off, BEGIN starts each transaction.");
      }
      open &= !commits;
      autocommit = on;
    } else if (begins.isPresent()) {
      begin(statement, begins.get().get("modes"));
    } else if (ENDS.isIn(sql)) {
      open = false;
    } else if (!open && !sql.at(0).is("set") && (!autocommit || !nextModes.isEmpty())) {
      // The statements of one request are one transaction, even without BEGIN.
      statement.replace(0, 0, (autocommit ? "SET TRANSACTION" : "BEGIN") + nextModes + ";");
      nextModes = "";
      open = !autocommit;
    }
    statement.apply(List.of(Rewrite.noEquivalent("@@", "a server variable")));
  }

  private void begin(SqlDraft statement, Lexemes modes) {
    if (modes.has("snapshot")) {
      String others =
          modes.split(",").stream()
              .filter(mode -> !mode.has("snapshot"))
              .map(mode -> " " + mode)
              .collect(joining());
      statement
          .substitute(
              "BEGIN" + nextModes + others + "; SELECT 'snapshot'",
              "A query takes the snapshot, as PostgreSQL has no WITH CONSISTENT SNAPSHOT.")
          .ifPresent(statement::replaceAll);
    } else if (!nextModes.isEmpty()) {
      statement.append(nextModes);
    }
    nextModes = "";
    open = true;
  }
}
