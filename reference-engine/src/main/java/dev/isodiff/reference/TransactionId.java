package dev.isodiff.reference;

import org.jspecify.annotations.Nullable;

/**
 * An id with its entry in the commit log at one moment.
 *
 * @param session null for an id from before the observation
 * @param top the same as {@code value}, unless this is a subtransaction
 */
public record TransactionId(long value, State state, @Nullable String session, long top) {
  /** The commit log's states. */
  public enum State {
    IN_PROGRESS,
    SUB_COMMITTED,
    COMMITTED,
    ABORTED
  }

  public boolean isRunning() {
    return state == State.IN_PROGRESS || state == State.SUB_COMMITTED;
  }
}
