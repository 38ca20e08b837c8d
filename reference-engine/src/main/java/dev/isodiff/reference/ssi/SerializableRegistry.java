package dev.isodiff.reference.ssi;

import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The serializable transactions that run, and the committed ones that can still matter. */
public final class SerializableRegistry {
  private final List<SerializableTransaction> known = new ArrayList<>();
  private final Conflicts conflicts = new Conflicts(known);
  private long commits;

  /** Transactions up to this commit overlap no writer that still runs. */
  private long commitsBeforeEveryWriter;

  private boolean switchedOff;

  public void observe(ConflictObserver observer) {
    conflicts.observer = observer;
  }

  /** Watches nobody from now on, which shows what SSI's aborts have prevented. */
  public void switchOff() {
    switchedOff = true;
  }

  public List<SerializableTransaction> known() {
    return List.copyOf(known);
  }

  public Conflicts conflicts() {
    return conflicts;
  }

  /** Every SIREAD lock, with the pid of its session. */
  public List<Map.Entry<Integer, ReadTarget>> readLocks() {
    return known.stream()
        .flatMap(each -> each.readLocks().stream().map(target -> Map.entry(each.pid, target)))
        .toList();
  }

  /** Null for a read-only transaction whose snapshot is safe from the start. */
  public @Nullable SerializableTransaction begin(int pid, Snapshot snapshot, boolean readOnly) {
    if (switchedOff) {
      return null;
    }
    SerializableTransaction begun = new SerializableTransaction(pid, snapshot, readOnly, commits);
    if (readOnly) {
      for (SerializableTransaction other : known) {
        if (!other.isCommitted() && !other.doomed && !other.declaredReadOnly) {
          begun.threats.add(other);
        }
      }
      if (begun.threats.isEmpty()) {
        return null;
      }
    }
    known.add(begun);
    if (conflicts.observer != null) {
      conflicts.observer.begun(pid, begun);
    }
    return begun;
  }

  /** Waits until a read-only transaction's snapshot has proved safe or unsafe. */
  public void awaitVerdict(SerializableTransaction reader, Task task) {
    reader.waitingForSafety = task;
    task.suspend(() -> reader.waitingForSafety = null);
  }

  /** Fails if the transaction is doomed, and then changes nothing. */
  public void commit(SerializableTransaction committer, long nextXid) {
    conflicts.beforeCommit(committer);
    committer.commitNumber = ++commits;
    committer.finishedBefore = (int) nextXid;
    for (int i = committer.writers.size() - 1; i >= 0; i--) {
      SerializableTransaction writer = committer.writers.get(i);
      if (writer.isCommitted()) {
        if (!committer.isReadOnly()) {
          committer.earliestWriterCommit =
              Math.min(committer.earliestWriterCommit, writer.commitNumber);
        }
        committer.dropEdgeTo(writer);
      }
    }
    for (int i = committer.readers.size() - 1; i >= 0; i--) {
      SerializableTransaction reader = committer.readers.get(i);
      if (reader.isCommitted() || reader.isReadOnly()) {
        reader.dropEdgeTo(committer);
      }
    }
    finish(committer);
  }

  /** For a rollback, and for a reader that no longer needs watching. */
  public void withdraw(SerializableTransaction transaction) {
    transaction.doomed = true;
    forget(transaction);
    finish(transaction);
  }

  private void finish(SerializableTransaction ended) {
    boolean writerRuns = false;
    boolean wasOldest = true;
    SerializableTransaction oldest = null;
    for (SerializableTransaction other : known) {
      if (other.isCommitted()) {
        continue;
      }
      if (other.threats.remove(ended)) {
        judgeSnapshot(other, ended);
      }
      writerRuns |= !other.declaredReadOnly;
      wasOldest &= other.snapshot.xmin() > ended.snapshot.xmin();
      if (oldest == null || other.snapshot.xmin() < oldest.snapshot.xmin()) {
        oldest = other;
      }
    }
    if (!writerRuns && !ended.declaredReadOnly) {
      commitsBeforeEveryWriter = commits;
    }
    if (wasOldest) {
      clearOld(oldest);
    }
  }

  private static void judgeSnapshot(SerializableTransaction reader, SerializableTransaction ended) {
    if (ended.isCommitted() && ended.earliestWriterCommit <= reader.commitsBeforeSnapshot) {
      reader.unsafe = true;
      reader.threats.clear();
    } else {
      reader.safe = reader.threats.isEmpty();
    }
    if (reader.waitingForSafety != null && (reader.safe || reader.unsafe)) {
      reader.waitingForSafety.wake();
      reader.waitingForSafety = null;
    }
  }

  private void clearOld(@Nullable SerializableTransaction oldestRunning) {
    for (int i = known.size() - 1; i >= 0; i--) {
      SerializableTransaction old = known.get(i);
      if (!old.isCommitted()) {
        continue;
      }
      if (oldestRunning == null
          || !Xid.precedes((int) oldestRunning.snapshot.xmin(), old.finishedBefore)) {
        forget(old);
      } else if (old.commitNumber <= commitsBeforeEveryWriter) {
        old.locks.clear();
        dropEdgesTo(old);
      }
    }
  }

  private void forget(SerializableTransaction transaction) {
    known.remove(transaction);
    dropEdgesTo(transaction);
    while (!transaction.writers.isEmpty()) {
      transaction.dropEdgeTo(transaction.writers.get(0));
    }
  }

  private static void dropEdgesTo(SerializableTransaction writer) {
    while (!writer.readers.isEmpty()) {
      writer.readers.get(0).dropEdgeTo(writer);
    }
  }
}
