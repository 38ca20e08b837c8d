package dev.isodiff.reference.plan;

import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.query.Block;
import dev.isodiff.reference.query.Region;
import dev.isodiff.reference.query.Source;
import dev.isodiff.reference.query.Sublink;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns IN, EXISTS and NOT EXISTS among a region's conditions into joins. Beyond speed, that
 * changes the re-check after a wait: a joined subquery is held to the row that it matched before.
 */
final class SemiJoins {
  private SemiJoins() {}

  static Region pullUp(Region region) {
    BitSet own = region.slots();
    Region result = new Region(region.members(), List.of());
    List<Expr> unjoined = new ArrayList<>();
    for (Expr condition : region.conditions()) {
      Region joined = null;
      if (condition instanceof Sublink link && link.form() == Sublink.Form.ANY) {
        joined = any(result, link, own);
      } else if (condition instanceof Sublink link) {
        joined = exists(result, link, Region.Joining.SEMI, own);
      } else if (condition instanceof Condition.Negation not
          && not.operand() instanceof Sublink link) {
        joined = exists(result, link, Region.Joining.ANTI, own);
      }
      if (joined != null) {
        result = joined;
      } else {
        unjoined.add(condition);
      }
    }
    return result.where(unjoined);
  }

  private static @Nullable Region any(Region region, Sublink link, BitSet own) {
    if (!link.test().slots().intersects(own) || link.test().isVolatile()) {
      return null;
    }
    Block block = link.block();
    return block.isSimple()
        ? region.plus(
            block.from(),
            Region.Joining.SEMI,
            Condition.conjuncts(block.output().inline(link.test())))
        : region.plus(
            new Source.Subquery(block), Region.Joining.SEMI, Condition.conjuncts(link.test()));
  }

  private static @Nullable Region exists(
      Region region, Sublink link, Region.Joining joining, BitSet own) {
    Block block = link.block().forExistence();
    List<Expr> where = block.from().conditions();
    Region sources = new Region(block.from().members(), List.of());
    boolean joinable =
        link.form() == Sublink.Form.EXISTS
            && block.isSimple()
            && !sources.members().isEmpty()
            && !sources.references().intersects(own)
            && block.from().references().intersects(own)
            && where.stream().noneMatch(Expr::isVolatile);
    return joinable ? region.plus(sources, joining, where) : null;
  }
}
