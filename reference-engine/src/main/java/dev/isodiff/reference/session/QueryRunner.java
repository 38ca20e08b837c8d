package dev.isodiff.reference.session;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.Parameters;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlannedStatement;
import dev.isodiff.reference.exec.StatementObserver;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.plan.Planner;
import dev.isodiff.reference.query.BoundStatement;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.system.SqlFunctions;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Binds, plans and runs a session's SELECT, INSERT, UPDATE and DELETE statements, each under the
 * right snapshot.
 */
final class QueryRunner {
  private static final int DEEPEST_CALLS = 20;
  private static final long ALL_ROWS = Long.MAX_VALUE;

  private record ReadyPlan(PlannedStatement planned, List<Table> tables) {}

  private final SessionBackend backend;
  private final SessionSettings settings;
  private @Nullable Snapshot active;
  private int callDepth;

  QueryRunner(SessionBackend backend, SessionSettings settings) {
    this.backend = backend;
    this.settings = settings;
  }

  Snapshot activeSnapshot() {
    return active != null ? active : backend.transaction().snapshots().forStatement();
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
      if (!table.hasShape(use.shape(), backend.transaction())) {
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

  /** Each statement of a volatile function has a snapshot of its own; others share the caller's. */
  List<@Nullable Object[]> call(CatalogObject.SqlFunction function, @Nullable Object[] arguments) {
    if (callDepth == DEEPEST_CALLS) {
      throw new Unsupported(
          "SQL functions that call each other more than " + DEEPEST_CALLS + " deep");
    }
    List<Constant> values = new ArrayList<>();
    function.parameters().forEach(type -> values.add(new Constant(type, arguments[values.size()])));
    Parameters parameters = new Parameters(values, function.declaration());
    boolean isVolatile = function.declaration().volatility() == DdlStatement.Volatility.VOLATILE;
    StatementResult last = StatementResult.DONE;
    callDepth++;
    try {
      for (Iterator<DataStatement> body = function.body().iterator(); body.hasNext(); ) {
        DataStatement statement = body.next();
        ReadyPlan ready = plan(Binder.bind(statement, parameters, backend));
        boolean firstRowOnly =
            !body.hasNext()
                && !function.declaration().returnsSet()
                && statement instanceof Query query
                && query.with().tables().isEmpty();
        long rows = firstRowOnly ? 1 : ALL_ROWS;
        if (!isVolatile && ready.planned.writingCommand() != null) {
          throw SqlState.FEATURE_NOT_SUPPORTED.error(
              ready.planned.writingCommand() + " is not allowed in a non-volatile function");
        }
        last =
            isVolatile
                ? runWithTriggers(ready, rows)
                : execute(ready, activeSnapshot(), null, rows, false);
      }
    } finally {
      callDepth--;
    }
    return last instanceof StatementResult.Rows rows
        ? SqlFunctions.asDeclared(function, rows, backend)
        : List.of();
  }

  private ReadyPlan plan(BoundStatement bound) {
    PlannedStatement planned = Planner.plan(bound, settings.current(), backend);
    CatalogView catalog = backend.catalog();
    List<Table> tables =
        bound.tables().stream().map(use -> catalog.openTable(use.name(), use.mode())).toList();
    return new ReadyPlan(planned, withIndexLocks(tables, bound.tables()));
  }

  private StatementResult runWithTriggers(ReadyPlan ready, long mostRows) {
    Transaction transaction = backend.transaction();
    transaction.incrementCommandCounter();
    Snapshot snapshot = transaction.snapshots().forStatement();
    return backend
        .afterTriggers()
        .runWithTriggers(() -> execute(ready, snapshot, null, mostRows, false));
  }

  private StatementResult execute(
      ReadyPlan ready,
      Snapshot snapshot,
      @Nullable Snapshot crosscheck,
      long mostRows,
      boolean forConstraint) {
    String writingCommand = ready.planned.writingCommand();
    if (writingCommand != null) {
      backend.transaction().requireWritable(writingCommand);
      backend.transaction().useCommandId();
    }
    Snapshot outer = active;
    active = snapshot;
    try {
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
                    : callDepth > 0
                        ? StatementObserver.Purpose.FUNCTION
                        : StatementObserver.Purpose.STATEMENT);
      }
      return ready.planned.run(execution, mostRows);
    } finally {
      active = outer;
    }
  }
}
