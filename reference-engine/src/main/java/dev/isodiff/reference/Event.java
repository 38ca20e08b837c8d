package dev.isodiff.reference;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** Something that an observed database did. */
public sealed interface Event {
  /** The step whose statement was running, which after a wait is not the last one issued. */
  int step();

  /** A statement starts to read, from that snapshot. */
  record Started(int step, Actor actor, SnapshotBounds snapshot, boolean kept, boolean reused)
      implements Event {}

  /**
   * How a snapshot judged a table's versions when the reading began.
   *
   * @param judgements in heap order; of a large table, those that matter most
   * @param stored how many versions there were in all
   */
  record Read(
      int step,
      Actor actor,
      Reader reader,
      String table,
      SnapshotBounds snapshot,
      List<Judgement> judgements,
      int stored)
      implements Event {}

  /** On whose behalf a table is read. */
  enum Reader {
    STATEMENT,
    FUNCTION,
    FOREIGN_KEY
  }

  /**
   * One version, as one snapshot sees it. Under rules 2, 3 and 7, the answer is the opposite of the
   * usual one if the running command has itself made the change.
   */
  record Judgement(StoredVersion version, boolean visible, int rule) {}

  /** A transaction or subtransaction gets its id. */
  record Assigned(int step, Actor actor, TransactionId id) implements Event {}

  /**
   * Rows are inserted, updated or deleted.
   *
   * @param before the first row's old version, unless it is inserted
   * @param after its new version, unless it is deleted
   * @param rows how many are changed in that way
   */
  record Wrote(
      int step,
      Actor actor,
      String table,
      Optional<StoredVersion> before,
      Optional<StoredVersion> after,
      int rows)
      implements Event {}

  /** A statement could not have the version that its snapshot showed. */
  record Contended(
      int step, Actor actor, String table, StoredVersion seen, StoredVersion newest, Upshot upshot)
      implements Event {}

  /** What came of it. */
  enum Upshot {
    /** It followed the row to its newest version, and the condition still held. */
    STILL_MATCHES,
    NO_LONGER_MATCHES,
    DELETED,
    /** Its transaction keeps one snapshot, and so fails. */
    CANNOT_FOLLOW,
    /** It was told not to wait. */
    LOCKED
  }

  /** ON CONFLICT finds its key in that version, with no regard to the snapshot. */
  record KeyTaken(int step, Actor actor, String table, StoredVersion version) implements Event {}

  /**
   * SSI notes a read-write edge.
   *
   * @param onRead whether the reader came second
   */
  record EdgeFound(int step, Insides.Edge edge, Insides.Target target, boolean onRead)
      implements Event {}

  /** Two read-write edges in a row, whose far end has committed, doom the victim. */
  record Doomed(int step, Actor first, Actor pivot, Actor last, Actor victim) implements Event {}

  /**
   * The victim's wait closes a cycle.
   *
   * @param waits whom each session waited for at that moment
   */
  record Deadlocked(int step, String victim, SortedMap<String, List<String>> waits)
      implements Event {}

  /** A transaction commits or aborts. */
  record Ended(int step, Actor actor, Optional<TransactionId> id, boolean committed)
      implements Event {}
}
