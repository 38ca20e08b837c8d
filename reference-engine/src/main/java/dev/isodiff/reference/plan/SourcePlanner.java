package dev.isodiff.reference.plan;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.Slots;
import dev.isodiff.reference.exec.SubPlan;
import dev.isodiff.reference.exec.operator.Basics;
import dev.isodiff.reference.exec.operator.Combine;
import dev.isodiff.reference.exec.operator.FullJoin;
import dev.isodiff.reference.exec.operator.FunctionOperators;
import dev.isodiff.reference.exec.operator.SharedQueries;
import dev.isodiff.reference.exec.scan.Scan;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.query.Block;
import dev.isodiff.reference.query.Region;
import dev.isodiff.reference.query.Source;
import dev.isodiff.reference.sql.tree.Query;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.function.UnaryOperator;

/** Plans one member of a region, under the conditions that concern it alone. */
record SourcePlanner(Planner planner, boolean startupMatters, UnaryOperator<List<Order>> useful) {
  private static final double FUNCTION_ROWS = 1000;

  Input plan(Source source, List<Expr> restrictions) {
    if (source instanceof Source.TableSource table) {
      TableEstimate estimate = TableEstimate.of(table);
      planner.selectivity().learn(estimate);
      Paths paths = new ScanPlanner(planner, estimate, restrictions, 1).all(startupMatters, useful);
      return new Input(paths, source.slots(), estimate, restrictions, List.of());
    }
    if (source instanceof Region region) {
      RegionPlanner.Plan plan =
          new RegionPlanner(planner, region.where(restrictions), List.of(), false).plan();
      return Input.of(Paths.of(plan.paths().cheapest().unordered()), plan.slots());
    }
    if (source instanceof Source.FullJoin join) {
      return fullJoin(join, restrictions);
    }
    Source.Single single = (Source.Single) source;
    List<Expr> remaining = new ArrayList<>(restrictions);
    Path path = access(single, remaining);
    planner.selectivity().learn(single.slot(), path.rows());
    Operator scan =
        new Scan(single.slot(), path.operator(), planner.costs().inTestOrder(remaining));
    List<Expr> uniqueOn =
        source instanceof Source.Subquery subquery ? subquery.block().uniqueOutputs() : List.of();
    return new Input(
        Paths.of(filtered(path, scan, remaining, source.slots())),
        source.slots(),
        null,
        List.of(),
        uniqueOn);
  }

  private Path filtered(Path input, Operator operator, List<Expr> conditions, BitSet slots) {
    double tests = input.rows() * (planner.costs().row + planner.costs().of(conditions));
    double rows = Costs.clampRows(input.rows() * planner.selectivity().of(conditions, slots));
    return new Path(operator, rows, input.startup(), input.total() + tests, List.of());
  }

  /** Takes out of the conditions those that a subquery can apply itself. */
  private Path access(Source.Single source, List<Expr> conditions) {
    if (source instanceof Source.Subquery subquery) {
      List<Expr> pushed =
          conditions.stream()
              .filter(each -> accepts(subquery.block(), each, source.slot()))
              .toList();
      conditions.removeAll(new HashSet<>(pushed));
      return planner.plan(subquery.block().restricted(source.slot(), pushed));
    }
    if (source instanceof Source.Combination combination) {
      return combination(combination, conditions);
    }
    if (source instanceof Source.Rows rows) {
      Operator values =
          new Basics.ValueRows(rows.slot(), rows.rows().stream().map(planner::prepare).toList());
      return new Path(
          values, rows.rows().size(), 0, rows.rows().size() * planner.costs().operator, List.of());
    }
    if (source instanceof Source.FunctionRows call) {
      List<Expr> arguments = planner.prepare(call.arguments());
      Source.FunctionRows prepared =
          new Source.FunctionRows(call.slot(), call.function(), arguments, call.ordinality());
      return new Path(
          new FunctionOperators.FunctionScan(prepared), rowsOf(prepared), 0, 0, List.of());
    }
    Source.SharedRows shared = (Source.SharedRows) source;
    double rows = planner.rowsOfShared(shared.id());
    return new Path(
        new SharedQueries.Reader(shared.slot(), shared.id()),
        rows,
        0,
        rows * planner.costs().row,
        List.of());
  }

  private static double rowsOf(Source.FunctionRows call) {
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

  private Path combination(Source.Combination source, List<Expr> conditions) {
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
        new Combine(source, left.operator(), right.operator()),
        rows,
        left.startup(),
        left.total() + right.total(),
        List.of());
  }

  /** Whether testing the condition inside the block gives the same rows as testing it outside. */
  private static boolean accepts(Block block, Expr condition, int slot) {
    Block.Arrangement arrangement = block.arrangement();
    if (arrangement.cutsRows()
        || block.expansion() != null
        || condition.isVolatile()
        || condition.contains(SubPlan.class::isInstance)) {
      return false;
    }
    List<Expr> used = new ArrayList<>();
    condition.forEachField(
        field -> {
          if (field.slot() == slot) {
            used.add(block.output().values().get(field.column()));
          }
        });
    return used.stream().noneMatch(Expr::isVolatile)
        && (arrangement.distinct().isEmpty() || arrangement.distinct().containsAll(used));
  }

  private Input fullJoin(Source.FullJoin join, List<Expr> restrictions) {
    Input left = plan(join.left(), List.of());
    Input right = plan(join.right(), List.of());
    List<Expr> on = planner.conditions(join.on());
    if (on.stream().noneMatch(Equalities::isEquality)
        && !on.stream().allMatch(Constant.class::isInstance)) {
      throw new Unsupported("FULL JOIN without an equality");
    }
    Path first = left.paths().cheapest();
    Path second = right.paths().cheapest();
    Operator operator =
        new FullJoin(
            first.operator(),
            new Slots(left.slots()),
            second.operator(),
            new Slots(right.slots()),
            on);
    Path joined =
        new Path(
            operator,
            first.rows() + second.rows(),
            second.total(),
            first.total() + second.total(),
            List.of());
    BitSet slots = Bits.union(left.slots(), right.slots());
    return Input.of(
        Paths.of(filtered(joined, new Basics.Filter(operator, restrictions), restrictions, slots)),
        slots);
  }
}
