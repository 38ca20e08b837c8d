package dev.isodiff.reference.ssi;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Xid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds rw-conflicts as reads and writes happen, and decides which transaction fails when two in a
 * row form a dangerous structure. Every serialization failure of SSI is decided here, in {@link
 * #flagRwConflict} or {@link #preCommitCheck}. Models the conflict checks of {@code predicate.c}.
 */
public final class ConflictDetector {
  private static final String AS_PIVOT = "identification as a pivot, during ";
  private static final Comparator<Holder> CHECK_ORDER = Comparator.comparing(Holder::lock);

  /** A reader, with its SIREAD lock that covers a write. */
  private record Holder(SerializableTransaction reader, PredicateLocks.Held lock) {}

  private final List<SerializableTransaction> transactions;
  private long locksTaken;
  @Nullable ConflictObserver observer;

  ConflictDetector(List<SerializableTransaction> transactions) {
    this.transactions = transactions;
  }

  public void predicateLock(SerializableTransaction reader, PredicateLockTarget target) {
    reader.locks.acquire(target, locksTaken++);
  }

  /**
   * Called for each version that a serializable reader meets. If a concurrent transaction wrote a
   * change that the reader does not see, the reader has a conflict out to it. Models {@code
   * CheckForSerializableConflictOut}.
   */
  public void checkConflictOut(
      SerializableTransaction reader, RowVersion version, boolean visible) {
    failIfDoomed(reader, "conflict out checking");
    // What the reader misses is the deletion of a version that it sees, or the creation of one
    // that it does not.
    Xid changer = visible ? version.xmax().updater() : version.xmin();
    if (changer == null || changer.isAborted() || !reader.snapshot.isActive(changer)) {
      return;
    }
    for (SerializableTransaction writer : transactions) {
      if (writer.xid == changer.top() && writer != reader && !writer.doomed) {
        // A read-only reader can safely go before a committed writer, unless that writer has a
        // conflict out to a transaction whose changes the reader sees.
        boolean serializesFirst =
            reader.isReadOnly()
                && writer.isCommitted()
                && reader.lastCommitBeforeSnapshot < writer.earliestOutConflictCommit;
        if (!serializesFirst) {
          if (observer != null) {
            observer.conflictOut(reader, writer, version);
          }
          flagRwConflict(reader, writer, reader);
        }
        return;
      }
    }
  }

  /**
   * Called before a serializable transaction writes. Each concurrent holder of a SIREAD lock that
   * covers the target has a conflict in to the writer. Models {@code
   * CheckForSerializableConflictIn}.
   *
   * @param atTopLevel true outside any subtransaction. The writer's row lock then protects the row
   *     to the end, so its own SIREAD lock on it is dropped.
   */
  public void checkConflictIn(
      SerializableTransaction writer, PredicateLockTarget target, boolean atTopLevel) {
    if (atTopLevel && target.line() != 0) {
      writer.locks.releaseWithin(target);
    }
    failIfDoomed(writer, "conflict in checking");
    writer.wrote = true;
    List<Holder> holders = new ArrayList<>(0);
    for (SerializableTransaction reader : transactions) {
      PredicateLocks.Held lock = overlaps(reader, writer) ? reader.locks.covering(target) : null;
      if (lock != null) {
        holders.add(new Holder(reader, lock));
      }
    }
    flagConflictsIn(holders, writer, target);
  }

  /**
   * Called before TRUNCATE or DROP, which conflict with every SIREAD lock on the table. Models
   * {@code CheckTableForSerializableConflictIn}.
   */
  public void checkTableConflictIn(SerializableTransaction writer, int relation) {
    writer.wrote = true;
    PredicateLockTarget target = PredicateLockTarget.relation(relation);
    List<Holder> holders = new ArrayList<>();
    for (SerializableTransaction reader : transactions) {
      PredicateLocks.Held lock = reader.locks.oldestWithin(target);
      if (reader != writer && lock != null) {
        holders.add(new Holder(reader, lock));
      }
    }
    flagConflictsIn(holders, writer, target);
  }

  /**
   * Flags the conflicts in PostgreSQL's order, because that order decides which of two pivots the
   * writer's commit dooms.
   */
  private void flagConflictsIn(
      List<Holder> holders, SerializableTransaction writer, PredicateLockTarget target) {
    holders.sort(CHECK_ORDER);
    for (Holder holder : holders) {
      if (observer != null) {
        observer.conflictIn(holder.reader, writer, target);
      }
      flagRwConflict(holder.reader, writer, writer);
    }
  }

  /**
   * Copies the SIREAD locks on an index page to its new neighbour. Models {@code
   * PredicateLockPageSplit}.
   */
  public void pageSplit(int index, int page, int newPage) {
    for (SerializableTransaction reader : transactions) {
      reader.locks.copyOnSplit(
          PredicateLockTarget.page(index, page), PredicateLockTarget.page(index, newPage));
    }
  }

  /**
   * Replaces the SIREAD locks on a table or index whose pages are going away by locks on the whole
   * table. Models {@code TransferPredicateLocksToHeapRelation}.
   */
  public void transferLocks(int relation, int table) {
    for (SerializableTransaction reader : transactions) {
      reader.locks.transfer(relation, table);
    }
  }

  /**
   * Called at COMMIT. It fails a transaction that is doomed. Otherwise the committer may be the
   * last transaction of a dangerous structure, {@code first -> pivot -> committer}, and the first
   * of the three to commit. The pivot is then doomed: it fails at its next read, write or COMMIT.
   * Models {@code PreCommit_CheckForSerializationFailure}.
   */
  void preCommitCheck(SerializableTransaction committer) {
    failIfDoomed(committer, "commit attempt");
    for (SerializableTransaction pivot : committer.inConflicts) {
      if (pivot.isCommitted() || pivot.doomed) {
        continue;
      }
      for (SerializableTransaction first : pivot.inConflicts) {
        if (first == committer || (!first.isCommitted() && !first.isReadOnly() && !first.doomed)) {
          if (observer != null) {
            observer.dangerousStructure(
                first, pivot, committer, pivot.isPrepared() ? committer : pivot);
          }
          if (pivot.isPrepared()) {
            throw serializationFailure("commit attempt with conflict in from prepared pivot");
          }
          pivot.doomed = true;
          break;
        }
      }
    }
  }

  /**
   * Whether the reader still runs, or committed too late for the writer's snapshot to be sure of
   * including it.
   */
  private static boolean overlaps(SerializableTransaction reader, SerializableTransaction writer) {
    return reader != writer
        && !reader.doomed
        && (!reader.isCommitted()
            || Xid.precedes((int) writer.snapshot.xmin(), reader.finishedBefore));
  }

  /**
   * Records {@code reader -> writer}, unless that completes a dangerous structure. In that case the
   * writer is doomed. But if the writer is the running transaction, or has committed and so cannot
   * fail, the running transaction fails at once. Models {@code FlagRWConflict} and {@code
   * OnConflict_CheckForSerializationFailure}.
   *
   * @param current the one of the two whose statement is running
   */
  private void flagRwConflict(
      SerializableTransaction reader,
      SerializableTransaction writer,
      SerializableTransaction current) {
    // PostgreSQL ignores the recorded conflicts of a doomed transaction, so each is checked anew.
    boolean exists = reader.outConflicts.contains(writer);
    if (exists && !reader.doomed && !writer.doomed) {
      return;
    }
    if (makesWriterAPivot(reader, writer) || makesReaderAPivot(reader, writer)) {
      reportDangerousStructure(reader, writer);
      if (writer == current || writer.isPrepared()) {
        throw serializationFailure(
            writer == current
                ? AS_PIVOT + "write"
                : "conflict out to pivot "
                    + Integer.toUnsignedString(writer.xid == null ? 0 : writer.xid.value())
                    + ", during read");
      }
      writer.doomed = true;
    }
    if (!exists) {
      reader.outConflicts.add(writer);
      writer.inConflicts.add(reader);
    }
  }

  private void reportDangerousStructure(
      SerializableTransaction reader, SerializableTransaction writer) {
    if (observer != null) {
      SerializableTransaction victim = writer.isPrepared() ? reader : writer;
      if (makesWriterAPivot(reader, writer)) {
        observer.dangerousStructure(reader, writer, null, victim);
      } else {
        observer.dangerousStructure(null, reader, writer, victim);
      }
    }
  }

  /**
   * Whether there is a {@code reader -> writer -> last} in which {@code last} was the first to
   * commit. For a read-only reader, it must have committed before that reader's snapshot.
   */
  private static boolean makesWriterAPivot(
      SerializableTransaction reader, SerializableTransaction writer) {
    if (writer.earliestOutConflictCommit != SerializableTransaction.NOT_COMMITTED) {
      // The writer has committed, and had a conflict out to one that committed before it.
      return true;
    }
    for (SerializableTransaction last : writer.outConflicts) {
      if (last.isPrepared()
          && last.prepareSeqNo <= reader.commitSeqNo
          && last.prepareSeqNo <= writer.commitSeqNo
          && (!reader.isReadOnly() || last.prepareSeqNo <= reader.lastCommitBeforeSnapshot)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether there is a {@code first -> reader -> writer} in which the writer was the first to
   * commit. If {@code first} is read-only, the writer must have committed before its snapshot.
   */
  private static boolean makesReaderAPivot(
      SerializableTransaction reader, SerializableTransaction writer) {
    if (!writer.isPrepared() || reader.isReadOnly()) {
      return false;
    }
    for (SerializableTransaction first : reader.inConflicts) {
      if (!first.doomed
          && first.commitSeqNo >= writer.prepareSeqNo
          && (!first.isReadOnly() || first.lastCommitBeforeSnapshot >= writer.prepareSeqNo)) {
        return true;
      }
    }
    return false;
  }

  private static void failIfDoomed(SerializableTransaction transaction, String moment) {
    if (transaction.doomed) {
      throw serializationFailure(AS_PIVOT + moment);
    }
  }

  private static SqlError serializationFailure(String reason) {
    return SqlState.SERIALIZATION_FAILURE
        .error("could not serialize access due to read/write dependencies among transactions")
        .withDetail("Reason code: Canceled on " + reason + ".")
        .withHint("The transaction might succeed if retried.");
  }
}
