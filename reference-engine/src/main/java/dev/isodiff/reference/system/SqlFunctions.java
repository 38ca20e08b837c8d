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
import dev.isodiff.reference.types.Type;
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

/** Lets a function in LANGUAGE SQL be called as a built-in one is. */
public final class SqlFunctions {
  private SqlFunctions() {}

  public static Overload asOverload(CatalogObject.SqlFunction function) {
    if (function.results().size() != 1 || function.returnsRowType()) {
      throw new Unsupported("a function that returns rows, outside FROM");
    }
    Routine.Rows all =
        (arguments, context) ->
            rows(function, arguments, context).stream()
                .<@Nullable Object>map(row -> row[0])
                .iterator();
    Routine.Scalar first = (arguments, context) -> rows(function, arguments, context).get(0)[0];
    return new Overload(
        function.name(),
        function.parameters(),
        function.results().get(0),
        function.declaration().strict(),
        volatility(function),
        null,
        function.declaration().returnsSet() ? all : first);
  }

  public static TableFunction asRows(CatalogObject.SqlFunction function) {
    return new TableFunction(
        function.parameters(),
        function.resultNames(),
        function.results(),
        Set.of(),
        volatility(function),
        (arguments, context) -> rows(function, arguments, context).iterator());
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
      CatalogObject.SqlFunction function, @Nullable Object[] arguments, EvaluationContext context) {
    boolean skipped = function.declaration().strict() && Arrays.asList(arguments).contains(null);
    List<@Nullable Object[]> rows =
        skipped ? List.of() : call(function, arguments, (Backend) context);
    if (function.declaration().returnsSet()) {
      return rows;
    }
    return Collections.singletonList(
        rows.isEmpty() ? new Object[function.results().size()] : rows.get(0));
  }

  /** Even an IMMUTABLE one is not run while planning, since it may read tables. */
  private static Volatility volatility(CatalogObject.SqlFunction function) {
    return function.declaration().volatility() == DdlStatement.Volatility.VOLATILE
        ? Volatility.VOLATILE
        : Volatility.STABLE;
  }

  /** A default or a constraint outlives the version of the function that it was bound to. */
  private static List<@Nullable Object[]> call(
      CatalogObject.SqlFunction bound, @Nullable Object[] arguments, Backend backend) {
    CatalogObject.SqlFunction present =
        backend.catalog().all(CatalogObject.SqlFunction.class).stream()
            .filter(
                each ->
                    each.name().equals(bound.name())
                        && each.parameters().equals(bound.parameters()))
            .findAny()
            .orElseThrow(() -> new Unsupported("a function that is dropped while it is in use"));
    return backend.call(present, arguments);
  }
}
