package dev.isodiff.reference.system;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.expr.CastExpr;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.query.TableFunction;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.RowValue;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.UserType;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.cast.Cast;
import dev.isodiff.reference.types.cast.Casts;
import dev.isodiff.reference.types.cast.Coercion;
import dev.isodiff.reference.types.function.Overload;
import dev.isodiff.reference.types.function.Routine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lets a function of the database be called as a built-in one is. {@code actual} has the types of
 * one call, where {@code declared} is polymorphic.
 */
public final class SqlFunctions {
  private SqlFunctions() {}

  public static Overload asOverload(
      CatalogObject.SqlFunction declared, CatalogObject.SqlFunction actual) {
    DdlStatement.CreateFunction declaration = declared.declaration();
    boolean isRow = actual.results().size() != 1 || actual.returnsRowType();
    if (isRow && (actual.returnsRowType() || actual.program() == null)) {
      throw new Unsupported("a function that returns rows, outside FROM");
    }
    UserType.Composite shape = UserType.Composite.anonymous(actual.resultNames(), actual.results());
    Routine.Rows all =
        (arguments, context) ->
            rows(declared, actual, arguments, context).stream()
                .<@Nullable Object>map(row -> isRow ? RowValue.of(shape, row) : row[0])
                .iterator();
    Routine.Scalar first = (arguments, context) -> all.open(arguments, context).next();
    DdlStatement.FunctionOptions options = declaration.options();
    return new Overload(
        actual.name(),
        actual.parameters(),
        isRow ? Type.of(TypeKind.RECORD, shape) : actual.results().get(0),
        options.strict(),
        volatility(actual),
        null,
        declaration.returnsSet()
            ? all
            : actual.program() == null
                ? first
                : new Routine.Procedural(
                    first,
                    options.cost(),
                    options.volatility() == DdlStatement.Volatility.IMMUTABLE));
  }

  public static TableFunction asRows(
      CatalogObject.SqlFunction declared, CatalogObject.SqlFunction actual) {
    return new TableFunction(
        actual.parameters(),
        actual.resultNames(),
        actual.results(),
        Set.of(),
        volatility(actual),
        (arguments, context) -> rows(declared, actual, arguments, context).iterator());
  }

  /** Casts the rows of a function's last statement to the types that it declares. */
  public static List<@Nullable Object[]> asDeclared(
      CatalogObject.SqlFunction function, StatementResult.Rows answer, EvaluationContext context) {
    if (function.results().equals(List.of(Type.VOID))) {
      return List.of();
    }
    List<Expr> columns = new ArrayList<>();
    for (Type given : answer.types()) {
      int column = columns.size();
      Type declared =
          column < function.results().size() ? function.results().get(column) : Type.VOID;
      Cast cast = Casts.find(given, declared, Coercion.ASSIGNMENT);
      if (cast == null || answer.types().size() != function.results().size()) {
        throw new Unsupported("a function whose result no longer fits its declaration");
      }
      columns.add(new CastExpr(cast, new ColumnRef(0, column, given), declared));
    }
    return answer.rows().stream()
        .map(row -> Expr.evaluateAll(columns, Frame.of(row, context)))
        .toList();
  }

  /** Exactly one row, unless the function returns a set. */
  private static List<@Nullable Object[]> rows(
      CatalogObject.SqlFunction declared,
      CatalogObject.SqlFunction function,
      @Nullable Object[] arguments,
      EvaluationContext context) {
    boolean skipped =
        function.declaration().options().strict() && Arrays.asList(arguments).contains(null);
    Backend backend = (Backend) context;
    List<@Nullable Object[]> rows =
        skipped
            ? List.of()
            : backend.call(
                present(declared, backend).withTypes(function.parameters(), function.results()),
                arguments);
    if (function.declaration().returnsSet()) {
      return rows;
    }
    return Collections.singletonList(
        rows.isEmpty() ? new Object[function.results().size()] : rows.get(0));
  }

  /** Even an IMMUTABLE one counts as stable, since it needs a session and may read tables. */
  private static Volatility volatility(CatalogObject.SqlFunction function) {
    return function.declaration().options().volatility() == DdlStatement.Volatility.VOLATILE
        ? Volatility.VOLATILE
        : Volatility.STABLE;
  }

  /** A default or a constraint outlives the version of the function that it was bound to. */
  private static CatalogObject.SqlFunction present(
      CatalogObject.SqlFunction bound, Backend backend) {
    return backend.catalog().all(CatalogObject.SqlFunction.class).stream()
        .filter(
            each ->
                each.name().equals(bound.name()) && each.parameters().equals(bound.parameters()))
        .findAny()
        .orElseThrow(() -> new Unsupported("a function that is dropped while it is in use"));
  }
}
