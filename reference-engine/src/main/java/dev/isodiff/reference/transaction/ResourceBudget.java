package dev.isodiff.reference.transaction;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.task.WorkMeter;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Counts the rows that a statement handles and the memory that rows take, so that too much of
 * either is refused as unsupported. {@code WorkMeter} limits the computing.
 */
public final class ResourceBudget {
  private static final long MAX_ROWS = 50_000_000;
  private static final long MAX_MEGABYTES = 300;

  private long rowsHandled;
  private long rowsBeforeStatement;
  private long storedBytes;
  private long heldBytes;

  /** Rows handled since the database was made or copied. */
  public long rowsHandled() {
    return rowsHandled;
  }

  public void startStatement(long bytesInTables) {
    storedBytes = bytesInTables;
    rowsBeforeStatement = rowsHandled;
    heldBytes = 0;
  }

  /** One row read, joined or produced. */
  public void countRow() {
    WorkMeter.charge(WorkMeter.NODE);
    if (++rowsHandled - rowsBeforeStatement > MAX_ROWS) {
      throw new Unsupported("a statement that handles more than 50 million rows");
    }
  }

  /** A row version or an index entry is stored. */
  public void store(Heap heap, long bytes) {
    heap.addMemoryBytes(bytes);
    storedBytes += bytes;
    check();
  }

  /**
   * Counts memory that the statement keeps until it ends, for a sort, a hash table or its result.
   */
  public void hold(long bytes) {
    heldBytes += bytes;
    check();
  }

  /**
   * Runs a statement within a function, and frees what it held, since the outer statement may run
   * many of them.
   */
  public <T> T nested(Supplier<T> statement) {
    long before = heldBytes;
    try {
      return statement.get();
    } finally {
      heldBytes = before;
    }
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
    if (storedBytes + heldBytes > MAX_MEGABYTES << 20) {
      throw new Unsupported("more than " + MAX_MEGABYTES + " MB of rows");
    }
  }
}
