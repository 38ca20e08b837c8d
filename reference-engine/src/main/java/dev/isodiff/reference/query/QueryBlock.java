package dev.isodiff.reference.query;

import dev.isodiff.reference.access.LockWaitPolicy;
import dev.isodiff.reference.expr.CastExpr;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.sql.tree.Window;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One SELECT, without the subqueries within it. Its parts apply in the order of the components,
 * except that the output is computed before sorting and DISTINCT if they need it.
 *
 * @param outerColumns the columns of enclosing queries that it reads
 */
public record QueryBlock(
    List<Cte> ctes,
    JoinTree from,
    @Nullable Grouping grouping,
    List<WindowClause> windows,
    @Nullable SetReturningCalls setReturningCalls,
    TargetList output,
    SortAndLimit sortAndLimit,
    List<RowMark> marks,
    Set<ColumnRef> outerColumns,
    Volatility volatility)
    implements BoundQuery {

  /**
   * GROUP BY and aggregates. Later expressions read the aggregates from the slot, and anything else
   * from the first row of the group.
   */
  public record Grouping(
      int slot, List<Expr> keys, List<Aggregate> aggregates, List<Expr> having) {}

  /** A call of an aggregate. */
  public record Aggregate(
      FunctionCall call, boolean distinct, List<OrderKey> order, @Nullable Expr filter) {}

  /** The calls over one window, whose results fill the slot. */
  public record WindowClause(
      int slot,
      List<Expr> partition,
      List<OrderKey> order,
      Window.Extent frame,
      List<Aggregate> calls) {
    /** The order in which it needs its rows. */
    public List<OrderKey> sortKeys() {
      Stream<OrderKey> first =
          partition.stream()
              .map(
                  key ->
                      order.stream()
                          .filter(each -> each.key().equals(key))
                          .findFirst()
                          .orElse(OrderKey.ascending(key)));
      return Stream.concat(first, order.stream()).distinct().toList();
    }

    public List<Expr> inputs() {
      List<Expr> inputs = new ArrayList<>(OrderKey.keys(sortKeys()));
      for (Aggregate call : calls) {
        inputs.addAll(call.call.operands());
        inputs.add(Objects.requireNonNullElse(call.filter, Constant.TRUE));
      }
      return inputs;
    }
  }

  /** The set-returning calls of a select list, which run side by side and fill the slot. */
  public record SetReturningCalls(int slot, List<FunctionCall> calls) {}

  /**
   * ORDER BY, DISTINCT, LIMIT and OFFSET.
   *
   * @param distinct the expressions in which rows must differ; none without DISTINCT
   */
  public record SortAndLimit(
      List<OrderKey> order,
      List<Expr> distinct,
      @Nullable Expr limit,
      @Nullable Expr offset,
      boolean withTies) {
    public static final SortAndLimit NONE =
        new SortAndLimit(List.of(), List.of(), null, null, false);

    public boolean cutsRows() {
      return limit != null || offset != null;
    }
  }

  /** A table whose rows a locking clause, such as FOR UPDATE, locks. */
  public record RowMark(RowSource.TableSource table, RowLockMode mode, LockWaitPolicy policy) {}

  /** Whether it only joins, filters and computes, so that it can be merged into its parent. */
  public boolean isSimple() {
    return marks.isEmpty() && isSimpleButForMarks();
  }

  public boolean isSimpleButForMarks() {
    return ctes.isEmpty()
        && grouping == null
        && windows.isEmpty()
        && setReturningCalls == null
        && sortAndLimit.equals(SortAndLimit.NONE)
        && output.values().stream().noneMatch(Expr::isVolatile);
  }

  public QueryBlock with(
      JoinTree otherFrom, TargetList otherOutput, SortAndLimit otherSortAndLimit) {
    return new QueryBlock(
        ctes,
        otherFrom,
        grouping,
        windows,
        setReturningCalls,
        otherOutput,
        otherSortAndLimit,
        marks,
        outerColumns,
        volatility);
  }

  public QueryBlock withOutput(List<Expr> values) {
    return with(from, output.withValues(values), sortAndLimit);
  }

  /**
   * Pushes conditions down into this subquery. They are written over its output, which they find in
   * that slot.
   */
  public QueryBlock restricted(int slot, List<Expr> conditions) {
    List<Expr> inside =
        conditions.stream()
            .map(
                each ->
                    each.mapColumns(f -> f.slot() == slot ? output.values().get(f.column()) : f))
            .toList();
    if (grouping == null) {
      return with(from.where(inside), output, sortAndLimit);
    }
    List<Expr> having = Stream.concat(grouping.having.stream(), inside.stream()).toList();
    Grouping stricter = new Grouping(grouping.slot, grouping.keys, grouping.aggregates, having);
    return new QueryBlock(
        ctes,
        from,
        stricter,
        windows,
        setReturningCalls,
        output,
        sortAndLimit,
        marks,
        outerColumns,
        volatility);
  }

  /**
   * The query without the parts that cannot change whether it has a row. Models {@code
   * simplify_EXISTS_query}.
   */
  public QueryBlock forExistence() {
    Expr limit = sortAndLimit.limit instanceof CastExpr cast ? cast.operand() : sortAndLimit.limit;
    boolean keepsOne =
        limit == null
            || (limit instanceof Constant count && count.value() instanceof Long rows && rows > 0);
    return keepsOne && sortAndLimit.offset == null && marks.isEmpty() && setReturningCalls == null
        ? with(from, new TargetList(output.slot(), List.of(), List.of()), SortAndLimit.NONE)
        : this;
  }

  /** The output columns that DISTINCT or GROUP BY makes unique together; none if unknown. */
  public List<Expr> uniqueOutputs() {
    List<Expr> keys =
        grouping != null && setReturningCalls == null ? grouping.keys : sortAndLimit.distinct;
    return output.values().containsAll(keys)
        ? keys.stream().<Expr>map(key -> output.field(output.values().indexOf(key))).toList()
        : List.of();
  }

  /** The slots that grouping, the output, sorting and locking read. */
  public BitSet slotsReadAfterJoins() {
    List<Expr> read = new ArrayList<>(output.values());
    read.addAll(OrderKey.keys(sortAndLimit.order));
    read.addAll(sortAndLimit.distinct);
    windows.forEach(window -> read.addAll(window.inputs()));

    if (setReturningCalls != null) {
      read.addAll(setReturningCalls.calls);
    }
    if (grouping != null) {
      read.addAll(grouping.keys);
      read.addAll(grouping.having);
      for (Aggregate aggregate : grouping.aggregates) {
        read.add(aggregate.call);
        read.addAll(OrderKey.keys(aggregate.order));
        read.add(Objects.requireNonNullElse(aggregate.filter, Constant.TRUE));
      }
    }
    BitSet slots = new BitSet();
    read.forEach(each -> slots.or(each.slots()));
    return slots;
  }
}
