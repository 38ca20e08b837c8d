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
public final class Conflicts {
  private static final Comparator<Holder> AS_MET = Comparator.comparing(Holder::lock);

  private record Holder(SerializableTransaction reader, ReadLocks.Held lock) {}

  private final List<SerializableTransaction> known;
  private long locksTaken;
  @Nullable ConflictObserver observer;

  Conflicts(List<SerializableTransaction> known) {
    this.known = known;
  }

  public void lock(SerializableTransaction reader, ReadTarget target) {
    reader.locks.acquire(target, locksTaken++);
  }

  /** The reader has met a version, and may have missed a change to it. */
  public void read(SerializableTransaction reader, RowVersion version, boolean visible) {
    failIfDoomed(reader);
    Xid changer = visible ? version.xmax().writer() : version.xmin();
    if (changer == null || changer.isAborted() || !reader.snapshot.isActive(changer)) {
      return;
    }
    for (SerializableTransaction writer : known) {
      if (writer.xid == changer.top() && writer != reader && !writer.doomed) {
        boolean serializesFirst =
            reader.isReadOnly()
                && writer.isCommitted()
                && reader.commitsBeforeSnapshot < writer.earliestWriterCommit;
        if (!serializesFirst) {
          if (observer != null) {
            observer.missed(reader, writer, version);
          }
          addEdge(reader, writer, reader);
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
  public void write(SerializableTransaction writer, ReadTarget target, boolean irrevocably) {
    if (irrevocably && target.line() != 0) {
      writer.locks.releaseWithin(target);
    }
    failIfDoomed(writer);
    writer.wrote = true;
    List<Holder> holders = new ArrayList<>(0);
    for (SerializableTransaction reader : known) {
      ReadLocks.Held lock = overlaps(reader, writer) ? reader.locks.covering(target) : null;
      if (lock != null) {
        holders.add(new Holder(reader, lock));
      }
    }
    addEdges(holders, writer, target);
  }

  /** The writer is about to truncate or drop the table. */
  public void writeAll(SerializableTransaction writer, int relation) {
    writer.wrote = true;
    ReadTarget target = ReadTarget.relation(relation);
    List<Holder> holders = new ArrayList<>();
    for (SerializableTransaction reader : known) {
      ReadLocks.Held lock = reader.locks.oldestWithin(target);
      if (reader != writer && lock != null) {
        holders.add(new Holder(reader, lock));
      }
    }
    addEdges(holders, writer, target);
  }

  /** The order of the edges decides which of two pivots the writer's commit dooms. */
  private void addEdges(List<Holder> holders, SerializableTransaction writer, ReadTarget target) {
    holders.sort(AS_MET);
    for (Holder holder : holders) {
      if (observer != null) {
        observer.overwriting(holder.reader, writer, target);
      }
      addEdge(holder.reader, writer, writer);
    }
  }

  public void pageSplit(int index, int page, int newPage) {
    for (SerializableTransaction reader : known) {
      reader.locks.copyOnSplit(ReadTarget.page(index, page), ReadTarget.page(index, newPage));
    }
  }

  /** The pages of a table or index are going away, so the whole table stands in for them. */
  public void transferLocks(int relation, int table) {
    for (SerializableTransaction reader : known) {
      reader.locks.transfer(relation, table);
    }
  }

  /** As the first of a dangerous structure to commit, it dooms the pivot. */
  void beforeCommit(SerializableTransaction committer) {
    failIfDoomed(committer);
    for (SerializableTransaction pivot : committer.readers) {
      if (pivot.isCommitted() || pivot.doomed) {
        continue;
      }
      for (SerializableTransaction first : pivot.readers) {
        if (first == committer || (!first.isCommitted() && !first.isReadOnly() && !first.doomed)) {
          if (observer != null) {
            observer.endangered(first, pivot, committer, pivot);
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

  private void addEdge(
      SerializableTransaction reader, SerializableTransaction writer, SerializableTransaction me) {
    // The edges of a doomed transaction no longer count as known, so each is judged again.
    boolean exists = reader.writers.contains(writer);
    if (exists && !reader.doomed && !writer.doomed) {
      return;
    }
    if (makesWriterAPivot(reader, writer) || makesReaderAPivot(reader, writer)) {
      reportDanger(reader, writer);
      if (writer == me || writer.isCommitted()) {
        throw failure();
      }
      writer.doomed = true;
    }
    if (!exists) {
      reader.writers.add(writer);
      writer.readers.add(reader);
    }
  }

  private void reportDanger(SerializableTransaction reader, SerializableTransaction writer) {
    if (observer != null) {
      SerializableTransaction victim = writer.isCommitted() ? reader : writer;
      if (makesWriterAPivot(reader, writer)) {
        observer.endangered(reader, writer, null, victim);
      } else {
        observer.endangered(null, reader, writer, victim);
      }
    }
  }

  private static boolean makesWriterAPivot(
      SerializableTransaction reader, SerializableTransaction writer) {
    if (writer.earliestWriterCommit != SerializableTransaction.NOT_COMMITTED) {
      return true;
    }
    for (SerializableTransaction last : writer.writers) {
      if (last.isCommitted()
          && last.commitNumber <= reader.commitNumber
          && last.commitNumber <= writer.commitNumber
          && (!reader.isReadOnly() || last.commitNumber <= reader.commitsBeforeSnapshot)) {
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
    for (SerializableTransaction first : reader.readers) {
      if (!first.doomed
          && first.commitNumber >= writer.commitNumber
          && (!first.isReadOnly() || first.commitsBeforeSnapshot >= writer.commitNumber)) {
        return true;
      }
    }
    return false;
  }

  private static void failIfDoomed(SerializableTransaction transaction) {
    if (transaction.doomed) {
      throw failure();
    }
  }

  private static SqlError failure() {
    return SqlState.SERIALIZATION_FAILURE.error(
        "could not serialize access due to read/write dependencies among transactions");
  }
}
