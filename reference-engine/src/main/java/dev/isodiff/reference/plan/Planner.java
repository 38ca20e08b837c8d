package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Environment;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.Program;
import dev.isodiff.reference.exec.SubPlan;
import dev.isodiff.reference.exec.change.InsertRows;
import dev.isodiff.reference.exec.change.NewRow;
import dev.isodiff.reference.exec.change.OnConflict;
import dev.isodiff.reference.exec.change.Revise;
import dev.isodiff.reference.exec.operator.SharedQueries;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Invoke;
import dev.isodiff.reference.expr.Simplifier;
import dev.isodiff.reference.query.Block;
import dev.isodiff.reference.query.BoundStatement;
import dev.isodiff.reference.query.Change;
import dev.isodiff.reference.query.Producer;
import dev.isodiff.reference.query.Sublink;
import dev.isodiff.reference.settings.Settings;
import dev.isodiff.reference.transaction.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plans one statement. */
public final class Planner {
  static final Path NO_ROWS = new Path(execution -> Cursor.EMPTY, 0, 0, 0, List.of());
  private static final double RECURSIVE_ROUND_ROWS = 10;

  private final Costs costs;
  private final Simplifier simplifier;
  private final Selectivity selectivity = new Selectivity();
  private final Map<Integer, Double> sharedRows = new HashMap<>();
  private final Budget budget;
  private int states;

  private Planner(Settings settings, Environment environment, int states) {
    this.costs = new Costs(settings);
    this.simplifier = new Simplifier(environment);
    this.budget = environment.transaction().system().budget();
    this.states = states;
  }

  public static Program plan(BoundStatement statement, Settings settings, Environment environment) {
    Planner planner = new Planner(settings, environment, statement.states());
    Producer producer = statement.producer();
    Operator root = planner.plan(producer).operator();
    Producer.Output output = producer.output();
    return new Program(
        root,
        output.slot(),
        output.names(),
        output.types(),
        producer instanceof Block || !output.names().isEmpty(),
        statement.writingCommand(),
        statement.slots(),
        planner.states);
  }

  Costs costs() {
    return costs;
  }

  Selectivity selectivity() {
    return selectivity;
  }

  double rowsOfShared(int id) {
    return sharedRows.getOrDefault(id, RECURSIVE_ROUND_ROWS);
  }

  Path plan(Producer producer) {
    return plan(producer, Long.MAX_VALUE);
  }

  private Path plan(Producer producer, long fetched) {
    // Nested subqueries can each be planned more than once, which has to end somewhere.
    budget.hold(20_000);
    List<SharedQueries.Member> members = new ArrayList<>();
    for (Producer.Shared shared : producer.shared()) {
      Producer query = shared.producer();
      Path path = plan(query);
      sharedRows.put(shared.id(), path.rows());
      members.add(
          new SharedQueries.Member(
              shared.id(), path.operator(), query.output().slot(), query instanceof Change));
    }
    Path path =
        producer instanceof Block block
            ? new BlockPlanner(this, block).plan(fetched)
            : change((Change) producer);
    return members.isEmpty() ? path : path.with(new SharedQueries(members, path.operator()));
  }

  private Path change(Change change) {
    Producer.Output returning = change.output().withValues(prepare(change.output().values()));
    if (change instanceof Change.Revision revision) {
      NewRow newRow = newRow(revision.assignments());
      RegionPlanner.Plan plan = new RegionPlanner(this, revision.from(), List.of(), false).plan();
      Path input = plan.paths().cheapest();
      return input.with(
          new Revise(input.operator(), plan.slots(), change.target(), newRow, returning));
    }
    Change.Insertion insertion = (Change.Insertion) change;
    List<Expr> row = prepare(insertion.row());
    Change.Upsert upsert = insertion.upsert();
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
        new RegionPlanner(this, insertion.source(), List.of(), false).plan().paths().cheapest();
    return input.with(
        new InsertRows(input.operator(), change.target(), row, onConflict, returning));
  }

  private @Nullable NewRow newRow(Change.@Nullable Assignments assignments) {
    if (assignments == null) {
      return null;
    }
    List<NewRow.RowQuery> queries =
        assignments.rowQueries().stream()
            .map(block -> new NewRow.RowQuery(plan(block).operator(), block.output().slot()))
            .toList();
    return new NewRow(prepare(assignments.row()), assignments.assigned(), queries);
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

  /** For an aggregate or a set-returning call, which must not be folded itself. */
  Invoke prepareArguments(Invoke call) {
    return new Invoke(call.overload(), prepare(call.operands()));
  }

  List<Expr> conditions(List<Expr> conjuncts) {
    return Condition.conjuncts(prepare(Condition.junction(true, conjuncts)));
  }

  private Expr planSubqueries(Expr expression) {
    Expr planned = expression.mapOperands(this::planSubqueries);
    if (!(planned instanceof Sublink link)) {
      return planned;
    }
    boolean exists = link.form() == Sublink.Form.EXISTS;
    Path path = exists ? plan(link.block().forExistence(), 1) : plan(link.block());
    if (link.block().outerFields().isEmpty()) {
      boolean searched = link.form() == Sublink.Form.ANY || link.form() == Sublink.Form.ALL;
      return new SubPlan(link, path.operator(), states++, searched ? costs.of(link.test()) : 0);
    }
    SubPlan searching =
        new SubPlan(link, path.operator(), -1, exists ? path.costOfFirst(1) : path.total());
    Sublink any = exists ? EitherExists.asAny(link) : null;
    if (any == null) {
      return searching;
    }
    Path keys = plan(any.block());
    Sublink prepared = new Sublink(any.form(), any.block(), prepare(any.test()), any.type());
    SubPlan hashing = new SubPlan(prepared, keys.operator(), states++, costs.of(prepared.test()));
    return new EitherExists(searching, hashing, keys.total() + costs.operator * keys.rows());
  }
}
