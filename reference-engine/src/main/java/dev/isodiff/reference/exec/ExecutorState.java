package dev.isodiff.reference.exec;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.transaction.ResourceBudget;
import dev.isodiff.reference.transaction.Transaction;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state of one run of a plan: the current row of each slot, the open tables and the snapshot.
 * It has the part of PostgreSQL's {@code EState}.
 */
public final class ExecutorState extends Frame {
  private final ExecutorContext environment;
  private final Transaction transaction;
  private final List<Table> tables;
  private final Snapshot snapshot;
  private final @Nullable Snapshot crosscheck;
  private final @Nullable Object[] states;

  /**
   * Set only during EvalPlanQual: the frame whose rows the scans of {@code recheckSlots} return.
   */
  private @Nullable Frame recheckRows;

  private @Nullable BitSet recheckSlots;

  /**
   * Set only for a cursor: by table oid, the versions that LockRows has locked for the current row.
   */
  private @Nullable Map<Integer, List<RowVersion>> lockedRows;

  /**
   * Starts a run.
   *
   * @param crosscheck null, except for a foreign-key action above read committed: the transaction's
   *     own snapshot
   */
  public ExecutorState(
      PlannedStatement planned,
      List<Table> tables,
      ExecutorContext environment,
      Snapshot snapshot,
      @Nullable Snapshot crosscheck) {
    super(planned.slots(), environment);
    this.environment = environment;
    this.transaction = environment.transaction();
    this.tables = tables;
    this.snapshot = snapshot;
    this.crosscheck = crosscheck;
    this.states = new Object[planned.states()];
  }

  private ExecutorState(ExecutorState parent) {
    super(parent.rows.length, parent.environment);
    environment = parent.environment;
    transaction = parent.transaction;
    tables = parent.tables;
    snapshot = parent.snapshot;
    crosscheck = parent.crosscheck;
    states = parent.states;
    System.arraycopy(parent.rows, 0, rows, 0, rows.length);
    System.arraycopy(parent.versions, 0, versions, 0, versions.length);
  }

  public ExecutorContext environment() {
    return environment;
  }

  public @Nullable StatementObserver observer() {
    return environment.observer();
  }

  public Transaction transaction() {
    return transaction;
  }

  public ResourceBudget budget() {
    return transaction().system().budget();
  }

  public Table table(int number) {
    return tables.get(number);
  }

  /** That table or, if it is partitioned, the partition that stores the version. */
  public Table holderOf(int number, RowVersion version) {
    Table table = tables.get(number);
    return table.partitioning() == null ? table : environment.catalog().holderOf(table, version);
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public @Nullable Snapshot crosscheck() {
    return crosscheck;
  }

  /** What a WITH query or an uncorrelated subquery has produced so far. */
  public @Nullable Object state(int id) {
    return states[id];
  }

  public void setState(int id, @Nullable Object state) {
    states[id] = state;
  }

  public @Nullable Map<Integer, List<RowVersion>> lockedRows() {
    return lockedRows;
  }

  public void trackLockedRows() {
    lockedRows = new HashMap<>();
  }

  public void load(int slot, Table table, RowVersion version) {
    rows[slot] = table.definition().rowOf(version);
    versions[slot] = version;
  }

  /**
   * A copy with the same current rows. Newer versions can be loaded into it without disturbing the
   * scans that run here.
   */
  public ExecutorState copyFrame() {
    return new ExecutorState(this);
  }

  /**
   * EvalPlanQual: the re-check that read committed makes when a row that a statement wants to
   * change or lock has been updated since its snapshot. The caller has loaded the row's latest
   * version into this frame. The plan runs again, with each scan of those slots returning only the
   * row now in its slot. Subqueries still read through the old snapshot. See "EvalPlanQual" in
   * PostgreSQL's {@code executor/README}.
   *
   * @return a frame with the row that the plan then gives, or null if the row no longer qualifies
   */
  public @Nullable ExecutorState evalPlanQual(PlanNode plan, BitSet slots) {
    ExecutorState recheck = copyFrame();
    recheck.recheckRows = this;
    recheck.recheckSlots = slots;
    boolean holds = plan.open(recheck).next();
    if (observer() != null) {
      observer().rechecked(this, plan, holds);
    }
    return holds ? recheck : null;
  }

  /**
   * During EvalPlanQual, the single row that a scan of that slot has to return in place of its own.
   * Otherwise null.
   */
  public @Nullable RowIterator evalPlanQualRow(int slot) {
    if (recheckRows == null || recheckSlots == null || !recheckSlots.get(slot)) {
      return null;
    }
    rows[slot] = recheckRows.rows[slot];
    versions[slot] = recheckRows.versions[slot];
    return rows[slot] == null ? RowIterator.EMPTY : RowIterator.once();
  }
}
