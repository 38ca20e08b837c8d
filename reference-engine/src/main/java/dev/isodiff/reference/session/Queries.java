package dev.isodiff.reference.session;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.Parameters;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Schema;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.Answer;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Program;
import dev.isodiff.reference.exec.StatementObserver;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.lock.LockTarget;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.plan.Planner;
import dev.isodiff.reference.query.BoundStatement;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.Definition;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.system.SqlFunctions;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds, plans and runs a session's queries and changes, each under the right snapshot. */
final class Queries {
  private static final int DEEPEST_CALLS = 20;
  private static final long ALL_ROWS = Long.MAX_VALUE;

  private record Ready(Program program, List<Table> tables) {}

  private final SessionBackend backend;
  private final SessionSettings settings;
  private @Nullable Snapshot active;
  private int callDepth;

  Queries(SessionBackend backend, SessionSettings settings) {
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

  Answer runCached(DataStatement statement, ParsedStatement cache) {
    takeSnapshot();
    Map<String, String> planSettings = settings.current().affectingPlans();
    ParsedStatement.Plan plan = cache.plan;
    List<Table> tables =
        plan != null && plan.settings().equals(planSettings) ? reopen(plan.tables()) : null;
    if (plan != null && tables != null) {
      return runWithChecks(new Ready(plan.program(), tables), ALL_ROWS);
    }
    BoundStatement bound = Binder.bind(statement, Parameters.NONE, backend);
    Ready ready = plan(bound);
    if (bound.reusable()) {
      cache.plan = new ParsedStatement.Plan(ready.program, bound.tables(), planSettings);
    }
    return runWithChecks(ready, ALL_ROWS);
  }

  /** Takes the locks that binding would. Null if a table is not as the plan found it. */
  private @Nullable List<Table> reopen(List<BoundStatement.TableUse> uses) {
    Schema schema = backend.schema();
    List<Table> tables = new ArrayList<>(uses.size());
    for (BoundStatement.TableUse use : uses) {
      if (!(schema.lock(use.name(), use.mode(), true)
          instanceof CatalogObject.StoredTable stored)) {
        return null;
      }
      Table table = schema.assemble(stored);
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
          backend
              .transaction()
              .lock(new LockTarget.Relation(index.oid()), uses.get(i).mode(), true);
        }
      }
    }
    return tables;
  }

  Answer run(DataStatement statement, Parameters parameters) {
    return runWithChecks(plan(Binder.bind(statement, parameters, backend)), ALL_ROWS);
  }

  Answer runForConstraint(DataStatement statement, List<Constant> values, boolean seeNewest) {
    Transaction transaction = backend.transaction();
    Ready ready = plan(Binder.bind(statement, Parameters.of(values), backend));
    transaction.nextCommand();
    Snapshot own = transaction.snapshots().forStatement();
    return seeNewest && transaction.keepsSnapshot()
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
    boolean isVolatile = function.declaration().volatility() == Definition.Volatility.VOLATILE;
    Answer last = Answer.DONE;
    callDepth++;
    try {
      for (Iterator<DataStatement> body = function.body().iterator(); body.hasNext(); ) {
        DataStatement statement = body.next();
        Ready ready = plan(Binder.bind(statement, parameters, backend));
        boolean firstRowOnly =
            !body.hasNext()
                && !function.declaration().returnsSet()
                && statement instanceof Query query
                && query.with().tables().isEmpty();
        long rows = firstRowOnly ? 1 : ALL_ROWS;
        if (!isVolatile && ready.program.writingCommand() != null) {
          throw SqlState.FEATURE_NOT_SUPPORTED.error(
              ready.program.writingCommand() + " is not allowed in a non-volatile function");
        }
        last =
            isVolatile
                ? runWithChecks(ready, rows)
                : execute(ready, activeSnapshot(), null, rows, false);
      }
    } finally {
      callDepth--;
    }
    return last instanceof Answer.Rows rows
        ? SqlFunctions.asDeclared(function, rows, backend)
        : List.of();
  }

  private Ready plan(BoundStatement bound) {
    Program program = Planner.plan(bound, settings.current(), backend);
    Schema schema = backend.schema();
    List<Table> tables =
        bound.tables().stream().map(use -> schema.openTable(use.name(), use.mode())).toList();
    return new Ready(program, withIndexLocks(tables, bound.tables()));
  }

  private Answer runWithChecks(Ready ready, long mostRows) {
    Transaction transaction = backend.transaction();
    transaction.nextCommand();
    Snapshot snapshot = transaction.snapshots().forStatement();
    return backend.pendingChecks().around(() -> execute(ready, snapshot, null, mostRows, false));
  }

  private Answer execute(
      Ready ready,
      Snapshot snapshot,
      @Nullable Snapshot crosscheck,
      long mostRows,
      boolean forConstraint) {
    String writingCommand = ready.program.writingCommand();
    if (writingCommand != null) {
      backend.transaction().requireWritable(writingCommand);
      backend.transaction().claimCommandId();
    }
    Snapshot outer = active;
    active = snapshot;
    try {
      Execution execution =
          new Execution(ready.program, ready.tables, backend, snapshot, crosscheck);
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
      return ready.program.run(execution, mostRows);
    } finally {
      active = outer;
    }
  }
}
