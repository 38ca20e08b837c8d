package dev.isodiff.reference.transaction;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.task.WorkMeter;
import org.jspecify.annotations.Nullable;

/** Counts work and memory, so that too much of either is refused rather than attempted. */
public final class Budget {
  private static final long MOST_STEPS = 50_000_000;
  private static final long MOST_MEGABYTES = 300;

  private long steps;
  private long stepsBeforeStatement;
  private long storedBytes;
  private long heldBytes;

  /** Rows handled since the database was made or copied. */
  public long steps() {
    return steps;
  }

  public void startStatement(long bytesInTables) {
    storedBytes = bytesInTables;
    stepsBeforeStatement = steps;
    heldBytes = 0;
  }

  /** One row read, joined or produced. */
  public void step() {
    WorkMeter.charge(WorkMeter.NODE);
    if (++steps - stepsBeforeStatement > MOST_STEPS) {
      throw new Unsupported("a statement that handles more than 50 million rows");
    }
  }

  /** A row version or an index entry is stored. */
  public void store(Heap heap, long bytes) {
    heap.addFootprint(bytes);
    storedBytes += bytes;
    check();
  }

  /** A row is kept until the statement ends, for a sort, a hash table or the result. */
  public void hold(long bytes) {
    heldBytes += bytes;
    check();
  }

  /** Roughly what the values take on the Java heap. */
  public static long sizeOf(@Nullable Object[] values) {
    long bytes = 16;
    for (Object value : values) {
      bytes += value == null ? 4 : value instanceof String text ? 48L + text.length() : 28;
    }
    return bytes;
  }

  private void check() {
    WorkMeter.charge(WorkMeter.NODE);
    if (storedBytes + heldBytes > MOST_MEGABYTES << 20) {
      throw new Unsupported("more than " + MOST_MEGABYTES + " MB of rows");
    }
  }
}
