package dev.isodiff.reference.lock;

/**
 * Why a statement waits for a transaction. PostgreSQL tells it in the CONTEXT of its messages about
 * the wait ({@code XactLockTableWaitErrorCb}).
 *
 * @param relation an index for {@code INSERTING_KEY}, a table for the other rows, or 0
 * @param place a row version's ctid, or the name that both transactions want
 */
public record WaitReason(Kind kind, int relation, String place) {
  /** What the statement is doing. */
  public enum Kind {
    LOCKING_ROW,
    INSERTING_KEY,
    MEETING_KEY,
    CHECKING_EXCLUSION,
    NAMING_TYPE,
    NAMING_RELATION
  }
}
