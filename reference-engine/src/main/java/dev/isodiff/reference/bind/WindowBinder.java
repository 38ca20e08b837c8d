package dev.isodiff.reference.bind;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.Window;
import dev.isodiff.reference.types.function.Functions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Binds calls with OVER. Those over the same window share a slot. */
record WindowBinder(ExpressionBinder values) {
  Expr bind(Expression.WindowCall written) {
    Expression.Call call = written.call();
    ExpressionBinder inner = values.in(Clause.WINDOW);
    List<Expr> arguments = inner.bindAll(call.arguments());
    boolean aggregates = Functions.isAggregate(call.name()) && !Functions.needsWindow(call.name());
    if (!(aggregates || Functions.needsWindow(call.name()))
        || call.distinct()
        || !call.orderBy().isEmpty()
        || (aggregates ? arguments.isEmpty() && !call.star() : call.filter() != null)) {
      throw new Unsupported("this call of " + call.name() + " over a window");
    }
    FunctionCall invoke =
        values
            .binding()
            .invoke(Functions.resolve(call.name(), BindState.typesOf(arguments)), arguments);
    values.clause().checkWindowCall();
    Expr filter =
        call.filter() == null ? null : values.in(Clause.FILTER).condition(call.filter(), "FILTER");
    QueryBlock.WindowClause window = clauseFor(resolve(written.window()), inner);
    QueryBlock.Aggregate bound = new QueryBlock.Aggregate(invoke, false, List.of(), filter);
    if (!window.calls().contains(bound)) {
      window.calls().add(bound);
    }
    return new ColumnRef(window.slot(), window.calls().indexOf(bound), invoke.type());
  }

  private Window resolve(Window window) {
    if (window.base() == null) {
      return window;
    }
    Window named = values.scope().level().namedWindows.get(window.base());
    if (named == null) {
      throw SqlState.UNDEFINED_OBJECT.error("window \"" + window.base() + "\" does not exist");
    }
    Window base = resolve(named);
    if (!window.parenthesized()) {
      return base;
    }
    if (!window.partition().isEmpty()
        || base.frame() != null
        || (!window.order().isEmpty() && !base.order().isEmpty())) {
      throw new Unsupported("a window that overrides a part of the one that it copies");
    }
    return new Window(
        null,
        true,
        base.partition(),
        window.order().isEmpty() ? base.order() : window.order(),
        window.frame());
  }

  private QueryBlock.WindowClause clauseFor(Window window, ExpressionBinder inner) {
    BindState binding = values.binding();
    List<OrderKey> order =
        window.order().stream()
            .map(
                key ->
                    OrderKey.checked(
                        binding.typed(inner.bind(key.expression())),
                        key.descending(),
                        key.nullsFirst()))
            .toList();
    List<Expr> partition =
        window.partition().stream()
            .map(key -> OrderKey.checked(binding.typed(inner.bind(key)), false, false).key())
            .toList();
    Window.Extent frame = Objects.requireNonNullElse(window.frame(), Window.Extent.DEFAULT);
    List<QueryBlock.WindowClause> known = values.scope().level().windows;
    for (QueryBlock.WindowClause each : known) {
      if (each.partition().equals(partition)
          && each.order().equals(order)
          && each.frame().equals(frame)) {
        return each;
      }
    }
    known.add(
        new QueryBlock.WindowClause(binding.newSlot(), partition, order, frame, new ArrayList<>()));
    return known.get(known.size() - 1);
  }

  /**
   * The order in which the windows are computed, as in {@code select_active_windows}. The last one
   * leaves the rows in its order.
   *
   * @param earlierKeys those of ORDER BY, GROUP BY and DISTINCT, which PostgreSQL numbers first
   */
  static List<QueryBlock.WindowClause> inOrder(
      List<QueryBlock.WindowClause> windows, List<Expr> earlierKeys) {
    List<Expr> numbered = new ArrayList<>(earlierKeys);
    for (QueryBlock.WindowClause window : windows) {
      numbered.addAll(OrderKey.keys(window.order()));
      numbered.addAll(window.partition());
    }
    Function<QueryBlock.WindowClause, int[]> rank =
        window ->
            window.sortKeys().stream()
                .mapToInt(
                    key ->
                        4 * numbered.indexOf(key.key())
                            + (key.descending() ? 2 : 0)
                            + (key.nullsFirst() ? 1 : 0))
                .toArray();
    return windows.stream()
        .sorted(Comparator.comparing(rank, (left, right) -> Arrays.compare(right, left)))
        .toList();
  }
}
