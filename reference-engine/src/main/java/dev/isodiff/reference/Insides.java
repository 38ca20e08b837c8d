package dev.isodiff.reference;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * An observed database between two steps.
 *
 * @param ids the commit log, from the last id before the observation; old ones may be left out
 * @param readLocks the SIREAD locks, which can outlive their transaction
 * @param edges the read-write edges between the transactions that SSI still remembers
 */
public record Insides(
    List<Heap> tables,
    List<Standing> sessions,
    List<TransactionId> ids,
    long nextId,
    List<Lock> locks,
    List<ReadLock> readLocks,
    List<Edge> edges) {

  /**
   * A table's storage. While a transaction that rewrites it is open, a table has two.
   *
   * @param versions in heap order; of a large table, those that were changed last
   * @param stored how many there are in all
   * @param fresh the addresses of those that are new since the last look
   * @param removed those of the last look that have since been pruned or vacuumed away
   */
  public record Heap(
      String name,
      List<String> columns,
      List<StoredVersion> versions,
      int stored,
      Set<String> fresh,
      List<StoredVersion> removed) {}

  /**
   * One session.
   *
   * @param transaction empty outside a transaction, and once an error has aborted it
   * @param waitsFor the sessions that it waits for
   */
  public record Standing(
      String session, Response.Status status, Optional<Open> transaction, List<String> waitsFor) {}

  /**
   * A running transaction.
   *
   * @param level as it is run: read committed, repeatable read or serializable
   * @param snapshot the one that it keeps, or else that of its waiting statement
   */
  public record Open(
      Actor actor, String level, Optional<TransactionId> id, Optional<SnapshotBounds> snapshot) {}

  /**
   * A lock of the lock manager. Row locks are in the versions' headers.
   *
   * @param mode as {@code pg_locks} names it
   */
  public record Lock(String session, Target target, String mode, boolean granted) {}

  /** A SIREAD lock. */
  public record ReadLock(Actor reader, Target target) {}

  /** The writer changed what the reader read. */
  public record Edge(Actor reader, Actor writer) {}

  /**
   * What a lock is on.
   *
   * @param name of a relation; or an id, or a key
   * @param place a page's number or a version's address; otherwise empty
   */
  public record Target(Kind kind, String name, String place) {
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
      SPECULATIVE_INSERT,
      ADVISORY
    }
  }
}
