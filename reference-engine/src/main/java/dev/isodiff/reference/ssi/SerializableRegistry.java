package dev.isodiff.reference.ssi;

import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The serializable transactions that are running, and the committed ones that a running one may
 * still conflict with. It registers and releases them, and decides when a read-only snapshot is
 * safe. Models the rest of {@code predicate.c}.
 */
public final class SerializableRegistry {
  private final List<SerializableTransaction> transactions = new ArrayList<>();
  private final ConflictDetector conflicts = new ConflictDetector(transactions);
  private long commits;

  /**
   * No running read-write transaction overlaps those that committed up to this {@code commitSeqNo}.
   * Their SIREAD locks can go.
   */
  private long canPartialClearThrough;

  private boolean switchedOff;

  public void observe(ConflictObserver observer) {
    conflicts.observer = observer;
  }

  /**
   * Stops registering transactions, so that serializable runs as repeatable read. A run in this
   * state shows what SSI's aborts prevent.
   */
  public void switchOff() {
    switchedOff = true;
  }

  public List<SerializableTransaction> transactions() {
    return List.copyOf(transactions);
  }

  long commits() {
    return commits;
  }

  public ConflictDetector conflicts() {
    return conflicts;
  }

  /** Every SIREAD lock, with the pid of its session. */
  public List<Map.Entry<Integer, PredicateLockTarget>> predicateLocks() {
    return transactions.stream()
        .flatMap(each -> each.predicateLocks().stream().map(target -> Map.entry(each.pid, target)))
        .toList();
  }

  /**
   * Registers a transaction as it takes its snapshot. Null if it needs no tracking: it is
   * read-only, and no read-write transaction is running. Models {@code
   * GetSerializableTransactionSnapshotInt}.
   */
  public @Nullable SerializableTransaction begin(int pid, Snapshot snapshot, boolean readOnly) {
    if (switchedOff) {
      return null;
    }
    SerializableTransaction begun = new SerializableTransaction(pid, snapshot, readOnly, commits);
    if (readOnly) {
      for (SerializableTransaction other : transactions) {
        if (!other.isCommitted() && !other.doomed && !other.declaredReadOnly) {
          begun.possibleUnsafeConflicts.add(other);
        }
      }
      if (begun.possibleUnsafeConflicts.isEmpty()) {
        return null;
      }
    }
    transactions.add(begun);
    if (conflicts.observer != null) {
      conflicts.observer.begun(pid, begun);
    }
    return begun;
  }

  /**
   * Waits until a DEFERRABLE transaction's snapshot has proved safe or unsafe. Models {@code
   * GetSafeSnapshot}.
   */
  public void awaitSafeSnapshot(SerializableTransaction reader, Task task) {
    reader.waitingForSafety = task;
    task.suspend(() -> reader.waitingForSafety = null);
  }

  /** Fails, and changes nothing, if the transaction may not commit. */
  public void prepare(SerializableTransaction committer) {
    conflicts.preCommitCheck(committer);
    committer.prepareSeqNo = ++commits;
  }

  /**
   * Commits a transaction, whose SIREAD locks stay for now. If it is doomed, this fails and changes
   * nothing.
   */
  public void commit(SerializableTransaction committer, long nextXid) {
    if (committer.isPrepared()) {
      commits++;
    } else {
      prepare(committer);
    }
    committer.commitSeqNo = commits;
    committer.finishedBefore = (int) nextXid;
    for (int i = committer.outConflicts.size() - 1; i >= 0; i--) {
      SerializableTransaction writer = committer.outConflicts.get(i);
      if (writer.isCommitted()) {
        if (!committer.isReadOnly()) {
          committer.earliestOutConflictCommit =
              Math.min(committer.earliestOutConflictCommit, writer.prepareSeqNo);
        }
        committer.releaseConflictTo(writer);
      }
    }
    for (int i = committer.inConflicts.size() - 1; i >= 0; i--) {
      SerializableTransaction reader = committer.inConflicts.get(i);
      if (reader.isCommitted() || reader.isReadOnly()) {
        reader.releaseConflictTo(committer);
      }
    }
    finish(committer);
  }

  /**
   * Forgets a transaction that rolls back, or a reader whose snapshot has proved safe. Models
   * {@code ReleasePredicateLocks}.
   */
  public void release(SerializableTransaction transaction) {
    transaction.doomed = true;
    forget(transaction);
    finish(transaction);
  }

  private void finish(SerializableTransaction ended) {
    boolean writerRuns = false;
    boolean wasOldest = true;
    SerializableTransaction oldest = null;
    for (SerializableTransaction other : transactions) {
      if (other.isCommitted()) {
        continue;
      }
      if (other.possibleUnsafeConflicts.remove(ended)) {
        updateSnapshotSafety(other, ended);
      }
      writerRuns |= !other.declaredReadOnly;
      wasOldest &= other.snapshot.xmin() > ended.snapshot.xmin();
      if (oldest == null || other.snapshot.xmin() < oldest.snapshot.xmin()) {
        oldest = other;
      }
    }
    if (!writerRuns && !ended.declaredReadOnly) {
      canPartialClearThrough = commits;
    }
    if (wasOldest) {
      clearOld(oldest);
    }
  }

  /**
   * A read-only snapshot is unsafe if a concurrent writer commits with a conflict out to a
   * transaction that committed before that snapshot. It is safe once all concurrent writers have
   * ended otherwise.
   */
  private static void updateSnapshotSafety(
      SerializableTransaction reader, SerializableTransaction ended) {
    if (ended.isCommitted() && ended.earliestOutConflictCommit <= reader.lastCommitBeforeSnapshot) {
      reader.unsafe = true;
      reader.possibleUnsafeConflicts.clear();
    } else {
      reader.safe = reader.possibleUnsafeConflicts.isEmpty();
    }
    if (reader.waitingForSafety != null && (reader.safe || reader.unsafe)) {
      reader.waitingForSafety.wake();
      reader.waitingForSafety = null;
    }
  }

  /**
   * Forgets the committed transactions that no running one overlaps. Models {@code
   * ClearOldPredicateLocks}.
   */
  private void clearOld(@Nullable SerializableTransaction oldestRunning) {
    for (int i = transactions.size() - 1; i >= 0; i--) {
      SerializableTransaction old = transactions.get(i);
      if (!old.isCommitted()) {
        continue;
      }
      if (oldestRunning == null
          || !Xid.precedes((int) oldestRunning.snapshot.xmin(), old.finishedBefore)) {
        forget(old);
      } else if (old.commitSeqNo <= canPartialClearThrough) {
        old.locks.clear();
        releaseInConflicts(old);
      }
    }
  }

  private void forget(SerializableTransaction transaction) {
    transactions.remove(transaction);
    releaseInConflicts(transaction);
    while (!transaction.outConflicts.isEmpty()) {
      transaction.releaseConflictTo(transaction.outConflicts.get(0));
    }
  }

  private static void releaseInConflicts(SerializableTransaction writer) {
    while (!writer.inConflicts.isEmpty()) {
      writer.inConflicts.get(0).releaseConflictTo(writer);
    }
  }
}
