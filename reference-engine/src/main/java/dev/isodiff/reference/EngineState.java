package dev.isodiff.reference;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The state of an observed database between two steps.
 *
 * @param ids the commit log, from the last id before the observation; old ones may be left out
 * @param sireadLocks the SIREAD locks, which can outlive their transaction
 * @param rwConflicts the read-write edges between the transactions that SSI still remembers
 */
public record EngineState(
    List<TableHeap> tables,
    List<SessionState> sessions,
    List<TransactionId> ids,
    long nextId,
    List<LockEntry> locks,
    List<SireadLock> sireadLocks,
    List<RwConflict> rwConflicts) {

  /**
   * A table's storage. While a transaction that rewrites it is open, a table has two.
   *
   * @param versions in heap order; of a large table, those that were changed last
   * @param stored how many there are in all
   * @param added the addresses of those that are new since the previous state
   * @param removed those of the previous state that have since been pruned or vacuumed away
   */
  public record TableHeap(
      String name,
      List<String> columns,
      List<StoredVersion> versions,
      int stored,
      Set<String> added,
      List<StoredVersion> removed) {}

  /**
   * One session.
   *
   * @param transaction empty outside a transaction, and once an error has aborted it
   * @param waitsFor the sessions that it waits for
   */
  public record SessionState(
      String session,
      Response.Status status,
      Optional<OpenTransaction> transaction,
      List<String> waitsFor) {}

  /**
   * A running transaction.
   *
   * @param level as it is run: read committed, repeatable read or serializable
   * @param snapshot the one that it keeps, or else that of its waiting statement
   */
  public record OpenTransaction(
      VirtualXid vxid,
      String level,
      Optional<TransactionId> id,
      Optional<SnapshotBounds> snapshot) {}

  /**
   * A lock of the lock manager. Row locks are in the versions' headers.
   *
   * @param mode as {@code pg_locks} names it
   */
  public record LockEntry(String session, LockedObject target, String mode, boolean granted) {}

  /** A SIREAD lock. */
  public record SireadLock(VirtualXid reader, LockedObject target) {}

  /** The writer changed what the reader read, and the reader did not see the change. */
  public record RwConflict(VirtualXid reader, VirtualXid writer) {}

  /**
   * What a lock is on.
   *
   * @param name of a relation; or an id, or a key
   * @param place a page's number or a version's address; otherwise empty
   */
  public record LockedObject(Kind kind, String name, String place) {
    /** The kinds of target. */
    public enum Kind {
      TABLE,
      INDEX,
      SEQUENCE,
      VIEW,
      DEFINITION,
      PAGE,
      INDEX_PAGE,
      ROW,
      TRANSACTION,
      /** A session's open transaction, which may have no id. The name is the session's. */
      VIRTUAL_TRANSACTION,
      SPECULATIVE_INSERT,
      ADVISORY
    }
  }
}
