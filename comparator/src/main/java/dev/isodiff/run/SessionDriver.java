package dev.isodiff.run;

import static java.util.Objects.requireNonNull;

import dev.isodiff.engine.LimitException;
import dev.isodiff.engine.Limits;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.SettledMoment;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.Workspace;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.OnError;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.TransactionControl;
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
  private @Nullable StepState current;

  SessionDriver(String name, Session session, Variables variables, OnError onError) {
    this.onError = onError;
    this.name = name;
    this.session = session;
    this.variables = variables;
  }

  /** The reply's result, unless that is too large to keep. */
  static Result resultOf(Reply reply) {
    Result result = reply.result();
    return result instanceof Result.Rows rows && rows.rows().size() > Limits.ROWS
        ? Limits.TOO_LARGE
        : result;
  }

  /** Fills in the step's variables. Where one is not set, skips the step and returns false. */
  boolean prepare(StepState step) {
    if (requireNonNull(step.statement).storesRow()) {
      variables.startUsing();
    }
    Optional<String> missing = variables.firstMissing(step);
    if (missing.isPresent()) {
      step.skip(Variables.neverSet(missing.get()));
      return false;
    }
    step.sql = variables.fillIn(step);
    return true;
  }

  /** Carries out a {@code \set}, of which the engine hears nothing. */
  void set(StepState step, FixedDraws.Seed draws, int lastIssued) {
    if (variables.set(step, draws)) {
      step.outcome = new Outcome.Finished(new Result.Ok(), lastIssued, transaction);
    }
    errors.notSent(step);
  }

  /** Ends a step that could not be translated, without sending it. */
  void refuse(StepState step, String reason, int lastIssued) {
    step.outcome =
        new Outcome.Finished(TranslationErrors.notTranslated(reason), lastIssued, transaction);
  }

  void send(StepState step) {
    current = step;
    session.send(step.sql);
  }

  void noteWait(List<String> blockedBy) {
    StepState step = requireNonNull(current);
    step.addBlockers(blockedBy);
    step.addNotices(session.takeNotices());
  }

  /** Records the reply to the step in flight and returns that step, if it has ended. */
  @Nullable StepState collect(int lastIssued) {
    Optional<Reply> reply = session.poll();
    if (reply.isEmpty()) {
      return null;
    }
    StepState step = requireNonNull(current);
    Result result =
        TranslationErrors.judge(
            resultOf(reply.get()), requireNonNull(step.statement), variables.dialect());
    TransactionState before = transaction;
    boolean autocommitted = autocommit;
    transaction = reply.get().transaction();
    autocommit = reply.get().autocommit();
    step.outcome = new Outcome.Finished(result, lastIssued, transaction);
    step.addNotices(session.takeNotices());
    if (result instanceof Result.Failure failure && failure.kind() == ErrorKind.CONNECTION_LOST) {
      step.note(
          before == TransactionState.IDLE
              ? "The server has closed this session."
              : "The server closed this session, and rolled back its transaction.");
    } else if (before == TransactionState.OPEN && committedFirst(step, result, autocommitted)) {
      step.note(
          "This statement first committed the open transaction (an implicit commit)"
              + (transaction == TransactionState.IDLE && autocommit
                  ? "; the session is now in autocommit."
                  : "."));
    } else if (transaction == TransactionState.IDLE && before != TransactionState.IDLE) {
      noteHiddenRollback(step, before, result);
    }
    Statement statement = requireNonNull(step.statement);
    if (statement.storesRow()) {
      variables.store(step, statement.variablePrefix(), result).ifPresent(step::note);
    }
    return step;
  }

  /** The server shows that a transaction has ended, but not that a new one has taken its place. */
  private boolean committedFirst(StepState step, Result result, boolean autocommitted) {
    boolean ended = transaction == TransactionState.IDLE;
    if (!(ended || result instanceof Result.Ok) || COMMIT.matcher(step.sql).lookingAt()) {
      return false;
    }
    TransactionControl control = TransactionControl.of(step.sql, variables.dialect());
    return ended
        ? control.commitsFirst()
            || (control == TransactionControl.SETTING && autocommit && !autocommitted)
        : control.begins();
  }

  private void noteHiddenRollback(StepState step, TransactionState before, Result result) {
    if (before == TransactionState.FAILED && COMMIT.matcher(step.sql).lookingAt()) {
      step.note("The transaction had already failed, so this COMMIT rolled it back.");
    } else if (result instanceof Result.Failure && !COMMIT.matcher(step.sql).lookingAt()) {
      boolean goesOn = autocommit && onError == OnError.CONTINUE;
      step.note(
          "This error ended the whole transaction"
              + (goesOn ? "; the session is now in autocommit." : "."));
    }
  }

  /** Its latest statement, if it has sent one. */
  Optional<SettledMoment.Activity> activity(StepState justSent, List<StepState> justEnded) {
    return Optional.ofNullable(current)
        .map(
            step ->
                new SettledMoment.Activity(
                    name,
                    step.number,
                    step.sql,
                    step == justSent,
                    justEnded.contains(step),
                    step.outcome instanceof Outcome.Finished end
                        ? Optional.of(end.result())
                        : Optional.empty(),
                    transaction));
  }

  boolean inTransaction() {
    return transaction != TransactionState.IDLE;
  }

  boolean autocommits() {
    return autocommit;
  }

  /** Gives the step in flight a result although the engine has not answered. */
  StepState abandon(Result result, int lastIssued) {
    StepState step = requireNonNull(current);
    step.outcome = new Outcome.Finished(result, lastIssued, transaction);
    return step;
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
