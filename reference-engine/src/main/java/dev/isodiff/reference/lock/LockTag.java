package dev.isodiff.reference.lock;

/** What a lock is on. */
public sealed interface LockTag {
  /** A table, view or sequence. */
  record Relation(int oid) implements LockTag {}

  /** A foreign key or a view's query, when it is about to be dropped. */
  record DatabaseObject(int oid) implements LockTag {}

  /** The first place in line for a row version, held only while waiting for its lockers. */
  record Tuple(int relation, int page, int line) implements LockTag {}

  /** Held by its transaction to the end, so that others can wait for that end. */
  record TransactionId(int xid) implements LockTag {}

  /** Held while an INSERT ... ON CONFLICT may still take its new row back. */
  record SpeculativeInsert(int xid) implements LockTag {}

  /** An application's lock. One 64-bit key and a pair of 32-bit keys never meet. */
  record Advisory(long key, boolean pair) implements LockTag {}
}
