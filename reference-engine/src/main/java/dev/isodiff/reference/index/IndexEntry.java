package dev.isodiff.reference.index;

import org.jspecify.annotations.Nullable;

/** A key, and the address of the root of the HOT chain whose versions have that key. */
public final class IndexEntry {
  private final @Nullable Object[] key;
  private final int tid;
  private final int size;

  /** Takes the size in bytes, line pointer included. */
  public IndexEntry(@Nullable Object[] key, int tid, int size) {
    this.key = key;
    this.tid = tid;
    this.size = size;
  }

  public @Nullable Object[] key() {
    return key;
  }

  public int tid() {
    return tid;
  }

  int size() {
    return size;
  }
}
