package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.change.LockRows;
import dev.isodiff.reference.exec.operator.Basics;
import dev.isodiff.reference.exec.operator.FunctionOperators;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Invoke;
import dev.isodiff.reference.query.Block;
import dev.isodiff.reference.query.Region;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans one level of a query: joins, then grouping, sorting, locking and LIMIT. */
final class BlockPlanner {
  private final Planner planner;
  private final Costs costs;
  private final Block block;
  private final OutputPlanner output;
  private final @Nullable Expr limit;
  private final @Nullable Expr offset;

  BlockPlanner(Planner planner, Block block) {
    this.planner = planner;
    this.costs = planner.costs();
    this.block = block;
    this.output = new OutputPlanner(planner, block);
    this.limit = planner.prepareIfAny(block.arrangement().limit());
    this.offset = planner.prepareIfAny(block.arrangement().offset());
  }

  /** Takes how many rows the caller will fetch, or {@link Long#MAX_VALUE}. */
  Path plan(long fetched) {
    boolean partial = limit != null || fetched != Long.MAX_VALUE;
    Region from = NeedlessJoins.removed(block.from(), block.slotsReadAfterJoins());
    RegionPlanner.Plan rows =
        expanded(
            block.grouping() != null
                ? new GroupPlanner(planner, from, block.grouping(), partial).plan(output.order())
                : new RegionPlanner(planner, from, output.order(), partial).plan());
    Paths finished = new Paths(fetched != Long.MAX_VALUE);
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
        finished.all(), Comparator.comparingDouble(path -> path.costOfFirst((double) fetched)));
  }

  private RegionPlanner.Plan expanded(RegionPlanner.Plan rows) {
    if (block.expansion() == null) {
      return rows;
    }
    List<Invoke> calls = block.expansion().calls().stream().map(planner::prepareArguments).toList();
    Block.Expansion expansion = new Block.Expansion(block.expansion().slot(), calls);
    return new RegionPlanner.Plan(
        rows.paths()
            .map(path -> path.with(new FunctionOperators.Expand(path.operator(), expansion))),
        Bits.with(rows.slots(), expansion.slot()),
        rows.order());
  }

  private Path locked(Path input, BitSet slots) {
    if (block.marks().isEmpty()) {
      return input;
    }
    Operator locking = new LockRows(input.operator(), block.marks(), slots, block.output().slot());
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
        new Basics.Limit(input.operator(), limit, offset),
        Costs.clampRows(Math.min(input.rows(), wanted - countOf(offset, 0))),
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
