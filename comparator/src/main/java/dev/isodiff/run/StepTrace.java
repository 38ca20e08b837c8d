package dev.isodiff.run;

import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Result;
import java.util.List;
import java.util.Optional;

/**
 * What one step did on one engine.
 *
 * @param sql as sent, with variables filled in; empty where the dialect has no line
 * @param blockedBy the sessions that it waited for; empty if it never waited
 * @param queued whether its session was still busy when its turn came
 */
public record StepTrace(
    int step,
    String session,
    String sql,
    Outcome outcome,
    List<String> blockedBy,
    boolean queued,
    List<Notice> notices) {
  public StepTrace {
    blockedBy = List.copyOf(blockedBy);
    notices = List.copyOf(notices);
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
