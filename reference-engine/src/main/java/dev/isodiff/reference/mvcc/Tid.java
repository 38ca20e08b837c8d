package dev.isodiff.reference.mvcc;

/**
 * A tuple id: a version's address, which SQL shows as {@code ctid}. Its page and line are packed
 * into an int that sorts in heap order.
 */
public final class Tid {
  private static final int LINE_BITS = 9;

  private Tid() {}

  /** Pages count from 0, lines from 1. */
  public static int of(int page, int line) {
    return page << LINE_BITS | line;
  }

  public static int page(int tid) {
    return tid >>> LINE_BITS;
  }

  public static int line(int tid) {
    return tid & ((1 << LINE_BITS) - 1);
  }

  public static String format(int tid) {
    return "(" + page(tid) + "," + line(tid) + ")";
  }
}
