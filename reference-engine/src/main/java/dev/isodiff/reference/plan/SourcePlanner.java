package dev.isodiff.reference.plan;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.exec.SubPlan;
import dev.isodiff.reference.exec.node.FullJoin;
import dev.isodiff.reference.exec.node.FunctionNodes;
import dev.isodiff.reference.exec.node.SetOp;
import dev.isodiff.reference.exec.node.SimpleNodes;
import dev.isodiff.reference.exec.node.WithQueries;
import dev.isodiff.reference.exec.scan.CurrentRowScan;
import dev.isodiff.reference.exec.scan.Scan;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.CurrentOf;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.query.JoinTree;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.sql.tree.Query;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Plans one member of a join tree, under the conditions that concern it alone ({@code allpaths.c}).
 */
record SourcePlanner(
    Planner planner, boolean startupMatters, UnaryOperator<List<OrderKey>> useful) {
  private static final double FUNCTION_ROWS = 1000;

  JoinInput plan(RowSource source, List<Expr> restrictions) {
    if (source instanceof RowSource.TableSource table) {
      TableEstimate estimate = TableEstimate.of(table);
      planner.selectivity().learn(estimate);
      if (restrictions.size() == 1 && restrictions.get(0) instanceof CurrentOf cursor) {
        PlanNode fetch =
            new Scan(
                table.slot(),
                new CurrentRowScan(table.slot(), table.table(), cursor.version()),
                List.of());
        return JoinInput.of(
            PathList.of(new Path(fetch, 1, 0, planner.costs().randomPage, List.of())),
            source.slots());
      }

      if (table.partitions() != null) {
        return JoinInput.of(
            PathList.of(append(table.partitions(), table.slot(), restrictions)), source.slots());
      }
      PathList paths =
          new ScanPlanner(planner, estimate, restrictions, 1).all(startupMatters, useful);
      return new JoinInput(paths, source.slots(), estimate, restrictions, List.of());
    }
    if (source instanceof JoinTree joinTree) {
      JoinTreePlanner.Plan plan =
          new JoinTreePlanner(planner, joinTree.where(restrictions), List.of(), false).plan();
      return JoinInput.of(PathList.of(plan.paths().cheapest().unordered()), plan.slots());
    }
    if (source instanceof RowSource.FullJoin join) {
      return fullJoin(join, restrictions);
    }
    RowSource.Leaf single = (RowSource.Leaf) source;
    List<Expr> remaining = new ArrayList<>(restrictions);
    Path path = access(single, remaining);
    planner.selectivity().learn(single.slot(), path.rows());
    PlanNode scan = new Scan(single.slot(), path.node(), planner.costs().inTestOrder(remaining));
    List<Expr> uniqueOn =
        source instanceof RowSource.Subquery subquery
            ? subquery.block().uniqueOutputs()
            : List.of();
    return new JoinInput(
        PathList.of(filtered(path, scan, remaining, source.slots())),
        source.slots(),
        null,
        List.of(),
        uniqueOn);
  }

  /** Scans the partitions that the conditions leave, one after the other. Only those are locked. */
  private Path append(RowSource.Partitions partitions, int slot, List<Expr> restrictions) {
    List<Path> scans = new ArrayList<>();
    for (CatalogObject.Partition partition :
        new PartitionPruning(partitions.partitioning(), slot).remaining(restrictions)) {
      RowSource.TableSource table = partitions.open().apply(partition);
      if (table != null) {
        scans.add(plan(table, restrictions).paths().cheapest());
      }
    }
    if (scans.size() < 2) {
      return scans.isEmpty() ? Planner.NO_ROWS : scans.get(0);
    }
    return new Path(
        new SimpleNodes.Append(scans.stream().map(Path::node).toList()),
        scans.stream().mapToDouble(Path::rows).sum(),
        scans.get(0).startup(),
        scans.stream().mapToDouble(Path::total).sum(),
        List.of());
  }

  private Path filtered(Path input, PlanNode node, List<Expr> conditions, BitSet slots) {
    double tests = input.rows() * (planner.costs().row + planner.costs().of(conditions));
    double rows = CostModel.clampRows(input.rows() * planner.selectivity().of(conditions, slots));
    return new Path(node, rows, input.startup(), input.total() + tests, List.of());
  }

  /** Takes out of the conditions those that a subquery can apply itself. */
  private Path access(RowSource.Leaf source, List<Expr> conditions) {
    if (source instanceof RowSource.Subquery subquery) {
      List<Expr> pushed =
          conditions.stream()
              .filter(each -> accepts(subquery.block(), each, source.slot()))
              .toList();
      conditions.removeAll(new HashSet<>(pushed));
      return planner.plan(subquery.block().restricted(source.slot(), pushed));
    }
    if (source instanceof RowSource.SetOperation combination) {
      return setOperation(combination, conditions);
    }
    if (source instanceof RowSource.Values rows) {
      PlanNode values =
          new SimpleNodes.ValuesScan(
              rows.slot(), rows.rows().stream().map(planner::prepare).toList());
      return new Path(
          values, rows.rows().size(), 0, rows.rows().size() * planner.costs().operator, List.of());
    }
    if (source instanceof RowSource.FunctionRows call) {
      List<Expr> arguments = planner.prepare(call.arguments());
      RowSource.FunctionRows prepared =
          new RowSource.FunctionRows(call.slot(), call.function(), arguments, call.ordinality());
      return new Path(new FunctionNodes.FunctionScan(prepared), rowsOf(prepared), 0, 0, List.of());
    }
    RowSource.CteRef shared = (RowSource.CteRef) source;
    double rows = planner.rowsOfCte(shared.id());
    return new Path(
        new WithQueries.CteScan(shared.slot(), shared.id()),
        rows,
        0,
        rows * planner.costs().row,
        List.of());
  }

  private static double rowsOf(RowSource.FunctionRows call) {
    if (call.function().names().equals(List.of("generate_series"))
        && call.arguments().size() == 2
        && call.arguments().get(0) instanceof Constant first
        && call.arguments().get(1) instanceof Constant last
        && first.value() instanceof Long from
        && last.value() instanceof Long to) {
      return Math.max(1, (double) to - from + 1);
    }
    return FUNCTION_ROWS;
  }

  private Path setOperation(RowSource.SetOperation source, List<Expr> conditions) {
    List<Expr> pushed =
        conditions.stream()
            .filter(each -> source.recursion() < 0 && source.operator() != Query.SetOperator.EXCEPT)
            .filter(
                each ->
                    accepts(source.left(), each, source.slot())
                        && accepts(source.right(), each, source.slot()))
            .toList();
    conditions.removeAll(new HashSet<>(pushed));
    Path left = planner.plan(source.left().restricted(source.slot(), pushed));
    Path right = planner.plan(source.right().restricted(source.slot(), pushed));
    double rows = left.rows() + (source.operator() == Query.SetOperator.UNION ? right.rows() : 0);
    return new Path(
        new SetOp(source, left.node(), right.node()),
        rows,
        left.startup(),
        left.total() + right.total(),
        List.of());
  }

  /** Whether testing the condition inside the block gives the same rows as testing it outside. */
  private static boolean accepts(QueryBlock block, Expr condition, int slot) {
    QueryBlock.SortAndLimit sortAndLimit = block.sortAndLimit();
    if (sortAndLimit.cutsRows()
        || block.setReturningCalls() != null
        || condition.isVolatile()
        || condition.contains(SubPlan.class::isInstance)) {
      return false;
    }
    List<Expr> used = new ArrayList<>();
    condition.forEachColumn(
        field -> {
          if (field.slot() == slot) {
            used.add(block.output().values().get(field.column()));
          }
        });
    return used.stream().noneMatch(Expr::isVolatile)
        && block.windows().stream().allMatch(window -> window.partition().containsAll(used))
        && (sortAndLimit.distinct().isEmpty() || sortAndLimit.distinct().containsAll(used));
  }

  private JoinInput fullJoin(RowSource.FullJoin join, List<Expr> restrictions) {
    JoinInput left = plan(join.left(), List.of());
    JoinInput right = plan(join.right(), List.of());
    List<Expr> on = planner.conditions(join.on());
    if (on.stream().noneMatch(EquivalenceClasses::isEquality)
        && !on.stream().allMatch(Constant.class::isInstance)) {
      throw new Unsupported("FULL JOIN without an equality");
    }
    Path first = left.paths().cheapest();
    Path second = right.paths().cheapest();
    PlanNode node =
        new FullJoin(
            first.node(), new SlotSet(left.slots()), second.node(), new SlotSet(right.slots()), on);
    Path joined =
        new Path(
            node,
            first.rows() + second.rows(),
            second.total(),
            first.total() + second.total(),
            List.of());
    BitSet slots = BitSets.union(left.slots(), right.slots());
    return JoinInput.of(
        PathList.of(
            filtered(joined, new SimpleNodes.Filter(node, restrictions), restrictions, slots)),
        slots);
  }
}
