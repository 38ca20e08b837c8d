package dev.isodiff.reference.lock;

/** What a lock is on (PostgreSQL's {@code LOCKTAG}). */
public sealed interface LockTag {
  /** A table, index, view or sequence. */
  record Relation(int oid) implements LockTag {}

  /**
   * An object that is no relation, such as a foreign key or an enum. It is locked to be dropped or
   * changed.
   */
  record DatabaseObject(int oid) implements LockTag {}

  /** A row version's tuple lock. It is not the row lock: it only orders those who wait for that. */
  record Tuple(int relation, int page, int line) implements LockTag {}

  /** Held by its transaction to the end, so that others can wait for that end. */
  record TransactionId(int xid) implements LockTag {}

  /**
   * Stands for a transaction that may have no id. As on PostgreSQL's fast path, it is entered only
   * once somebody wants to wait for it.
   */
  record VirtualTransaction(int pid, int number) implements LockTag {}

  /** Held while an INSERT ... ON CONFLICT may still take its new row back. */
  record SpeculativeInsert(int xid) implements LockTag {}

  /** An advisory lock. A 64-bit key never conflicts with a pair of 32-bit keys. */
  record Advisory(long key, boolean pair) implements LockTag {}
}
