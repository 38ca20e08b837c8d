package dev.isodiff.reference.exec;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.transaction.Budget;
import dev.isodiff.reference.transaction.Transaction;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of a program: its frame, its tables, and the snapshot that it reads from. */
public final class Execution extends Frame {
  private final Environment environment;
  private final Transaction transaction;
  private final List<Table> tables;
  private final Snapshot snapshot;
  private final @Nullable Snapshot crosscheck;
  private final @Nullable Object[] states;
  private @Nullable Frame pinnedRows;
  private @Nullable BitSet pinnedSlots;

  /** Takes, for a foreign-key action above read committed, the transaction's own snapshot too. */
  public Execution(
      Program program,
      List<Table> tables,
      Environment environment,
      Snapshot snapshot,
      @Nullable Snapshot crosscheck) {
    super(program.slots(), environment);
    this.environment = environment;
    this.transaction = environment.transaction();
    this.tables = tables;
    this.snapshot = snapshot;
    this.crosscheck = crosscheck;
    this.states = new Object[program.states()];
  }

  private Execution(Execution parent) {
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

  public Environment environment() {
    return environment;
  }

  public @Nullable StatementObserver observer() {
    return environment.observer();
  }

  public Transaction transaction() {
    return transaction;
  }

  public Budget budget() {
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
  public Execution fork() {
    return new Execution(this);
  }

  /**
   * The re-check after a wait. Runs the plan with each of those slots held to the row now in it,
   * and gives the frame of its first row, or null if the rows no longer qualify. Subqueries run
   * under the old snapshot.
   */
  public @Nullable Execution recheck(Operator plan, BitSet slots) {
    Execution trial = fork();
    trial.pinnedRows = this;
    trial.pinnedSlots = slots;
    boolean holds = plan.open(trial).next();
    if (observer() != null) {
      observer().rechecked(this, plan, holds);
    }
    return holds ? trial : null;
  }

  /** During a re-check, the one row of that slot; otherwise null. */
  public @Nullable Cursor pinned(int slot) {
    if (pinnedRows == null || pinnedSlots == null || !pinnedSlots.get(slot)) {
      return null;
    }
    rows[slot] = pinnedRows.rows[slot];
    versions[slot] = pinnedRows.versions[slot];
    return rows[slot] == null ? Cursor.EMPTY : Cursor.once();
  }
}
