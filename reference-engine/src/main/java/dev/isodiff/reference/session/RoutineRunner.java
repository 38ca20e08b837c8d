package dev.isodiff.reference.session;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.BoundCall;
import dev.isodiff.reference.bind.Parameters;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.Portal;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.exec.TriggerCall;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.plpgsql.PlRoutines;
import dev.isodiff.reference.plpgsql.Spi;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.SqlStatement;
import dev.isodiff.reference.sql.tree.UtilityStatement;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.SqlFunctions;
import dev.isodiff.reference.types.Type;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a session's functions, procedures, triggers and DO blocks, and the SQL within them. */
final class RoutineRunner implements Spi {
  private static final int DEEPEST_CALLS = 20;

  private final SessionBackend backend;
  private final TransactionBlock block;
  private final PreparedStatements prepared;
  private int depth;
  private int triggerDepth;

  RoutineRunner(SessionBackend backend, TransactionBlock block, PreparedStatements prepared) {
    this.backend = backend;
    this.block = block;
    this.prepared = prepared;
  }

  boolean isRunning() {
    return depth > 0;
  }

  int triggerDepth() {
    return triggerDepth;
  }

  /** A foreign key's query runs within a trigger too. */
  StatementResult asTrigger(Supplier<StatementResult> action) {
    triggerDepth++;
    try {
      return action.get();
    } finally {
      triggerDepth--;
    }
  }

  List<@Nullable Object[]> call(
      CatalogObject.SqlFunction function, @Nullable Object[] arguments, boolean mayCommit) {
    if (backend.observer() != null) {
      backend.observer().entering(backend.transaction(), function.name());
    }
    Supplier<List<@Nullable Object[]>> body =
        () ->
            function.program() == null
                ? callSql(function, arguments)
                : PlRoutines.call(this, function, arguments, mayCommit);
    return nested(() -> isReadOnly(function) ? backend.queries().withSnapshot(body) : body.get());
  }

  private static boolean isReadOnly(CatalogObject.SqlFunction function) {
    return function.declaration().options().volatility() != DdlStatement.Volatility.VOLATILE;
  }

  private List<@Nullable Object[]> callSql(
      CatalogObject.SqlFunction function, @Nullable Object[] arguments) {
    List<Constant> values = new ArrayList<>();
    function.parameters().forEach(type -> values.add(new Constant(type, arguments[values.size()])));
    Parameters parameters = Parameters.of(values, function.declaration());
    StatementResult last = StatementResult.DONE;
    for (Iterator<DataStatement> body = function.body().iterator(); body.hasNext(); ) {
      DataStatement statement = body.next();
      boolean firstRowOnly =
          !body.hasNext()
              && !function.declaration().returnsSet()
              && statement instanceof Query
              && !function.results().equals(List.of(Type.VOID));
      last =
          backend
              .queries()
              .runNested(
                  statement, parameters, isReadOnly(function), firstRowOnly ? 1 : Long.MAX_VALUE);
    }
    return last instanceof StatementResult.Rows rows
        ? SqlFunctions.asDeclared(function, rows, backend)
        : List.of();
  }

  @Nullable Object @Nullable [] fire(TriggerCall call) {
    if (!(backend.catalog().find(call.trigger().function())
        instanceof CatalogObject.SqlFunction function)) {
      throw new Unsupported("a function that is dropped while it is in use");
    }
    if (backend.observer() != null) {
      backend.observer().firing(backend.transaction(), call);
    }
    triggerDepth++;
    try {
      return nested(() -> Optional.ofNullable(PlRoutines.fire(this, function, call))).orElse(null);
    } finally {
      triggerDepth--;
    }
  }

  @Override
  public void runBlock(UtilityStatement.Do statement, boolean mayCommit) {
    nested(() -> PlRoutines.runBlock(this, statement.body(), mayCommit));
  }

  @Override
  public ProcedureResult call(
      UtilityStatement.Call statement, Parameters parameters, boolean mayCommit) {
    BoundCall call = Binder.bindCall(statement.call(), parameters, backend);
    DdlStatement.CreateFunction declaration = call.actual().declaration();
    @Nullable Object[] arguments = Expr.evaluateAll(call.arguments(), new Frame(0, backend));
    List<@Nullable Object[]> rows =
        call(call.actual(), arguments, mayCommit && !declaration.options().securityDefiner());
    return new ProcedureResult(
        declaration,
        declaration.outputs().isEmpty()
            ? StatementResult.DONE
            : new StatementResult.Rows(call.actual().resultNames(), call.actual().results(), rows));
  }

  StatementResult callAlone(UtilityStatement.Call statement, boolean mayCommit) {
    return call(statement, Parameters.NONE, mayCommit).outputs();
  }

  private <T> T nested(Supplier<T> routine) {
    if (depth == DEEPEST_CALLS) {
      throw new Unsupported("functions that call each other more than " + DEEPEST_CALLS + " deep");
    }
    depth++;
    try {
      return routine.get();
    } finally {
      depth--;
    }
  }

  @Override
  public Backend backend() {
    return backend;
  }

  @Override
  public StatementResult execute(
      SqlStatement statement, Parameters parameters, boolean readOnly, long mostRows) {
    if (statement instanceof DataStatement data) {
      return backend.queries().runNested(data, parameters, readOnly, mostRows);
    }
    if (readOnly) {
      throw new Unsupported("a command other than a query in a non-volatile function");
    }
    if (statement instanceof UtilityStatement.Call call) {
      return call(call, parameters, false).outputs();
    }
    if (backend.observer() != null) {
      backend.observer().nestedCommand(backend.transaction(), statement);
    }
    backend.transaction().incrementCommandCounter();
    try {
      return new CommandDispatcher(backend, new TransactionCommands(block, backend, true), prepared)
          .run(new ParsedStatement(statement));
    } catch (SqlError error) {
      boolean unknownName =
          error.is(SqlState.UNDEFINED_COLUMN)
              || error.is(SqlState.UNDEFINED_TABLE)
              || error.is(SqlState.UNDEFINED_PARAMETER);
      throw unknownName && statement instanceof DdlStatement.CreateTableAs
          ? new Unsupported("a variable in CREATE TABLE AS")
          : error;
    }
  }

  @Override
  public Portal open(Query query, Parameters parameters, boolean readOnly) {
    if (QueryRunner.changesRowsInWith(query)) {
      throw new Unsupported("a loop over a query whose WITH changes rows");
    }
    return backend.queries().open(query, parameters, readOnly, false);
  }

  @Override
  public void beginSubtransaction() {
    block.savepoint(null);
  }

  @Override
  public void endSubtransaction(boolean commit) {
    if (commit) {
      block.releaseInnermost();
    } else {
      block.abortExceptionBlock();
    }
  }

  @Override
  public void endTransaction(boolean commit, boolean chain) {
    block.restart(commit, chain);
  }
}
