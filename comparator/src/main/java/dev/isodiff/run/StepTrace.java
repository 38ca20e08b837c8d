package dev.isodiff.run;

import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.lock.StepLocks;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What one step did on one engine.
 *
 * @param sql as sent, with variables filled in; empty where the dialect has no line
 * @param blockedBy the sessions that it waited for; empty if it never waited
 * @param queued whether its session was still busy when its turn came
 * @param repeats in a retry, the number of the step that it sends again; empty for a step of the
 *     script, and for a BEGIN, COMMIT or ROLLBACK that the retry needed and the script lacks
 * @param recovery present if its error made the session give up the transaction
 * @param locks {@link StepLocks#NONE} unless the run was one that looks
 */
public record StepTrace(
    int step,
    String session,
    String sql,
    Outcome outcome,
    List<String> blockedBy,
    boolean queued,
    List<Notice> notices,
    OptionalInt repeats,
    Optional<ErrorRecovery> recovery,
    StepLocks locks) {
  public StepTrace {
    blockedBy = List.copyOf(blockedBy);
    notices = List.copyOf(notices);
  }

  /** A step of the script, after which the session went on. */
  public StepTrace(
      int step,
      String session,
      String sql,
      Outcome outcome,
      List<String> blockedBy,
      boolean queued,
      List<Notice> notices) {
    this(
        step,
        session,
        sql,
        outcome,
        blockedBy,
        queued,
        notices,
        OptionalInt.empty(),
        Optional.empty(),
        StepLocks.NONE);
  }

  /** The ROLLBACK that the runner sent after this step's error. It bears this step's number. */
  public Optional<StepTrace> rollback() {
    if (recovery.orElse(null) != ErrorRecovery.ROLLBACK_SENT
        || !(outcome instanceof Outcome.Finished failed)) {
      return Optional.empty();
    }
    Outcome done =
        new Outcome.Finished(new Result.Ok(), failed.finishedAfter(), TransactionState.IDLE);
    return Optional.of(new StepTrace(step, session, "ROLLBACK", done, List.of(), false, List.of()));
  }

  /** Whether the statement itself was still waiting when things settled. */
  public boolean waited() {
    return !blockedBy.isEmpty();
  }

  /** Empty if it was skipped or never ended. */
  public Optional<Result> result() {
    return outcome instanceof Outcome.Finished finished
        ? Optional.of(finished.result())
        : Optional.empty();
  }

  /** Empty unless it ended with an SQL error. */
  public Optional<Result.Failure> failure() {
    return result().orElse(null) instanceof Result.Failure failure
        ? Optional.of(failure)
        : Optional.empty();
  }
}
