package dev.isodiff.engine;

import dev.isodiff.scenario.ErrorKind;
import java.util.List;
import java.util.Optional;

/**
 * Where a run stands when a {@link LockProbe} is asked to look.
 *
 * @param step the last step that was issued
 * @param sessions those that have sent something, in the order in which they connected
 */
public record SettledMoment(int step, List<Activity> sessions, List<Wait> waits) {

  /**
   * A session's latest statement. The runner's own ROLLBACK bears the number of the failed step.
   *
   * @param justSent whether it is the one statement that was sent since the last look
   * @param justEnded whether it has ended since the last look
   * @param result empty while it waits
   * @param transaction the session's state after the last statement that ended
   */
  public record Activity(
      String session,
      int step,
      String sql,
      boolean justSent,
      boolean justEnded,
      Optional<Result> result,
      TransactionState transaction) {

    /** Whether it has failed with a deadlock since the last look. */
    public boolean justDeadlocked() {
      return justEnded
          && result.orElse(null) instanceof Result.Failure failure
          && failure.kind() == ErrorKind.DEADLOCK;
    }
  }

  public SettledMoment {
    sessions = List.copyOf(sessions);
    waits = List.copyOf(waits);
  }

  /** The latest statement of a session that has sent one. */
  public Activity of(String session) {
    return sessions.stream().filter(it -> it.session().equals(session)).findFirst().orElseThrow();
  }
}
