package dev.isodiff.reference.mvcc;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Which transactions had ended at one moment (PostgreSQL's {@code SnapshotData}). The changes of
 * those that had committed are visible, and no others.
 *
 * @param xmin every id below it had ended
 * @param xmax no id from it on had ended
 * @param active the other transactions between the two that were still running
 * @param commandId the owner's own changes count if an earlier command made them
 * @param endedCount how many ids had ended in all. It stands in for PostgreSQL's list of running
 *     subtransactions.
 */
public record Snapshot(long xmin, long xmax, List<Xid> active, int commandId, long endedCount) {
  /** Whether the id's top-level transaction had not ended yet. Models {@code XidInMVCCSnapshot}. */
  public boolean isActive(Xid xid) {
    int id = xid.top().value();
    if (Xid.precedes(id, (int) xmin)) {
      return false;
    }
    return !Xid.precedes(id, (int) xmax) || active.contains(xid.top());
  }

  /**
   * As {@link #isActive}, except that a subtransaction which had already been rolled back counts as
   * ended. Only hint bits need the difference.
   */
  boolean countsAsRunning(Xid xid) {
    return xid.full() >= xmax || (xid.endOrder > endedCount && active.contains(xid.top()));
  }

  public Snapshot atCommand(int command) {
    return command == commandId ? this : new Snapshot(xmin, xmax, active, command, endedCount);
  }

  /** As {@code pg_current_snapshot()} prints it. */
  @Override
  public String toString() {
    return active.stream()
        .map(xid -> Long.toString(xid.full()))
        .collect(Collectors.joining(",", xmin + ":" + xmax + ":", ""));
  }
}
