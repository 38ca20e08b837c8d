package dev.isodiff.reference.bind;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.query.JoinTree;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.SelectItem;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.cast.CommonType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds SELECT, VALUES and set operations. */
final class QueryBinder {
  private static final List<SelectItem> ALL_COLUMNS =
      List.of(new SelectItem(new Expression.Star(null), null));

  private final BindState binding;

  QueryBinder(BindState binding) {
    this.binding = binding;
  }

  QueryBlock bindTyped(Query query, @Nullable Scope outer, List<Query.Locking> inherited) {
    QueryBlock block = bind(query, outer, inherited);
    return block.withOutput(block.output().values().stream().map(binding::typed).toList());
  }

  /**
   * Leaves untyped literals in the output for the caller to give a type.
   *
   * @param inherited the locking clauses of an enclosing query that reach into this one
   */
  QueryBlock bind(Query query, @Nullable Scope outer, List<Query.Locking> inherited) {
    WithBinder.Bound with = new WithBinder(binding).bind(query.with(), Scope.under(outer, binding));
    List<Query.Locking> locking =
        Stream.concat(inherited.stream(), query.locking().stream()).toList();
    if (query.body() instanceof Query.Select select) {
      FromBinder.Relations from =
          new FromBinder(binding, locking).bindAll(select.from(), with.scope());
      return select(query, select, with, from, locking);
    }
    if (query.body() instanceof Query.Values values) {
      if (!query.locking().isEmpty()) {
        throw new Unsupported("a locking clause on VALUES");
      }
      return over(query, with, values(values, with.scope()));
    }
    RowLocking.forbid(locking, true, "UNION/INTERSECT/EXCEPT");
    Query.SetOperation operation = (Query.SetOperation) query.body();
    QueryBlock left = bind(operation.left(), with.scope(), List.of());
    QueryBlock right = bind(operation.right(), with.scope(), List.of());
    QueryBlock block = over(query, with, combine(operation, left, right, -1));
    if (!block.output().values().containsAll(OrderKey.keys(block.sortAndLimit().order()))) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error("invalid UNION/INTERSECT/EXCEPT ORDER BY clause");
    }
    return block;
  }

  /** All columns of VALUES or a set operation, under the query's ORDER BY and LIMIT. */
  QueryBlock over(Query query, WithBinder.Bound with, FromBinder.Relations from) {
    Query.Select all =
        new Query.Select(false, List.of(), ALL_COLUMNS, List.of(), null, List.of(), null);
    return select(query, all, with, from, List.of());
  }

  private QueryBlock select(
      Query query,
      Query.Select select,
      WithBinder.Bound with,
      FromBinder.Relations from,
      List<Query.Locking> locking) {
    Scope scope = with.scope().with(from.entries());
    QueryLevel level = scope.level();
    level.namedWindows = select.windows();

    ExpressionBinder binder = new ExpressionBinder(binding, scope, Clause.SELECT_LIST);
    SelectList list = new SelectList(binder, select.targets());
    List<Expr> where = binder.in(Clause.WHERE).conditions(select.where(), "WHERE");
    List<Expr> having = binder.in(Clause.HAVING).conditions(select.having(), "HAVING");
    List<OrderKey> order = list.order(query.orderBy());
    List<Expr> keys = select.groupBy().stream().map(list::groupKey).toList();
    List<Expr> distinct = distinct(select, list, order);
    Expr offset = count(query.offset(), binder.in(Clause.OFFSET), from.joinTree());
    Expr limit = count(query.limit(), binder.in(Clause.LIMIT), from.joinTree());

    RowLocking.forbid(locking, select.distinct(), "DISTINCT clause");
    RowLocking.forbid(locking, !keys.isEmpty(), "GROUP BY clause");
    RowLocking.forbid(locking, select.having() != null, "HAVING clause");
    RowLocking.forbid(locking, !level.aggregates.isEmpty(), "aggregate functions");
    RowLocking.forbid(locking, !level.windows.isEmpty(), "window functions");
    if (query.withTies() && limit == null) {
      throw SqlState.INVALID_ROW_COUNT_IN_LIMIT.error(
          "row count cannot be null in FETCH FIRST ... WITH TIES clause");
    }

    RowLocking.forbid(
        locking, !level.setCalls.isEmpty(), "set-returning functions in the target list");
    RowLocking.checkNames(locking, scope);
    JoinTree joinTree = from.joinTree().where(where).reduceOuterJoins();
    RowLocking.checkNotNullable(level.marks, joinTree);
    if (binding.firstRowLock == null && !level.marks.isEmpty()) {
      binding.firstRowLock = level.marks.get(0).mode();
    }

    QueryBlock.Grouping grouping = null;
    if (!keys.isEmpty() || !level.aggregates.isEmpty() || select.having() != null) {
      grouping = new QueryBlock.Grouping(level.aggregateSlot(), keys, level.aggregates, having);
      Stream.of(
              list.values(),
              OrderKey.keys(order),
              distinct,
              having,
              level.setCalls,
              level.windows.stream().flatMap(window -> window.inputs().stream()).toList())
          .flatMap(List::stream)
          .forEach(new GroupingCheck(scope, joinTree.slots(), keys)::check);
    }
    return new QueryBlock(
        with.ctes(),
        joinTree,
        grouping,
        level.windows.size() < 2
            ? level.windows
            : WindowBinder.inOrder(
                level.windows,
                Stream.of(OrderKey.keys(order), keys, distinct).flatMap(List::stream).toList()),
        level.setReturningCalls(),
        list.output(),
        new QueryBlock.SortAndLimit(order, distinct, limit, offset, query.withTies()),
        level.marks,
        level.outerColumns,
        level.volatility());
  }

  private List<Expr> distinct(Query.Select select, SelectList list, List<OrderKey> order) {
    if (!select.distinct()) {
      return List.of();
    }
    List<Expr> sortKeys = OrderKey.keys(order);
    List<Expr> keys;
    if (select.distinctOn().isEmpty()) {
      list.values().replaceAll(binding::typed);
      keys = List.copyOf(list.values());
      if (!keys.containsAll(sortKeys)) {
        throw SqlState.INVALID_COLUMN_REFERENCE.error(
            "for SELECT DISTINCT, ORDER BY expressions must appear in select list");
      }
    } else {
      keys = select.distinctOn().stream().map(list::distinctKey).distinct().toList();
      if (!keys.containsAll(sortKeys.subList(0, Math.min(keys.size(), sortKeys.size())))) {
        throw SqlState.INVALID_COLUMN_REFERENCE.error(
            "SELECT DISTINCT ON expressions must match initial ORDER BY expressions");
      }
    }
    keys.forEach(key -> key.type().requireEquality());
    return keys;
  }

  private @Nullable Expr count(@Nullable Expression count, ExpressionBinder binder, JoinTree from) {
    if (count == null || count instanceof Expression.NullLiteral) {
      return null;
    }
    Expr value = binding.require(binder.bind(count), Type.BIGINT, binder.clause().name());
    if (value.slots().intersects(from.slots())) {
      throw SqlState.INVALID_COLUMN_REFERENCE.error(
          "argument of " + binder.clause() + " must not contain variables");
    }
    return value;
  }

  private FromBinder.Relations values(Query.Values values, Scope scope) {
    ExpressionBinder binder = new ExpressionBinder(binding, scope, Clause.VALUES);
    List<List<Expr>> rows = new ArrayList<>();
    for (List<Expression> row : values.rows()) {
      requireSameLength(row, values);
      if (row.stream().anyMatch(Expression.Star.class::isInstance)) {
        throw new Unsupported("* in VALUES");
      }
      rows.add(binder.bindAll(row));
    }
    List<String> names = new ArrayList<>();
    List<Type> types = new ArrayList<>();
    while (types.size() < rows.get(0).size()) {
      int column = types.size();
      names.add("column" + (column + 1));
      types.add(CommonType.of("VALUES", rows.stream().map(row -> row.get(column).type()).toList()));
    }
    rows.replaceAll(row -> binding.coerceAll(row, types));
    int slot = binding.newSlot();
    return new FromBinder.Relations(
        JoinTree.of(new RowSource.Values(slot, rows)),
        List.of(NamespaceItem.of(null, names, FromBinder.fields(slot, types))));
  }

  static void requireSameLength(List<Expression> row, Query.Values values) {
    if (row.size() != values.rows().get(0).size()) {
      throw SqlState.SYNTAX_ERROR.error("VALUES lists must all be the same length");
    }
  }

  FromBinder.Relations combine(
      Query.SetOperation operation, QueryBlock left, QueryBlock right, int recursion) {
    RowLocking.forbid(operation.left().locking(), true, "UNION/INTERSECT/EXCEPT");
    RowLocking.forbid(operation.right().locking(), true, "UNION/INTERSECT/EXCEPT");
    String construct = operation.operator().name();
    List<Type> leftTypes = left.output().types();
    List<Type> rightTypes = right.output().types();
    if (leftTypes.size() != rightTypes.size()) {
      throw SqlState.SYNTAX_ERROR.error(
          "each " + construct + " query must have the same number of columns");
    }
    List<Type> types = new ArrayList<>();
    for (int i = 0; i < leftTypes.size(); i++) {
      types.add(CommonType.of(construct, List.of(leftTypes.get(i), rightTypes.get(i))));
    }
    RowSource.SetOperation combination =
        new RowSource.SetOperation(
            binding.newSlot(),
            operation.operator(),
            operation.all(),
            left.withOutput(binding.coerceAll(left.output().values(), types)),
            right.withOutput(binding.coerceAll(right.output().values(), types)),
            recursion);
    if (!operation.all() || operation.operator() != Query.SetOperator.UNION) {
      types.forEach(Type::requireEquality);
    }
    List<Expr> fields = FromBinder.fields(combination.slot(), types);
    return new FromBinder.Relations(
        JoinTree.of(combination), List.of(NamespaceItem.of(null, left.output().names(), fields)));
  }
}
