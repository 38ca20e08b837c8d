package dev.isodiff.scenario.log;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectFeature;
import dev.isodiff.scenario.Effect;
import dev.isodiff.scenario.LogFormat;
import dev.isodiff.scenario.PastedSql;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.TransactionControl;
import dev.isodiff.scenario.sql.StatementList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Follows each connection's transactions through a log's events, and drops the chatter. */
final class Connections {
  private static final Pattern AUTOCOMMIT_OFF =
      Phrase.pattern("^set .*autocommit [: ]*= (0|off|false)");
  private static final Pattern AUTOCOMMIT_ON =
      Phrase.pattern("^set [@ ]*(session [. ]*)?autocommit [: ]*= (1|on|true)$");

  private static final class State {
    final String name;
    boolean autocommit = true;
    boolean inTransaction;
    boolean holdsLocks;

    State(String name) {
      this.name = name;
    }
  }

  private final String file;
  private final Dialect dialect;
  private final Set<String> wanted;
  private final Consumer<LoggedStatement> statements;
  private final Map<String, State> open = new HashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();
  private int kept;
  private int dropped;
  private int runByServer;

  Connections(
      String file, Dialect dialect, Set<String> wanted, Consumer<LoggedStatement> statements) {
    this.file = file;
    this.dialect = dialect;
    this.wanted = wanted;
    this.statements = statements;
  }

  int kept() {
    return kept;
  }

  int dropped() {
    return dropped;
  }

  int runByServer() {
    return runByServer;
  }

  void take(LogFormat.Event event) {
    if (event instanceof LogFormat.Ended ended) {
      end(ended);
    } else if (event instanceof LogFormat.Sent sent
        && (wanted.isEmpty() || wanted.contains(sent.connection()))) {
      send(sent);
    } else if (event instanceof LogFormat.RunByServer) {
      runByServer++;
    }
  }

  private void end(LogFormat.Ended ended) {
    State state = open.remove(ended.connection());
    if (state == null) {
      return;
    }
    LogFormat.Sent origin = new LogFormat.Sent(ended.line(), ended.connection(), "", "", 0, 0);
    if (state.inTransaction) {
      statements.accept(new LoggedStatement(state.name, "ROLLBACK", Effect.END, false, origin));
    }
    if (state.holdsLocks) {
      for (String sql : dialect.logFormat().releaseSessionLocks()) {
        statements.accept(new LoggedStatement(state.name, sql, Effect.SETTING, false, origin));
      }
    }
  }

  private void send(LogFormat.Sent sent) {
    State state = open.computeIfAbsent(sent.connection(), id -> newState(id, sent.line()));
    List<String> parts =
        StatementList.of(sent.sql(), sent.line(), dialect).stream().map(Statement::sql).toList();
    // Such a request is one transaction, though it does not say so.
    boolean isAtomic =
        parts.size() > 1
            && !state.inTransaction
            && !dialect.has(DialectFeature.COMMITS_WITHIN_REQUEST)
            && parts.stream().map(Effect::of).noneMatch(it -> it.begins() || it == Effect.END)
            && parts.stream().map(Effect::of).anyMatch(it -> !it.isLocal() && it != Effect.READ);
    if (isAtomic) {
      run(state, "BEGIN", sent);
    }
    parts.forEach(sql -> run(state, sql, sent));
    if (isAtomic) {
      run(state, "COMMIT", sent);
    }
  }

  private State newState(String id, int line) {
    int use = uses.merge(id, 1, Integer::sum);
    if (uses.size() > ScriptLimits.LOG_CONNECTIONS) {
      throw new ScriptException(
          file,
          line,
          "more than the limit of " + ScriptLimits.LOG_CONNECTIONS + " connections; cut the log");
    }
    return new State("c" + id.replaceAll("\\W", "_") + (use == 1 ? "" : "-" + use));
  }

  private void run(State state, String written, LogFormat.Sent origin) {
    Phrase phrase = Phrase.of(written, dialect);
    if (dialect.logFormat().isChatter(phrase) || (state.autocommit && phrase.has(AUTOCOMMIT_ON))) {
      dropped++;
      return;
    }
    Effect effect = Effect.of(phrase);
    TransactionControl control = TransactionControl.of(phrase, dialect);
    if (phrase.has(AUTOCOMMIT_OFF) || phrase.has(AUTOCOMMIT_ON)) {
      state.autocommit = phrase.has(AUTOCOMMIT_ON);
      state.inTransaction &= !state.autocommit;
      effect = Effect.AUTOCOMMIT;
    } else if (effect == Effect.END || control == TransactionControl.IMPLICIT_COMMIT) {
      state.inTransaction = false;
    } else {
      state.inTransaction |= effect.begins() || (!state.autocommit && !effect.isLocal());
      state.holdsLocks |=
          control == TransactionControl.LOCK_TABLES
              || (effect == Effect.HOLD && phrase.word(0).equals("select"));
    }
    kept++;
    String sql = PastedSql.onOneLine(written, dialect);
    statements.accept(new LoggedStatement(state.name, sql, effect, state.inTransaction, origin));
  }
}
