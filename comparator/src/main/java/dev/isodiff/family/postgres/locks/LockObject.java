package dev.isodiff.family.postgres.locks;

/**
 * What a row of {@code pg_locks} is a lock on.
 *
 * @param id the oid of a relation or of a tuple's table, or a transaction id; otherwise 0
 * @param name a tuple's ctid, an advisory lock's key, or whatever else tells the object apart
 */
public record LockObject(Type type, long id, String name) {
  /** The column {@code locktype}. */
  public enum Type {
    RELATION,
    /** Not the row lock, but the first place in the queue for it. */
    TUPLE,
    TRANSACTION_ID,
    VIRTUAL_TRANSACTION_ID,
    ADVISORY,
    /** A type, a schema, a constraint or the like. Its name is the oid of its catalog. */
    CATALOG_ENTRY,
    /** No lock: it stands for a transaction's snapshot, so that the snapshot is dated like one. */
    SNAPSHOT,
    OTHER
  }

  public static final LockObject SNAPSHOT = new LockObject(Type.SNAPSHOT, 0, "");

  public static LockObject relation(long oid) {
    return new LockObject(Type.RELATION, oid, "");
  }

  public static LockObject tuple(long table, String ctid) {
    return new LockObject(Type.TUPLE, table, ctid);
  }

  public static LockObject transaction(long xid) {
    return new LockObject(Type.TRANSACTION_ID, xid, "");
  }

  public static LockObject virtualTransaction(String id) {
    return new LockObject(Type.VIRTUAL_TRANSACTION_ID, 0, id);
  }

  /** Named as the script wrote it: one 64-bit key, or a pair of 32-bit keys. */
  public static LockObject advisory(long high, long low, boolean pair) {
    String key =
        pair ? (int) high + ", " + (int) low : Long.toString(high << 32 | (low & 0xFFFF_FFFFL));
    return new LockObject(Type.ADVISORY, 0, key);
  }

  public static LockObject catalogEntry(long catalog, long oid) {
    return new LockObject(Type.CATALOG_ENTRY, oid, Long.toString(catalog));
  }

  public static LockObject other(String description) {
    return new LockObject(Type.OTHER, 0, description);
  }
}
