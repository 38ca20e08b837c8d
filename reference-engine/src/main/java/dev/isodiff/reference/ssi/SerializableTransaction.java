package dev.isodiff.reference.ssi;

import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.task.Task;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What SSI knows of one transaction (PostgreSQL's {@code SERIALIZABLEXACT}). It outlives the commit
 * for as long as a concurrent transaction is running.
 */
public final class SerializableTransaction {
  static final long NOT_COMMITTED = Long.MAX_VALUE;

  final int pid;
  final Snapshot snapshot;
  final boolean declaredReadOnly;

  /** How many serializable transactions had committed when the snapshot was taken. */
  final long lastCommitBeforeSnapshot;

  final PredicateLocks locks = new PredicateLocks();

  /** The readers with an rw-conflict to this transaction: it wrote what they read. */
  final List<SerializableTransaction> inConflicts = new ArrayList<>();

  /** The writers to which this transaction has an rw-conflict: they wrote what it read. */
  final List<SerializableTransaction> outConflicts = new ArrayList<>();

  /** For a read-only transaction: the writers whose commit could make its snapshot unsafe. */
  final List<SerializableTransaction> possibleUnsafeConflicts = new ArrayList<>();

  @Nullable Xid xid;
  @Nullable Task waitingForSafety;

  /** Its place in the order of commits. Until it commits, that is after all others. */
  long commitSeqNo = NOT_COMMITTED;

  /**
   * Likewise for passing the checks of a commit, which PREPARE TRANSACTION does ahead of it. From
   * then on it cannot be made to fail.
   */
  long prepareSeqNo = NOT_COMMITTED;

  /**
   * Set at its commit: the earliest {@code commitSeqNo} among its out-conflicts that had committed
   * by then.
   */
  long earliestOutConflictCommit = NOT_COMMITTED;

  /** The next transaction id at the time of the commit. */
  int finishedBefore;

  boolean wrote;

  /** Whether it has to fail at its next read, write or COMMIT. */
  boolean doomed;

  boolean safe;
  boolean unsafe;

  SerializableTransaction(int pid, Snapshot snapshot, boolean readOnly, long commitsBefore) {
    this.pid = pid;
    this.snapshot = snapshot;
    this.declaredReadOnly = readOnly;
    this.lastCommitBeforeSnapshot = commitsBefore;
  }

  public void registerXid(Xid top) {
    xid = top;
  }

  /** Whether it only reads, and from a snapshot that no anomaly can reach. */
  public boolean isSafe() {
    return safe;
  }

  /** The pids that a DEFERRABLE transaction is waiting for. */
  public List<Integer> blockers() {
    return waitingForSafety == null
        ? List.of()
        : possibleUnsafeConflicts.stream().map(t -> t.isPrepared() ? -t.pid : t.pid).toList();
  }

  public List<PredicateLockTarget> predicateLocks() {
    return locks.targets();
  }

  boolean isCommitted() {
    return commitSeqNo != NOT_COMMITTED;
  }

  /** True once it has committed, too. */
  boolean isPrepared() {
    return prepareSeqNo != NOT_COMMITTED;
  }

  boolean isReadOnly() {
    return declaredReadOnly || (isCommitted() && !wrote);
  }

  void releaseConflictTo(SerializableTransaction writer) {
    outConflicts.remove(writer);
    writer.inConflicts.remove(this);
  }

  public boolean isDoomed() {
    return doomed;
  }
}
