package dev.isodiff.engine.access;

/**
 * A session whose statement may have run since the last step had settled.
 *
 * @param failed whether the statement ended with an error
 * @param waited whether it has waited, now or at an earlier step
 */
public record Participant(
    String session, Action action, Status status, boolean failed, boolean waited) {

  /** What kind of statement it is. This only ever chooses how closely a probe looks. */
  public enum Action {
    /** A query with no locking clause, which calls no function of the script's. */
    QUERY,
    /** Any other statement about rows. */
    CHANGE,
    /** BEGIN, COMMIT, SAVEPOINT, SET and the like. */
    CONTROL,
    /** Nothing was sent, as for a step that is skipped. No probe is asked about it. */
    NONE
  }

  /** Where the session stands now. */
  public enum Status {
    WAITING,
    IDLE,
    IN_TRANSACTION,
    IN_FAILED_TRANSACTION
  }
}
