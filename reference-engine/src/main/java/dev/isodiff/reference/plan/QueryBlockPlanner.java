package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.modify.LockRows;
import dev.isodiff.reference.exec.node.FunctionNodes;
import dev.isodiff.reference.exec.node.SimpleNodes;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.query.JoinTree;
import dev.isodiff.reference.query.QueryBlock;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans one SELECT: its joins, and then grouping, sorting, row locking and LIMIT. Models {@code
 * grouping_planner}.
 */
final class QueryBlockPlanner {
  private final Planner planner;
  private final CostModel costs;
  private final QueryBlock block;
  private final OutputPlanner output;
  private final @Nullable Expr limit;
  private final @Nullable Expr offset;

  QueryBlockPlanner(Planner planner, QueryBlock block) {
    this.planner = planner;
    this.costs = planner.costs();
    this.block = block;
    this.output = new OutputPlanner(planner, block);
    this.limit = planner.prepareIfAny(block.sortAndLimit().limit());
    this.offset = planner.prepareIfAny(block.sortAndLimit().offset());
  }

  /** Takes how many rows the caller will fetch, or {@link Long#MAX_VALUE}. */
  Path plan(long fetched) {
    boolean partial = limit != null || fetched != Long.MAX_VALUE;
    JoinTree from = JoinRemoval.removeUselessJoins(block.from(), block.slotsReadAfterJoins());
    WindowPlanner windows = new WindowPlanner(planner, block.windows());
    List<OrderKey> order = windows.inputOrder(output.order());
    JoinTreePlanner.Plan joined =
        block.grouping() != null
            ? new GroupPlanner(planner, from, block.grouping(), partial).plan(order)
            : new JoinTreePlanner(planner, from, order, partial).plan();
    JoinTreePlanner.Plan rows = expanded(windows.plan(joined, output.order()));
    PathList finished = new PathList(fetched != Long.MAX_VALUE);
    for (Path input : rows.paths().all()) {
      // Of the paths that need a whole sort, only the cheapest can win.
      if (rows.order().isEmpty()
          || input.sortedKeys(rows.order()) > 0
          || input.total() == rows.paths().cheapest().total()) {
        output
            .plan(input, rows, rowsWanted())
            .forEach(path -> finished.add(limited(locked(path, rows.slots()))));
      }
    }
    return Collections.min(
        finished.all(),
        Comparator.comparingDouble(
            path ->
                path.costOfFirst(
                    fetched == Planner.CURSOR_FRACTION ? path.rows() / 10 : (double) fetched)));
  }

  private JoinTreePlanner.Plan expanded(JoinTreePlanner.Plan rows) {
    if (block.setReturningCalls() == null) {
      return rows;
    }
    List<FunctionCall> calls =
        block.setReturningCalls().calls().stream().map(planner::prepareArguments).toList();
    QueryBlock.SetReturningCalls setReturningCalls =
        new QueryBlock.SetReturningCalls(block.setReturningCalls().slot(), calls);
    return new JoinTreePlanner.Plan(
        rows.paths()
            .map(path -> path.with(new FunctionNodes.ProjectSet(path.node(), setReturningCalls))),
        BitSets.with(rows.slots(), setReturningCalls.slot()),
        rows.order());
  }

  private Path locked(Path input, BitSet slots) {
    if (block.marks().isEmpty()) {
      return input;
    }
    PlanNode locking = new LockRows(input.node(), block.marks(), slots, block.output().slot());
    return new Path(
        locking,
        input.rows(),
        input.startup(),
        input.total() + costs.row * input.rows(),
        input.order());
  }

  private Path limited(Path input) {
    if (limit == null && offset == null) {
      return input.unordered();
    }
    double wanted =
        limit != null && rowsWanted() == Long.MAX_VALUE ? input.rows() / 10 : (double) rowsWanted();
    return new Path(
        new SimpleNodes.Limit(input.node(), limit, offset, output.tieKeys()),
        CostModel.clampRows(Math.min(input.rows(), wanted - countOf(offset, 0))),
        input.costOfFirst((double) countOf(offset, 0)),
        input.costOfFirst(Math.max(1, wanted)),
        List.of());
  }

  private long rowsWanted() {
    long kept = countOf(limit, -1);
    long skipped = offset == null ? 0 : countOf(offset, -1);
    return kept < 0 || skipped < 0 || kept + skipped < 0 ? Long.MAX_VALUE : kept + skipped;
  }

  private static long countOf(@Nullable Expr count, long unknown) {
    return count instanceof Constant constant && constant.value() instanceof Long value
        ? value
        : unknown;
  }
}
