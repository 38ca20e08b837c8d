package dev.isodiff.reference.plpgsql;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.exec.TriggerCall;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.query.TableFunction;
import dev.isodiff.reference.sql.PlParser;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.PlStatement;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.types.RowValue;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.UserType;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ways into PL/pgSQL: as a function or procedure, as a trigger, and by DO. */
public final class PlRoutines {
  private static final String INLINE = "inline_code_block";
  private static final List<String> TRIGGER_VARIABLES =
      List.of(
          "new",
          "old",
          "tg_name",
          "tg_when",
          "tg_level",
          "tg_op",
          "tg_relid",
          "tg_relname",
          "tg_table_name",
          "tg_nargs",
          Namespace.ARGUMENTS);

  private PlRoutines() {}

  public static PlStatement.Program parse(
      DdlStatement.CreateFunction function, List<Type> results) {
    Set<String> variables = new HashSet<>(Set.of("found"));
    int number = 0;
    for (DdlStatement.FunctionParameter parameter : function.parameters()) {
      variables.add("$" + ++number);
      if (parameter.name() != null) {
        variables.add(parameter.name());
      }
    }
    if (results.equals(List.of(Type.TRIGGER))) {
      variables.addAll(TRIGGER_VARIABLES);
    }
    PlParser.Returns returns =
        function.procedure()
            ? PlParser.Returns.PROCEDURE
            : function.returnsSet()
                ? PlParser.Returns.SET
                : !function.outputs().isEmpty()
                    ? PlParser.Returns.OUT_PARAMETERS
                    : results.equals(List.of(Type.VOID))
                        ? PlParser.Returns.VOID
                        : PlParser.Returns.VALUE;
    return PlParser.parse(function.body(), function.name(), variables, returns);
  }

  /** Fails if a variable has a type that does not exist. */
  public static void checkTypes(PlStatement.Program program, Backend backend) {
    Namespace names = new Namespace(program.conflict(), backend);
    for (PlStatement.Declaration declaration : program.declarations()) {
      // A type that is copied from a variable is found only at run time.
      if (!(declaration.type() instanceof PlStatement.TypeOf like)
          || (like.source().qualifier() != null
              && backend.catalog().find(like.source().qualifier()) != null)) {
        names.typeOf(declaration.type());
      }
    }
  }

  public static StatementResult runBlock(Spi spi, String body, boolean mayCommit) {
    PlStatement.Program program =
        PlParser.parse(body, INLINE, Set.of("found"), PlParser.Returns.VOID);
    checkTypes(program, spi.backend());
    Namespace names = namespace(program, INLINE, spi);
    new Interpreter(spi, names, new Commands(spi, names, false, mayCommit), null).run(program);
    return StatementResult.DONE;
  }

  private static Namespace namespace(PlStatement.Program program, String label, Spi spi) {
    Namespace names = new Namespace(program.conflict(), spi.backend());
    names.enter(label);
    return names;
  }

  private static @Nullable Constant run(
      Spi spi,
      CatalogObject.SqlFunction function,
      Namespace names,
      boolean mayCommit,
      @Nullable FunctionResult sink) {
    boolean readOnly =
        function.declaration().options().volatility() != DdlStatement.Volatility.VOLATILE;
    return new Interpreter(spi, names, new Commands(spi, names, readOnly, mayCommit), sink)
        .run(requireNonNull(function.program()));
  }

  public static List<@Nullable Object[]> call(
      Spi spi,
      CatalogObject.SqlFunction function,
      @Nullable Object[] arguments,
      boolean mayCommit) {
    DdlStatement.CreateFunction declaration = function.declaration();
    Namespace names = namespace(requireNonNull(function.program()), function.name(), spi);
    List<Variable> outputs = new ArrayList<>();
    int argument = 0;
    int number = 0;
    for (DdlStatement.FunctionParameter parameter : declaration.parameters()) {
      boolean onlyOut = parameter.mode() == DdlStatement.ParameterMode.OUT;
      Variable variable =
          onlyOut
              ? names.declare("$" + ++number, function.results().get(outputs.size()), null)
              : names.declare(
                  "$" + ++number, function.parameters().get(argument), arguments[argument]);
      argument += !onlyOut || declaration.procedure() ? 1 : 0;
      if (parameter.name() != null) {
        names.add(parameter.name(), variable);
      }
      if (parameter.mode() != DdlStatement.ParameterMode.IN) {
        outputs.add(variable);
      }
    }
    FunctionResult result = new FunctionResult(function, outputs, spi.backend());
    Constant returned = run(spi, function, names, mayCommit, result);
    if (declaration.returnsSet()) {
      return result.rows();
    }
    if (function.results().equals(List.of(Type.VOID))) {
      return Collections.singletonList(new Object[] {""});
    }
    if (returned == null && outputs.isEmpty()) {
      throw SqlState.FUNCTION_EXECUTED_NO_RETURN.error(
          "control reached end of function without RETURN");
    }
    result.next(returned);
    return result.rows();
  }

  /** Models {@code plpgsql_exec_trigger}. */
  public static @Nullable Object @Nullable [] fire(
      Spi spi, CatalogObject.SqlFunction function, TriggerCall call) {
    DdlStatement.CreateTrigger trigger = call.trigger().declaration();
    TableDefinition table = call.table().definition();
    Namespace names = namespace(requireNonNull(function.program()), function.name(), spi);
    declareRows(names, call);
    names.declare("tg_name", Type.NAME, trigger.name());
    names.declare("tg_when", Type.TEXT, trigger.before() ? "BEFORE" : "AFTER");
    names.declare("tg_level", Type.TEXT, trigger.forEachRow() ? "ROW" : "STATEMENT");
    names.declare("tg_op", Type.TEXT, call.event().name());
    names.declare("tg_relid", Type.OID, (long) call.table().oid());
    names.declare("tg_relname", Type.NAME, table.name());
    names.declare("tg_table_name", Type.NAME, table.name());
    names.declare("tg_nargs", Type.INTEGER, (long) trigger.arguments().size());
    names.declare(Namespace.ARGUMENTS, Type.TEXT.array(), trigger.arguments());
    Constant returned = run(spi, function, names, false, null);
    if (returned == null) {
      throw SqlState.FUNCTION_EXECUTED_NO_RETURN.error(
          "control reached end of trigger procedure without RETURN");
    }
    if (returned.value() != null && !(returned.value() instanceof RowValue)) {
      throw SqlState.DATATYPE_MISMATCH.error(
          "cannot return non-composite value from function returning composite type");
    }
    if (!(returned.value() instanceof RowValue given) || !trigger.forEachRow()) {
      return null;
    }
    if (!FunctionResult.fits(given.shape().types(), table.rowType().types())) {
      throw SqlState.DATATYPE_MISMATCH.error(
          "returned row structure does not match the structure of the triggering table");
    }
    @Nullable Object[] row = new Object[table.columns().size()];
    Iterator<@Nullable Object> fields = given.fields().iterator();
    table.livePositions().forEach(position -> row[position] = fields.next());
    return row;
  }

  private static void declareRows(Namespace names, TriggerCall call) {
    DdlStatement.CreateTrigger trigger = call.trigger().declaration();
    TableDefinition table = call.table().definition();
    UserType.Composite shape = table.rowType();
    @Nullable Object[] proposed = call.newRow() == null ? null : call.newRow().clone();
    for (int position : table.livePositions()) {
      if (proposed != null
          && trigger.before()
          && table.column(position).origin() == TableColumn.Origin.GENERATED) {
        proposed[position] = null;
      }
    }
    Type type = Type.of(TypeKind.RECORD, shape);
    names.declare(
        "new", type, proposed == null ? null : RowValue.of(shape, table.liveValues(proposed)));
    names.declare(
        "old",
        type,
        call.oldRow() == null ? null : RowValue.of(shape, table.liveValues(call.oldRow())));
    if (trigger.oldTable() != null) {
      names.addTransitionTable(trigger.oldTable(), transitionTable(table, call.changes().oldRows));
    }
    if (trigger.newTable() != null) {
      names.addTransitionTable(trigger.newTable(), transitionTable(table, call.changes().newRows));
    }
  }

  private static TableFunction transitionTable(
      TableDefinition table, List<@Nullable Object[]> rows) {
    UserType.Composite shape = table.rowType();
    return new TableFunction(
        List.of(),
        shape.names(),
        shape.types(),
        Set.of(),
        Volatility.STABLE,
        (none, context) -> rows.stream().map(table::liveValues).iterator());
  }
}
