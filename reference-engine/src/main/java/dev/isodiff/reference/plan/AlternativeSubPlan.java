package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.SubPlan;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.query.JoinTree;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.Sublink;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A correlated EXISTS with two plans: one searches again for each outer row, and the other reads
 * all the keys once. It stands for the first until the planner knows how many outer rows to expect,
 * and {@link #choose} picks the cheaper. PostgreSQL has a node of this name.
 */
record AlternativeSubPlan(SubPlan searching, SubPlan hashing, double hashingStartup)
    implements Expr {
  /**
   * The EXISTS as {@code outer keys IN (SELECT inner keys ...)}, or null unless equalities alone
   * correlate it. Models {@code convert_EXISTS_to_ANY}.
   */
  static @Nullable Sublink asAny(Sublink exists) {
    QueryBlock block = exists.block().forExistence();
    BitSet own = block.from().slots();
    List<Expr> others = new ArrayList<>();
    List<Expr> keys = new ArrayList<>();
    List<Expr> tests = new ArrayList<>();
    for (Expr condition : block.from().conditions()) {
      Restriction link =
          EquivalenceClasses.isEquality(condition) ? Restriction.of(condition, own) : null;
      if (link == null
          || link.operand().slots().isEmpty()
          || !BitSets.containsAll(own, link.subject().slots())) {
        others.add(condition);
      } else {
        tests.add(
            EquivalenceClasses.equate(
                link.operand(),
                new ColumnRef(block.output().slot(), keys.size(), link.subject().type())));
        keys.add(link.subject());
      }
    }
    JoinTree uncorrelated = new JoinTree(block.from().members(), List.copyOf(others));
    if (!block.isSimple()
        || keys.isEmpty()
        || !uncorrelated.references().isEmpty()
        || block.volatility() == Volatility.VOLATILE) {
      return null;
    }
    QueryBlock all =
        new QueryBlock(
            List.of(),
            uncorrelated,
            null,
            List.of(),
            null,
            block.output().withValues(keys),
            QueryBlock.SortAndLimit.NONE,
            List.of(),
            Set.of(),
            Volatility.STABLE);
    return new Sublink(Sublink.Form.ANY, all, Condition.andOr(true, tests), Type.BOOLEAN);
  }

  /**
   * Replaces each such node in the expressions by the plan that is cheaper for that many
   * evaluations.
   */
  static List<Expr> choose(List<Expr> expressions, double evaluations) {
    return expressions.stream().map(each -> choose(each, evaluations)).toList();
  }

  private static Expr choose(Expr expression, double evaluations) {
    if (!(expression instanceof AlternativeSubPlan either)) {
      return expression.mapOperands(operand -> choose(operand, evaluations));
    }
    boolean hashes =
        either.hashingStartup + evaluations * either.hashing.cost()
            <= evaluations * either.searching.cost();
    return hashes ? new Condition.IsTest(either.hashing, true, false) : either.searching;
  }

  @Override
  public Type type() {
    return Type.BOOLEAN;
  }

  @Override
  public @Nullable Object evaluate(Frame frame) {
    return searching.evaluate(frame);
  }

  @Override
  public List<Expr> operands() {
    return List.of(searching);
  }
}
