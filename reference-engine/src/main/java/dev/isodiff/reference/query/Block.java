package dev.isodiff.reference.query;

import dev.isodiff.reference.access.WaitPolicy;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Convert;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Field;
import dev.isodiff.reference.expr.Invoke;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One level of a query. Its parts apply in the order in which they are listed, but for the output,
 * which sorting and DISTINCT may need first.
 *
 * @param outerFields the columns of enclosing queries that it reads
 */
public record Block(
    List<Shared> shared,
    Region from,
    @Nullable Grouping grouping,
    @Nullable Expansion expansion,
    Output output,
    Arrangement arrangement,
    List<RowMark> marks,
    Set<Field> outerFields,
    Volatility volatility)
    implements Producer {

  /**
   * GROUP BY and aggregates. Later expressions read the aggregates from the slot, and anything else
   * from the first row of the group.
   */
  public record Grouping(
      int slot, List<Expr> keys, List<Aggregate> aggregates, List<Expr> having) {}

  /** A call of an aggregate. */
  public record Aggregate(
      Invoke call, boolean distinct, List<Order> order, @Nullable Expr filter) {}

  /** The set-returning calls of a select list, which run side by side and fill the slot. */
  public record Expansion(int slot, List<Invoke> calls) {}

  /**
   * ORDER BY, DISTINCT, LIMIT and OFFSET.
   *
   * @param distinct the expressions in which rows must differ; none without DISTINCT
   */
  public record Arrangement(
      List<Order> order, List<Expr> distinct, @Nullable Expr limit, @Nullable Expr offset) {
    public static final Arrangement NONE = new Arrangement(List.of(), List.of(), null, null);

    public boolean cutsRows() {
      return limit != null || offset != null;
    }
  }

  /** A table whose rows FOR UPDATE or one of its kin locks. */
  public record RowMark(Source.TableSource table, RowLockMode mode, WaitPolicy policy) {}

  /** Whether it only joins, filters and computes, so that it can be merged into its parent. */
  public boolean isSimple() {
    return marks.isEmpty() && isSimpleButForMarks();
  }

  public boolean isSimpleButForMarks() {
    return shared.isEmpty()
        && grouping == null
        && expansion == null
        && arrangement.equals(Arrangement.NONE)
        && output.values().stream().noneMatch(Expr::isVolatile);
  }

  public Block with(Region otherFrom, Output otherOutput, Arrangement otherArrangement) {
    return new Block(
        shared,
        otherFrom,
        grouping,
        expansion,
        otherOutput,
        otherArrangement,
        marks,
        outerFields,
        volatility);
  }

  public Block withOutput(List<Expr> values) {
    return with(from, output.withValues(values), arrangement);
  }

  /** Adds conditions that were written over this block's rows as that slot holds them. */
  public Block restricted(int slot, List<Expr> conditions) {
    List<Expr> inside =
        conditions.stream()
            .map(
                each -> each.mapFields(f -> f.slot() == slot ? output.values().get(f.column()) : f))
            .toList();
    if (grouping == null) {
      return with(from.where(inside), output, arrangement);
    }
    List<Expr> having = Stream.concat(grouping.having.stream(), inside.stream()).toList();
    Grouping stricter = new Grouping(grouping.slot, grouping.keys, grouping.aggregates, having);
    return new Block(
        shared, from, stricter, expansion, output, arrangement, marks, outerFields, volatility);
  }

  /** Without what cannot change whether it has a row. */
  public Block forExistence() {
    Expr limit = arrangement.limit instanceof Convert cast ? cast.operand() : arrangement.limit;
    boolean keepsOne =
        limit == null
            || (limit instanceof Constant count && count.value() instanceof Long rows && rows > 0);
    return keepsOne && arrangement.offset == null && marks.isEmpty() && expansion == null
        ? with(from, new Output(output.slot(), List.of(), List.of()), Arrangement.NONE)
        : this;
  }

  /** The output columns that DISTINCT or GROUP BY makes unique together; none if unknown. */
  public List<Expr> uniqueOutputs() {
    List<Expr> keys = grouping != null && expansion == null ? grouping.keys : arrangement.distinct;
    return output.values().containsAll(keys)
        ? keys.stream().<Expr>map(key -> output.field(output.values().indexOf(key))).toList()
        : List.of();
  }

  /** The slots that grouping, the output, sorting and locking read. */
  public BitSet slotsReadAfterJoins() {
    List<Expr> read = new ArrayList<>(output.values());
    read.addAll(Order.keys(arrangement.order));
    read.addAll(arrangement.distinct);
    if (expansion != null) {
      read.addAll(expansion.calls);
    }
    if (grouping != null) {
      read.addAll(grouping.keys);
      read.addAll(grouping.having);
      for (Aggregate aggregate : grouping.aggregates) {
        read.add(aggregate.call);
        read.addAll(Order.keys(aggregate.order));
        read.add(Objects.requireNonNullElse(aggregate.filter, Constant.TRUE));
      }
    }
    BitSet slots = new BitSet();
    read.forEach(each -> slots.or(each.slots()));
    return slots;
  }
}
