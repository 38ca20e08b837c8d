package dev.isodiff.reference.lock;

/** What a lock is on. */
public sealed interface LockTarget {
  /** A table, view or sequence. */
  record Relation(int oid) implements LockTarget {}

  /** A foreign key or a view's query, when it is about to be dropped. */
  record Definition(int oid) implements LockTarget {}

  /** The first place in line for a row version, held only while waiting for its lockers. */
  record Row(int relation, int page, int line) implements LockTarget {}

  /** Held by its transaction to the end, so that others can wait for that end. */
  record TransactionId(int xid) implements LockTarget {}

  /** Held while an INSERT ... ON CONFLICT may still take its new row back. */
  record SpeculativeInsert(int xid) implements LockTarget {}

  /** An application's lock. One 64-bit key and a pair of 32-bit keys never meet. */
  record Advisory(long key, boolean pair) implements LockTarget {}
}
