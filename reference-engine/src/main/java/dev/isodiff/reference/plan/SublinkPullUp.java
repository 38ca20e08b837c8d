package dev.isodiff.reference.plan;

import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.query.JoinTree;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.query.Sublink;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns IN, EXISTS and NOT EXISTS in WHERE into semi and anti joins, as {@code pull_up_sublinks}
 * does. That can change a result: EvalPlanQual holds a joined subquery to the row that it matched
 * before, and does not search it again.
 */
final class SublinkPullUp {
  private SublinkPullUp() {}

  static JoinTree pullUp(JoinTree joinTree) {
    BitSet own = joinTree.slots();
    JoinTree result = new JoinTree(joinTree.members(), List.of());
    List<Expr> unjoined = new ArrayList<>();
    for (Expr condition : joinTree.conditions()) {
      JoinTree joined = null;
      if (condition instanceof Sublink link && link.form() == Sublink.Form.ANY) {
        joined = any(result, link, own);
      } else if (condition instanceof Sublink link) {
        joined = exists(result, link, JoinTree.JoinType.SEMI, own);
      } else if (condition instanceof Condition.Not not && not.operand() instanceof Sublink link) {
        joined = exists(result, link, JoinTree.JoinType.ANTI, own);
      }
      if (joined != null) {
        result = joined;
      } else {
        unjoined.add(condition);
      }
    }
    return result.where(unjoined);
  }

  private static @Nullable JoinTree any(JoinTree joinTree, Sublink link, BitSet own) {
    if (!link.test().slots().intersects(own) || link.test().isVolatile()) {
      return null;
    }
    QueryBlock block = link.block();
    return block.isSimple()
        ? joinTree.plus(
            block.from(),
            JoinTree.JoinType.SEMI,
            Condition.conjuncts(block.output().inline(link.test())))
        : joinTree.plus(
            new RowSource.Subquery(block),
            JoinTree.JoinType.SEMI,
            Condition.conjuncts(link.test()));
  }

  private static @Nullable JoinTree exists(
      JoinTree joinTree, Sublink link, JoinTree.JoinType joinType, BitSet own) {
    QueryBlock block = link.block().forExistence();
    List<Expr> where = block.from().conditions();
    JoinTree sources = new JoinTree(block.from().members(), List.of());
    boolean joinable =
        link.form() == Sublink.Form.EXISTS
            && block.isSimple()
            && !sources.members().isEmpty()
            && !sources.references().intersects(own)
            && block.from().references().intersects(own)
            && where.stream().noneMatch(Expr::isVolatile);
    return joinable ? joinTree.plus(sources, joinType, where) : null;
  }
}
