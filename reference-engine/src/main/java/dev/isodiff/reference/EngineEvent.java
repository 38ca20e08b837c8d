package dev.isodiff.reference;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** Something that an observed database did. */
public sealed interface EngineEvent {
  /** The step whose statement was running, which after a wait is not the last one issued. */
  int step();

  /**
   * A statement starts to read through that snapshot.
   *
   * @param kept whether its transaction keeps one snapshot to its end
   * @param reused whether an earlier statement took the snapshot
   */
  record StatementStarted(
      int step, VirtualXid vxid, SnapshotBounds snapshot, boolean kept, boolean reused)
      implements EngineEvent {}

  /**
   * Which of a table's versions a snapshot saw when the statement began to read.
   *
   * @param checks in heap order; of a large table, those that matter most
   * @param stored how many versions there were in all
   */
  record TableRead(
      int step,
      VirtualXid vxid,
      Reader reader,
      String table,
      SnapshotBounds snapshot,
      List<VisibilityCheck> checks,
      int stored)
      implements EngineEvent {}

  /** On whose behalf a table is read. */
  enum Reader {
    STATEMENT,
    FUNCTION,
    FOREIGN_KEY
  }

  /**
   * Whether one snapshot sees one version, and by which of the ten rules. Under rules 2, 3 and 7
   * the answer is the opposite of the usual one if the running command has itself made the change.
   */
  record VisibilityCheck(StoredVersion version, boolean visible, int rule) {}

  /** A transaction or subtransaction gets its id. */
  record XidAssigned(int step, VirtualXid vxid, TransactionId id) implements EngineEvent {}

  /**
   * Rows are inserted, updated or deleted.
   *
   * @param before the first row's old version, unless it is inserted
   * @param after its new version, unless it is deleted
   * @param rows how many are changed in that way
   */
  record RowsWritten(
      int step,
      VirtualXid vxid,
      String table,
      Optional<StoredVersion> before,
      Optional<StoredVersion> after,
      int rows)
      implements EngineEvent {}

  /**
   * A statement could not lock or change the version that its snapshot showed, because another
   * transaction had got there first.
   */
  record ConcurrentUpdate(
      int step,
      VirtualXid vxid,
      String table,
      StoredVersion seen,
      StoredVersion newest,
      RecheckResult result)
      implements EngineEvent {}

  /** What the statement did about it. The first two are the outcomes of EvalPlanQual. */
  enum RecheckResult {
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
  record UniqueConflict(int step, VirtualXid vxid, String table, StoredVersion version)
      implements EngineEvent {}

  /**
   * A trigger runs, for the first time in this statement. The events that follow may be its work.
   */
  record TriggerFired(
      int step,
      VirtualXid vxid,
      String trigger,
      String table,
      boolean before,
      String operation,
      boolean forEachRow)
      implements EngineEvent {}

  /** A BEFORE ROW trigger returns null, so that its row is not changed. */
  record RowSuppressed(int step, VirtualXid vxid, String trigger, String table)
      implements EngineEvent {}

  /** A function or a procedure of the database runs, for the first time in this statement. */
  record RoutineEntered(int step, VirtualXid vxid, String name) implements EngineEvent {}

  /** An exception block has rolled its subtransaction back, and handles the error. */
  record ErrorCaught(int step, VirtualXid vxid, String sqlState, String message)
      implements EngineEvent {}

  /**
   * SSI records an rw-conflict.
   *
   * @param onRead whether the reader came second
   */
  record RwConflictFound(
      int step, EngineState.RwConflict conflict, EngineState.LockedObject target, boolean onRead)
      implements EngineEvent {}

  /**
   * Two rw-conflicts in a row, {@code first -> pivot -> last}, in which {@code last} committed
   * first. The victim has to fail.
   */
  record DangerousStructure(
      int step, VirtualXid first, VirtualXid pivot, VirtualXid last, VirtualXid victim)
      implements EngineEvent {}

  /**
   * The victim's wait closes a cycle.
   *
   * @param waits whom each session waited for at that moment
   */
  record Deadlock(int step, String victim, SortedMap<String, List<String>> waits)
      implements EngineEvent {}

  /** A transaction commits or aborts. */
  record TransactionEnded(int step, VirtualXid vxid, Optional<TransactionId> id, boolean committed)
      implements EngineEvent {}
}
