package dev.isodiff.reference.ssi;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Xid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds read-write edges as reads and writes happen, and acts on two in a row. */
public final class ConflictDetector {
  private static final Comparator<Holder> CHECK_ORDER = Comparator.comparing(Holder::lock);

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

  /** The reader has met a version, and may have missed a change to it. */
  public void checkConflictOut(
      SerializableTransaction reader, RowVersion version, boolean visible) {
    failIfDoomed(reader);
    Xid changer = visible ? version.xmax().updater() : version.xmin();
    if (changer == null || changer.isAborted() || !reader.snapshot.isActive(changer)) {
      return;
    }
    for (SerializableTransaction writer : transactions) {
      if (writer.xid == changer.top() && writer != reader && !writer.doomed) {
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
   * The writer is about to change the target.
   *
   * @param irrevocably outside any subtransaction, so that its row lock replaces its SIREAD lock
   */
  public void checkConflictIn(
      SerializableTransaction writer, PredicateLockTarget target, boolean irrevocably) {
    if (irrevocably && target.line() != 0) {
      writer.locks.releaseWithin(target);
    }
    failIfDoomed(writer);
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

  /** The writer is about to truncate or drop the table. */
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

  /** The order of the edges decides which of two pivots the writer's commit dooms. */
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

  public void pageSplit(int index, int page, int newPage) {
    for (SerializableTransaction reader : transactions) {
      reader.locks.copyOnSplit(
          PredicateLockTarget.page(index, page), PredicateLockTarget.page(index, newPage));
    }
  }

  /** The pages of a table or index are going away, so the whole table stands in for them. */
  public void transferLocks(int relation, int table) {
    for (SerializableTransaction reader : transactions) {
      reader.locks.transfer(relation, table);
    }
  }

  /** As the first of a dangerous structure to commit, it dooms the pivot. */
  void preCommitCheck(SerializableTransaction committer) {
    failIfDoomed(committer);
    for (SerializableTransaction pivot : committer.inConflicts) {
      if (pivot.isCommitted() || pivot.doomed) {
        continue;
      }
      for (SerializableTransaction first : pivot.inConflicts) {
        if (first == committer || (!first.isCommitted() && !first.isReadOnly() && !first.doomed)) {
          if (observer != null) {
            observer.dangerousStructure(first, pivot, committer, pivot);
          }
          pivot.doomed = true;
          break;
        }
      }
    }
  }

  private static boolean overlaps(SerializableTransaction reader, SerializableTransaction writer) {
    return reader != writer
        && !reader.doomed
        && (!reader.isCommitted()
            || Xid.precedes((int) writer.snapshot.xmin(), reader.finishedBefore));
  }

  private void flagRwConflict(
      SerializableTransaction reader, SerializableTransaction writer, SerializableTransaction me) {
    // The edges of a doomed transaction no longer count as known, so each is judged again.
    boolean exists = reader.outConflicts.contains(writer);
    if (exists && !reader.doomed && !writer.doomed) {
      return;
    }
    if (makesWriterAPivot(reader, writer) || makesReaderAPivot(reader, writer)) {
      reportDangerousStructure(reader, writer);
      if (writer == me || writer.isCommitted()) {
        throw serializationFailure();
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
      SerializableTransaction victim = writer.isCommitted() ? reader : writer;
      if (makesWriterAPivot(reader, writer)) {
        observer.dangerousStructure(reader, writer, null, victim);
      } else {
        observer.dangerousStructure(null, reader, writer, victim);
      }
    }
  }

  private static boolean makesWriterAPivot(
      SerializableTransaction reader, SerializableTransaction writer) {
    if (writer.earliestOutConflictCommit != SerializableTransaction.NOT_COMMITTED) {
      return true;
    }
    for (SerializableTransaction last : writer.outConflicts) {
      if (last.isCommitted()
          && last.commitSeqNo <= reader.commitSeqNo
          && last.commitSeqNo <= writer.commitSeqNo
          && (!reader.isReadOnly() || last.commitSeqNo <= reader.lastCommitBeforeSnapshot)) {
        return true;
      }
    }
    return false;
  }

  private static boolean makesReaderAPivot(
      SerializableTransaction reader, SerializableTransaction writer) {
    if (!writer.isCommitted() || reader.isReadOnly()) {
      return false;
    }
    for (SerializableTransaction first : reader.inConflicts) {
      if (!first.doomed
          && first.commitSeqNo >= writer.commitSeqNo
          && (!first.isReadOnly() || first.lastCommitBeforeSnapshot >= writer.commitSeqNo)) {
        return true;
      }
    }
    return false;
  }

  private static void failIfDoomed(SerializableTransaction transaction) {
    if (transaction.doomed) {
      throw serializationFailure();
    }
  }

  private static SqlError serializationFailure() {
    return SqlState.SERIALIZATION_FAILURE.error(
        "could not serialize access due to read/write dependencies among transactions");
  }
}
