package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.ExecutorContext;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.PlannedStatement;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.exec.SubPlan;
import dev.isodiff.reference.exec.modify.InsertRows;
import dev.isodiff.reference.exec.modify.MergeRows;
import dev.isodiff.reference.exec.modify.ModifyTable;
import dev.isodiff.reference.exec.modify.OnConflict;
import dev.isodiff.reference.exec.modify.UpdateProjection;
import dev.isodiff.reference.exec.node.WithQueries;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.expr.Simplifier;
import dev.isodiff.reference.query.BoundQuery;
import dev.isodiff.reference.query.BoundStatement;
import dev.isodiff.reference.query.Modification;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.Sublink;
import dev.isodiff.reference.settings.Settings;
import dev.isodiff.reference.transaction.ResourceBudget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plans one statement. It is the way into this package. */
public final class Planner {
  static final Path NO_ROWS = new Path(execution -> RowIterator.EMPTY, 0, 0, 0, List.of());
  private static final double RECURSIVE_ROUND_ROWS = 10;

  /** In place of a number of rows: a tenth of them, as {@code cursor_tuple_fraction} says. */
  static final long CURSOR_FRACTION = -1;

  private final CostModel costs;
  private final Simplifier simplifier;
  private final Selectivity selectivity = new Selectivity();
  private final Map<Integer, Double> cteRows = new HashMap<>();
  private final ResourceBudget budget;
  private int states;

  private Planner(Settings settings, ExecutorContext environment, int states) {
    this.costs = new CostModel(settings);
    this.simplifier = new Simplifier(environment);
    this.budget = environment.transaction().system().budget();
    this.states = states;
  }

  public static PlannedStatement plan(
      BoundStatement statement, Settings settings, ExecutorContext environment, boolean forCursor) {
    Planner planner = new Planner(settings, environment, statement.states());
    BoundQuery boundQuery = statement.boundQuery();
    PlanNode root = planner.plan(boundQuery, forCursor ? CURSOR_FRACTION : Long.MAX_VALUE).node();
    BoundQuery.TargetList output = boundQuery.output();
    return new PlannedStatement(
        root,
        output.slot(),
        output.names(),
        output.types(),
        boundQuery instanceof QueryBlock || !output.names().isEmpty(),
        statement.writingCommand(),
        statement.slots(),
        planner.states);
  }

  CostModel costs() {
    return costs;
  }

  Selectivity selectivity() {
    return selectivity;
  }

  double rowsOfCte(int id) {
    return cteRows.getOrDefault(id, RECURSIVE_ROUND_ROWS);
  }

  Path plan(BoundQuery boundQuery) {
    return plan(boundQuery, Long.MAX_VALUE);
  }

  private Path plan(BoundQuery boundQuery, long fetched) {
    // Nested subqueries can each be planned more than once, which has to end somewhere.
    budget.hold(20_000);
    List<WithQueries.Cte> members = new ArrayList<>();
    for (BoundQuery.Cte cte : boundQuery.ctes()) {
      BoundQuery query = cte.boundQuery();
      Path path = plan(query);
      cteRows.put(cte.id(), path.rows());
      members.add(
          new WithQueries.Cte(
              cte.id(), path.node(), query.output().slot(), query instanceof Modification));
    }
    Path path =
        boundQuery instanceof QueryBlock block
            ? new QueryBlockPlanner(this, block).plan(fetched)
            : change((Modification) boundQuery);
    return members.isEmpty() ? path : path.with(new WithQueries(members, path.node()));
  }

  private Path change(Modification change) {
    BoundQuery.TargetList returning = change.output().withValues(prepare(change.output().values()));
    if (change instanceof Modification.UpdateOrDelete update) {
      UpdateProjection newRow = newRow(update.assignments());
      JoinTreePlanner.Plan plan = new JoinTreePlanner(this, update.from(), List.of(), false).plan();
      Path input = plan.paths().cheapest();
      return input.with(
          new ModifyTable(input.node(), plan.slots(), change.target(), newRow, returning));
    }
    if (change instanceof Modification.Merge merge) {
      Path input =
          new JoinTreePlanner(this, merge.from(), List.of(), false).plan().paths().cheapest();
      List<MergeRows.Action> actions =
          merge.actions().stream()
              .map(
                  each ->
                      new MergeRows.Action(
                          each.match(),
                          conditions(each.conditions()),
                          each.event(),
                          prepare(each.row()),
                          newRow(each.assignments())))
              .toList();
      return input.with(
          new MergeRows(
              input.node(),
              merge.target(),
              merge.sourceSlots(),
              conditions(merge.on()),
              actions,
              returning));
    }
    Modification.Insert insertion = (Modification.Insert) change;
    List<Expr> row = prepare(insertion.row());
    Modification.Upsert upsert = insertion.upsert();
    OnConflict onConflict =
        upsert == null
            ? null
            : new OnConflict(
                upsert.arbiters(),
                change.target().slot(),
                upsert.excludedSlot(),
                newRow(upsert.assignments()),
                conditions(upsert.where()));
    Path input =
        new JoinTreePlanner(this, insertion.source(), List.of(), false).plan().paths().cheapest();
    return input.with(new InsertRows(input.node(), change.target(), row, onConflict, returning));
  }

  private @Nullable UpdateProjection newRow(Modification.@Nullable Assignments assignments) {
    if (assignments == null) {
      return null;
    }
    List<UpdateProjection.RowQuery> queries =
        assignments.rowQueries().stream()
            .map(block -> new UpdateProjection.RowQuery(plan(block).node(), block.output().slot()))
            .toList();
    return new UpdateProjection(prepare(assignments.row()), assignments.assigned(), queries);
  }

  /** Simplifies an expression and plans its subqueries. Doing so twice changes nothing. */
  Expr prepare(Expr expression) {
    return planSubqueries(simplifier.simplify(expression));
  }

  List<Expr> prepare(List<Expr> expressions) {
    return expressions.stream().map(this::prepare).toList();
  }

  @Nullable Expr prepareIfAny(@Nullable Expr expression) {
    return expression == null ? null : prepare(expression);
  }

  List<OrderKey> prepareKeys(List<OrderKey> keys) {
    return keys.stream().map(key -> key.on(prepare(key.key()))).toList();
  }

  /** For an aggregate or a set-returning call, which must not be folded itself. */
  FunctionCall prepareArguments(FunctionCall call) {
    return new FunctionCall(call.overload(), prepare(call.operands()));
  }

  List<Expr> conditions(List<Expr> conjuncts) {
    return Condition.conjuncts(prepare(Condition.andOr(true, conjuncts)));
  }

  private Expr planSubqueries(Expr expression) {
    Expr planned = expression.mapOperands(this::planSubqueries);
    if (!(planned instanceof Sublink link)) {
      return planned;
    }
    boolean exists = link.form() == Sublink.Form.EXISTS;
    Path path = exists ? plan(link.block().forExistence(), 1) : plan(link.block());
    if (link.block().outerColumns().isEmpty()) {
      boolean searched = link.form() == Sublink.Form.ANY || link.form() == Sublink.Form.ALL;
      return new SubPlan(link, path.node(), states++, searched ? costs.of(link.test()) : 0);
    }
    SubPlan searching =
        new SubPlan(link, path.node(), -1, exists ? path.costOfFirst(1) : path.total());
    Sublink any = exists ? AlternativeSubPlan.asAny(link) : null;
    if (any == null) {
      return searching;
    }
    Path keys = plan(any.block());
    Sublink prepared = new Sublink(any.form(), any.block(), prepare(any.test()), any.type());
    SubPlan hashing = new SubPlan(prepared, keys.node(), states++, costs.of(prepared.test()));
    return new AlternativeSubPlan(searching, hashing, keys.total() + costs.operator * keys.rows());
  }
}
