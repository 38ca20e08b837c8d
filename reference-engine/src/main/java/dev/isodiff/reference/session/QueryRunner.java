package dev.isodiff.reference.session;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.Parameters;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlannedStatement;
import dev.isodiff.reference.exec.Portal;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.exec.StatementObserver;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.plan.Planner;
import dev.isodiff.reference.query.BoundStatement;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.transaction.Transaction;
import dev.isodiff.reference.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Binds, plans and runs a session's SELECT, INSERT, UPDATE and DELETE statements, each under the
 * right snapshot.
 */
final class QueryRunner {

  private static final long ALL_ROWS = Long.MAX_VALUE;

  private record ReadyPlan(PlannedStatement planned, List<Table> tables) {}

  private final SessionBackend backend;
  private final SessionSettings settings;
  private @Nullable Snapshot active;

  /** The plans that have started and not ended. */
  private final List<ReadyPlan> running = new ArrayList<>(2);

  private final List<OpenQuery> portals = new ArrayList<>(0);

  QueryRunner(SessionBackend backend, SessionSettings settings) {
    this.backend = backend;
    this.settings = settings;
  }

  Snapshot activeSnapshot() {
    return active != null ? active : backend.transaction().snapshots().forStatement();
  }

  boolean isInUse(int oid) {
    return Stream.concat(running.stream(), portals.stream().map(portal -> portal.ready))
        .flatMap(ready -> ready.tables.stream())
        .anyMatch(table -> table.oid() == oid);
  }

  /** Most statements fix the transaction's snapshot before they do anything else. */
  void takeSnapshot() {
    backend.transaction().snapshots().forStatement();
  }

  StatementResult runCached(DataStatement statement, ParsedStatement cache) {
    takeSnapshot();
    Map<String, String> planSettings = settings.current().affectingPlans();
    ParsedStatement.Plan plan = cache.plan;
    List<Table> tables =
        plan != null && plan.settings().equals(planSettings) ? reopen(plan.tables()) : null;
    if (plan != null && tables != null) {
      return runWithTriggers(new ReadyPlan(plan.planned(), tables), ALL_ROWS);
    }
    BoundStatement bound = Binder.bind(statement, Parameters.NONE, backend);
    ReadyPlan ready = plan(bound);
    if (bound.reusable()) {
      cache.plan = new ParsedStatement.Plan(ready.planned, bound.tables(), planSettings);
    }
    return runWithTriggers(ready, ALL_ROWS);
  }

  /** Takes the locks that binding would. Null if a table is not as the plan found it. */
  private @Nullable List<Table> reopen(List<BoundStatement.TableUse> uses) {
    CatalogView catalog = backend.catalog();
    List<Table> tables = new ArrayList<>(uses.size());
    for (BoundStatement.TableUse use : uses) {
      if (!(catalog.lock(use.name(), use.mode(), true)
          instanceof CatalogObject.StoredTable stored)) {
        return null;
      }
      Table table = catalog.assemble(stored);
      if (table.partitioning() != null || !table.hasShape(use.shape(), backend.transaction())) {
        return null;
      }
      tables.add(table);
    }
    return withIndexLocks(tables, uses);
  }

  private List<Table> withIndexLocks(List<Table> tables, List<BoundStatement.TableUse> uses) {
    for (int i = 0; i < tables.size(); i++) {
      if (uses.get(i).locksIndexes()) {
        for (CatalogObject.StoredIndex index : tables.get(i).indexes()) {
          backend.transaction().lock(new LockTag.Relation(index.oid()), uses.get(i).mode(), true);
        }
      }
    }
    return tables;
  }

  StatementResult run(DataStatement statement, Parameters parameters) {
    return runWithTriggers(plan(Binder.bind(statement, parameters, backend)), ALL_ROWS);
  }

  StatementResult runForConstraint(
      DataStatement statement, List<Constant> values, boolean seeNewest) {
    Transaction transaction = backend.transaction();
    ReadyPlan ready = plan(Binder.bind(statement, Parameters.of(values), backend));
    transaction.incrementCommandCounter();
    Snapshot own = transaction.snapshots().forStatement();
    return seeNewest && transaction.usesTransactionSnapshot()
        ? execute(ready, transaction.snapshots().latest(), own, 1, true)
        : execute(ready, own, null, 1, true);
  }

  /**
   * Runs a statement of a function. That of a volatile function has a snapshot of its own; that of
   * a read-only one shares its caller's.
   */
  StatementResult runNested(
      DataStatement statement, Parameters parameters, boolean readOnly, long mostRows) {
    return backend
        .transaction()
        .system()
        .budget()
        .nested(
            () -> {
              ReadyPlan ready = planNested(statement, parameters, readOnly, false);
              // A WITH query that changes rows runs to its end, however few rows are wanted.
              long rows = changesRowsInWith(statement) ? ALL_ROWS : mostRows;
              return readOnly
                  ? execute(ready, activeSnapshot(), null, rows, false)
                  : runWithTriggers(ready, rows);
            });
  }

  static boolean changesRowsInWith(DataStatement statement) {
    return statement.with().tables().stream().anyMatch(table -> !(table.body() instanceof Query));
  }

  private ReadyPlan planNested(
      DataStatement statement, Parameters parameters, boolean readOnly, boolean forCursor) {
    takeSnapshot();
    ReadyPlan ready = plan(Binder.bind(statement, parameters, backend), forCursor);
    if (readOnly && ready.planned.writingCommand() != null) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          ready.planned.writingCommand() + " is not allowed in a non-volatile function");
    }
    return ready;
  }

  /**
   * Takes the query's snapshot and table locks now. It reads and locks rows only as they are
   * fetched.
   */
  Portal open(Query query, Parameters parameters, boolean readOnly, boolean forCursor) {
    ReadyPlan ready =
        backend
            .transaction()
            .system()
            .budget()
            .nested(() -> planNested(query, parameters, readOnly, forCursor));
    backend.transaction().incrementCommandCounter();
    Snapshot snapshot =
        readOnly ? activeSnapshot() : backend.transaction().snapshots().forStatement();
    return new OpenQuery(ready, start(ready, snapshot, null, false));
  }

  private final class OpenQuery implements Portal {
    private final ReadyPlan ready;
    private final ExecutorState execution;
    private @Nullable RowIterator rows;

    OpenQuery(ReadyPlan ready, ExecutorState execution) {
      this.ready = ready;
      this.execution = execution;
      execution.trackLockedRows();
      execution.transaction().snapshots().register(execution.snapshot());
      portals.add(this);
    }

    @Override
    public List<String> names() {
      return ready.planned.names();
    }

    @Override
    public List<Type> types() {
      return ready.planned.types();
    }

    @Override
    public @Nullable Object @Nullable [] next() {
      Snapshot outer = active;
      active = execution.snapshot();
      try {
        if (rows == null) {
          rows = ready.planned.root().open(execution);
        }
        if (rows.next()) {
          return ready.planned.currentRow(execution);
        }
        rows = RowIterator.EMPTY;
        return null;
      } finally {
        active = outer;
      }
    }

    @Override
    public List<RowVersion> lockedIn(int table) {
      return requireNonNull(execution.lockedRows()).getOrDefault(table, List.of());
    }

    @Override
    public void close() {
      execution.transaction().snapshots().unregister(execution.snapshot());
      portals.remove(this);
    }
  }

  /**
   * Runs a routine that reads through the snapshot of the moment, unless a statement has set one.
   */
  <T> T withSnapshot(Supplier<T> routine) {
    Snapshot outer = active;
    active = activeSnapshot();
    try {
      return routine.get();
    } finally {
      active = outer;
    }
  }

  private ReadyPlan plan(BoundStatement bound) {
    return plan(bound, false);
  }

  private ReadyPlan plan(BoundStatement bound, boolean forCursor) {
    PlannedStatement planned = Planner.plan(bound, settings.current(), backend, forCursor);
    CatalogView catalog = backend.catalog();
    List<Table> tables =
        bound.tables().stream().map(use -> catalog.openTable(use.name(), use.mode())).toList();
    return new ReadyPlan(planned, withIndexLocks(tables, bound.tables()));
  }

  private StatementResult runWithTriggers(ReadyPlan ready, long mostRows) {
    Transaction transaction = backend.transaction();
    transaction.incrementCommandCounter();
    Snapshot snapshot = transaction.snapshots().forStatement();
    Snapshot outer = active;
    active = snapshot;
    running.add(ready);
    try {
      return backend
          .afterTriggers()
          .runWithTriggers(() -> ready.planned.run(start(ready, snapshot, null, false), mostRows));
    } finally {
      running.remove(running.size() - 1);
      active = outer;
    }
  }

  private StatementResult execute(
      ReadyPlan ready,
      Snapshot snapshot,
      @Nullable Snapshot crosscheck,
      long mostRows,
      boolean forConstraint) {
    Snapshot outer = active;
    active = snapshot;
    try {
      return ready.planned.run(start(ready, snapshot, crosscheck, forConstraint), mostRows);
    } finally {
      active = outer;
    }
  }

  private ExecutorState start(
      ReadyPlan ready, Snapshot snapshot, @Nullable Snapshot crosscheck, boolean forConstraint) {
    String writingCommand = ready.planned.writingCommand();
    if (writingCommand != null) {
      backend.transaction().requireWritable(writingCommand);
      backend.transaction().useCommandId();
    }
    ExecutorState execution =
        new ExecutorState(ready.planned, ready.tables, backend, snapshot, crosscheck);
    if (backend.observer() != null) {
      backend
          .observer()
          .executing(
              execution,
              ready.tables,
              forConstraint
                  ? StatementObserver.Purpose.CONSTRAINT
                  : backend.routines().isRunning()
                      ? StatementObserver.Purpose.FUNCTION
                      : StatementObserver.Purpose.STATEMENT);
    }
    return execution;
  }
}
