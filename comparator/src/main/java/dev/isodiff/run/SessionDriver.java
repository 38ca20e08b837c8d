package dev.isodiff.run;

import static java.util.Objects.requireNonNull;

import dev.isodiff.engine.LimitException;
import dev.isodiff.engine.Limits;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.Workspace;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.OnError;
import dev.isodiff.scenario.Statement;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One session as its user sees it: a connection, its variables, and the step that it is on. */
final class SessionDriver {
  private static final Pattern COMMIT = Pattern.compile("(?i)\\s*(commit|end)\\b");

  final String name;
  final ErrorHandler errors = new ErrorHandler();
  private final Session session;
  private final Variables variables;
  private final OnError onError;
  private TransactionState transaction = TransactionState.IDLE;
  private boolean autocommit = true;
  private @Nullable Turn current;

  SessionDriver(String name, Session session, Variables variables, OnError onError) {
    this.onError = onError;
    this.name = name;
    this.session = session;
    this.variables = variables;
  }

  /** A request of several statements counts as its failure, else as its last rows or count. */
  static Result resultOf(Reply reply) {
    List<Result> results = reply.results();
    for (int index = results.size() - 1; index >= 0; index--) {
      Result result = results.get(index);
      if (result instanceof Result.Rows rows && rows.rows().size() > Limits.ROWS) {
        return Limits.TOO_LARGE;
      }
      if (!(result instanceof Result.Ok)) {
        return result;
      }
    }
    return reply.last();
  }

  /** Fills in the step's variables. Where one is not set, skips the step and returns false. */
  boolean prepare(Turn turn) {
    if (requireNonNull(turn.statement).storesRow()) {
      variables.startUsing();
    }
    Optional<String> missing = variables.firstMissing(turn);
    if (missing.isPresent()) {
      turn.skip("the variable :" + missing.get() + " was never set");
      return false;
    }
    turn.sql = variables.fillIn(turn);
    return true;
  }

  void send(Turn turn) {
    current = turn;
    session.send(turn.sql);
  }

  void noteWait(List<String> blockedBy) {
    Turn turn = requireNonNull(current);
    turn.addBlockers(blockedBy);
    turn.addNotices(session.takeNotices());
  }

  /** Records the reply to the step in flight and returns that step, if it has ended. */
  @Nullable Turn collect(int lastIssued) {
    Optional<Reply> reply = session.poll();
    if (reply.isEmpty()) {
      return null;
    }
    Turn turn = requireNonNull(current);
    Result result = resultOf(reply.get());
    TransactionState before = transaction;
    transaction = reply.get().transaction();
    autocommit = reply.get().autocommit();
    turn.outcome = new Outcome.Finished(result, lastIssued, transaction);
    turn.addNotices(session.takeNotices());
    if (result instanceof Result.Failure failure && failure.kind() == ErrorKind.CONNECTION_LOST) {
      turn.note(
          before == TransactionState.IDLE
              ? "The server has closed this session."
              : "The server closed this session, and rolled back its transaction.");
    } else if (transaction == TransactionState.IDLE && before != TransactionState.IDLE) {
      noteHiddenRollback(turn, before, result);
    }
    Statement statement = requireNonNull(turn.statement);
    if (statement.storesRow()) {
      variables.store(turn, statement.variablePrefix(), result).ifPresent(turn::note);
    }
    return turn;
  }

  private void noteHiddenRollback(Turn turn, TransactionState before, Result result) {
    if (before == TransactionState.FAILED && COMMIT.matcher(turn.sql).lookingAt()) {
      turn.note("The transaction had already failed, so this COMMIT rolled it back.");
    } else if (result instanceof Result.Failure && !COMMIT.matcher(turn.sql).lookingAt()) {
      boolean goesOn = autocommit && onError == OnError.CONTINUE;
      turn.note(
          "This error ended the whole transaction"
              + (goesOn ? "; the session is now in autocommit." : "."));
    }
  }

  boolean inTransaction() {
    return transaction != TransactionState.IDLE;
  }

  boolean autocommits() {
    return autocommit;
  }

  /** Gives the step in flight a result although the engine has not answered. */
  Turn abandon(Result result, int lastIssued) {
    Turn turn = requireNonNull(current);
    turn.outcome = new Outcome.Finished(result, lastIssued, transaction);
    return turn;
  }

  /** Cancels the statement in flight, and discards its reply. */
  void cancel(Workspace workspace) {
    session.cancel();
    PollBackoff backoff = new PollBackoff();
    while (session.poll().isEmpty()) {
      if (backoff.isExhausted()) {
        throw new LimitException("the statement of " + name + " could not be cancelled");
      }
      workspace.awaitProgress(backoff.nextPause());
    }
  }

  void close() {
    session.close();
  }
}
