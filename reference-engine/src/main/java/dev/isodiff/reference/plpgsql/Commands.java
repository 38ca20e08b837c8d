package dev.isodiff.reference.plpgsql;

import dev.isodiff.reference.bind.Parameters;
import dev.isodiff.reference.bind.VariableResolver;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.Portal;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.query.TableFunction;
import dev.isodiff.reference.sql.Parser;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.PlStatement;
import dev.isodiff.reference.sql.tree.PlStatement.Fragment;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.SqlStatement;
import dev.isodiff.reference.sql.tree.TransactionStatement;
import dev.isodiff.reference.sql.tree.UtilityStatement;
import dev.isodiff.reference.types.RowValue;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.UserType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the SQL within one call of a routine, and keeps FOUND and ROW_COUNT. */
final class Commands {
  private static final int FIRST_BATCH = 10;
  private static final int LATER_BATCH = 50;

  /** A statement with the values that it runs with. */
  private record Ready(SqlStatement statement, Parameters parameters) {}

  /**
   * The rows of a FOR loop. Where no COMMIT can come, they are fetched, and so locked, ahead of
   * their turn, as in {@code exec_for_query}.
   */
  final class LoopRows {
    private final Deque<@Nullable Object[]> fetched = new ArrayDeque<>();
    private final UserType.Composite shape;
    private final boolean readOnlyQuery;
    private @Nullable Portal portal;
    private int batch = FIRST_BATCH;

    private LoopRows(Ready ready) {
      readOnlyQuery = ready.statement instanceof Query;
      if (ready.statement instanceof Query query) {
        portal = spi.open(query, ready.parameters, readOnly);
        shape = UserType.Composite.anonymous(portal.names(), portal.types());
      } else {
        StatementResult.Rows rows = rowsOf(ready);
        fetched.addAll(rows.rows());
        shape = shapeOf(rows);
      }
      loops.add(this);
    }

    RowValue nulls() {
      return RowValue.of(shape, new Object[shape.types().size()]);
    }

    @Nullable RowValue next() {
      if (fetched.isEmpty()) {
        fetch(mayCommit ? 1 : batch);
        batch = LATER_BATCH;
      }
      return fetched.isEmpty() ? null : RowValue.of(shape, fetched.remove());
    }

    private void fetch(long count) {
      while (portal != null && fetched.size() < count) {
        @Nullable Object[] row = portal.next();
        if (row == null) {
          return;
        }
        fetched.add(row);
      }
    }

    private void closePortal() {
      if (portal != null) {
        portal.close();
        portal = null;
      }
    }

    void close() {
      closePortal();
      loops.remove(this);
    }
  }

  private final Spi spi;
  private final Namespace names;
  private final Parameters variables;
  private final boolean readOnly;
  private final boolean mayCommit;
  private final Variable found;
  private final List<LoopRows> loops = new ArrayList<>();
  private long rowCount;

  Commands(Spi spi, Namespace names, boolean readOnly, boolean mayCommit) {
    this.spi = spi;
    this.names = names;
    this.variables = new Parameters(List.of(), names);
    this.readOnly = readOnly;
    this.mayCommit = mayCommit;
    this.found = names.declare("found", Type.BOOLEAN, false);
  }

  long rowCount() {
    return rowCount;
  }

  void setFound(boolean any) {
    found.set(new Constant(Type.BOOLEAN, any), spi.backend());
  }

  Constant evaluate(Fragment expression) {
    if (!(expression.statement() instanceof Query query)) {
      throw new Unsupported("INTO within an expression");
    }
    StatementResult.Rows result = (StatementResult.Rows) spi.execute(query, variables, readOnly, 2);
    if (result.types().size() != 1) {
      throw SqlState.SYNTAX_ERROR.error("query returned " + result.types().size() + " columns");
    }
    if (result.rows().size() > 1) {
      throw SqlState.CARDINALITY_VIOLATION.error("query returned more than one row");
    }
    return new Constant(
        result.types().get(0), result.rows().isEmpty() ? null : result.rows().get(0)[0]);
  }

  @Nullable Object evaluate(Fragment expression, Type type) {
    return Variable.convert(evaluate(expression), type, spi.backend());
  }

  boolean holds(Fragment condition) {
    return Boolean.TRUE.equals(evaluate(condition, Type.BOOLEAN));
  }

  /** The value as its type prints it. */
  @Nullable String text(Fragment expression) {
    Constant result = evaluate(expression);
    Object value = result.value();
    return value == null ? null : result.type().format(value, spi.backend());
  }

  StatementResult.Rows query(PlStatement.Command command) {
    StatementResult.Rows rows = rowsOf(one(command));
    rowCount = rows.rows().size();
    setFound(rowCount > 0);
    return rows;
  }

  private StatementResult.Rows rowsOf(Ready ready) {
    if (ready.statement instanceof DataStatement
        && spi.execute(ready.statement, ready.parameters, readOnly, Long.MAX_VALUE)
            instanceof StatementResult.Rows rows) {
      return rows;
    }
    throw new Unsupported("a command that is no query, where PL/pgSQL wants rows");
  }

  LoopRows open(PlStatement.Command command) {
    return new LoopRows(one(command));
  }

  private Ready one(PlStatement.Command command) {
    List<Ready> statements = prepare(command);
    if (statements.size() != 1) {
      throw new Unsupported("EXECUTE of other than one query, where PL/pgSQL wants rows");
    }
    return statements.get(0);
  }

  private List<Ready> prepare(PlStatement.Command command) {
    if (command instanceof Fragment written) {
      return List.of(new Ready(written.statement(), variables));
    }
    PlStatement.Dynamic dynamic = (PlStatement.Dynamic) command;
    String sql = text(dynamic.text());
    if (sql == null) {
      throw SqlState.NULL_VALUE_NOT_ALLOWED.error("query string argument of EXECUTE is null");
    }
    spi.backend().catalog().refuseOnly(sql);
    Parameters using =
        new Parameters(
            dynamic.using().stream().map(this::evaluate).toList(),
            new VariableResolver() {
              @Override
              public @Nullable Constant find(Expression.Column reference, boolean required) {
                return null;
              }

              @Override
              public @Nullable TableFunction transitionTable(String name) {
                return names.transitionTable(name);
              }
            });
    return Parser.parse(sql).stream().map(statement -> new Ready(statement, using)).toList();
  }

  /** Models {@code exec_stmt_execsql} and {@code exec_stmt_dynexecute}. */
  void run(PlStatement.Run run) {
    boolean written = run.command() instanceof Fragment;
    boolean changes = false;
    StatementResult result = StatementResult.DONE;
    for (Ready ready : prepare(run.command())) {
      SqlStatement statement = ready.statement;
      if (written && run.into().isEmpty() && runRoutine(statement)) {
        return;
      }
      requireAllowed(statement, written);
      changes = written && statement instanceof DataStatement && !(statement instanceof Query);
      long wanted =
          !written || run.into().isEmpty() ? Long.MAX_VALUE : run.strict() || changes ? 2 : 1;
      result = spi.execute(statement, ready.parameters, readOnly, wanted);
    }
    rowCount =
        result instanceof StatementResult.Rows rows
            ? rows.rows().size()
            : result instanceof StatementResult.Count count ? count.count() : 0;
    if (written && !(result instanceof StatementResult.Done)) {
      setFound(rowCount > 0);
    }
    if (!run.into().isEmpty()) {
      store(result, run, run.strict() || changes);
    } else if (written && result instanceof StatementResult.Rows) {
      throw SqlState.SYNTAX_ERROR.error("query has no destination for result data");
    }
  }

  private static void requireAllowed(SqlStatement statement, boolean written) {
    boolean sets =
        statement instanceof TransactionStatement.SetTransaction
            || statement instanceof TransactionStatement.SetConstraints
            || statement instanceof TransactionStatement.SetSessionCharacteristics
            || statement instanceof TransactionStatement.SetSnapshot;
    if (statement instanceof TransactionStatement && !sets) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          written
              ? "unsupported transaction command in PL/pgSQL"
              : "EXECUTE of transaction commands is not implemented");
    }
    if (statement instanceof DdlStatement.CreateTableAs create && create.selectInto()) {
      throw new Unsupported("EXECUTE of SELECT ... INTO");
    }
  }

  private void store(StatementResult result, PlStatement.Run run, boolean atMostOne) {
    if (!(result instanceof StatementResult.Rows rows)) {
      throw SqlState.SYNTAX_ERROR.error("INTO used with a command that cannot return data");
    }
    if (rows.rows().isEmpty() && run.strict()) {
      throw SqlState.NO_DATA_FOUND.error("query returned no rows");
    }
    if (rows.rows().size() > 1 && atMostOne) {
      throw SqlState.TOO_MANY_ROWS.error("query returned more than one row");
    }
    names.assign(
        run.into(),
        RowValue.of(
            shapeOf(rows),
            rows.rows().isEmpty() ? new Object[rows.types().size()] : rows.rows().get(0)));
  }

  /**
   * Runs CALL or DO, to which the right to commit is handed down. False for any other statement.
   */
  private boolean runRoutine(SqlStatement statement) {
    boolean inner = mayCommit && !spi.backend().transaction().inSubtransaction();
    if (readOnly
        || !(statement instanceof UtilityStatement.Do
            || statement instanceof UtilityStatement.Call)) {
      return false;
    }
    if (inner && !loops.isEmpty()) {
      // The routine may commit, which no open query outlives.
      int before = spi.backend().transaction().number();
      runWithin(statement, true);
      if (spi.backend().transaction().number() != before) {
        throw new Unsupported("a procedure that commits, called from a loop over a query");
      }
    } else {
      runWithin(statement, inner);
    }
    return true;
  }

  private void runWithin(SqlStatement statement, boolean inner) {
    if (!(statement instanceof UtilityStatement.Call call)) {
      spi.runBlock((UtilityStatement.Do) statement, inner);
      return;
    }
    Spi.ProcedureResult result = spi.call(call, variables, inner);
    if (result.outputs() instanceof StatementResult.Rows rows) {
      List<PlStatement.Target> targets = new ArrayList<>();
      List<Expression> given = call.call().arguments();
      for (int i = 0; i < result.procedure().parameters().size(); i++) {
        if (result.procedure().parameters().get(i).mode() != DdlStatement.ParameterMode.IN) {
          if (i >= given.size() || !(given.get(i) instanceof Expression.Column name)) {
            throw new Unsupported("an argument for an OUT parameter that is no variable");
          }
          targets.add(new PlStatement.Target(name.table(), name.name()));
        }
      }
      names.assign(targets, RowValue.of(shapeOf(rows), rows.rows().get(0)));
    }
  }

  /** The queries of open loops first run to their ends, as in {@code HoldPinnedPortals}. */
  void endTransaction(PlStatement.EndTransaction end) {
    if (!mayCommit) {
      throw SqlState.INVALID_TRANSACTION_TERMINATION.error("invalid transaction termination");
    }
    if (spi.backend().transaction().inSubtransaction()) {
      throw SqlState.INVALID_TRANSACTION_TERMINATION.error(
          "cannot "
              + (end.commit() ? "commit" : "roll back")
              + " while a subtransaction is active");
    }
    for (LoopRows loop : loops) {
      if (!loop.readOnlyQuery) {
        throw SqlState.OBJECT_NOT_IN_PREREQUISITE_STATE.error(
            "cannot perform transaction commands inside a cursor loop that is not read-only");
      }
      loop.fetch(Long.MAX_VALUE);
      loop.closePortal();
    }
    spi.endTransaction(end.commit(), end.chain());
  }

  static UserType.Composite shapeOf(StatementResult.Rows rows) {
    return UserType.Composite.anonymous(rows.names(), rows.types());
  }
}
