package dev.isodiff.reference.exec;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.transaction.ResourceBudget;
import dev.isodiff.reference.transaction.Transaction;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of a program: its frame, its tables, and the snapshot that it reads from. */
public final class ExecutorState extends Frame {
  private final ExecutorContext environment;
  private final Transaction transaction;
  private final List<Table> tables;
  private final Snapshot snapshot;
  private final @Nullable Snapshot crosscheck;
  private final @Nullable Object[] states;
  private @Nullable Frame recheckRows;
  private @Nullable BitSet recheckSlots;

  /** Takes, for a foreign-key action above read committed, the transaction's own snapshot too. */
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

  public void load(int slot, Table table, RowVersion version) {
    rows[slot] = table.definition().rowOf(version);
    versions[slot] = version;
  }

  /** A copy of the frame, in which newer versions can be tried while the scans here go on. */
  public ExecutorState copyFrame() {
    return new ExecutorState(this);
  }

  /**
   * The re-check after a wait. Runs the plan with each of those slots held to the row now in it,
   * and gives the frame of its first row, or null if the rows no longer qualify. Subqueries run
   * under the old snapshot.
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

  /** During a re-check, the one row of that slot; otherwise null. */
  public @Nullable RowIterator evalPlanQualRow(int slot) {
    if (recheckRows == null || recheckSlots == null || !recheckSlots.get(slot)) {
      return null;
    }
    rows[slot] = recheckRows.rows[slot];
    versions[slot] = recheckRows.versions[slot];
    return rows[slot] == null ? RowIterator.EMPTY : RowIterator.once();
  }
}
