package dev.isodiff.reference;

import java.util.List;

/**
 * A snapshot.
 *
 * @param text as {@code pg_current_snapshot()} prints it
 * @param active the other transactions from xmin up to xmax that were running
 */
public record SnapshotBounds(String text, long xmin, long xmax, List<Long> active) {

  /** Whether the id had ended when the snapshot was taken. */
  public boolean countsAsEnded(TransactionId id) {
    return id.top() < xmax && !active.contains(id.top());
  }
}
