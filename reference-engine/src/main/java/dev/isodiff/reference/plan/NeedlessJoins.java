package dev.isodiff.reference.plan;

import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Field;
import dev.isodiff.reference.query.Region;
import dev.isodiff.reference.query.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Takes out the joins that PostgreSQL's planner takes out, whose tables it then never reads. */
final class NeedlessJoins {
  private NeedlessJoins() {}

  /** Takes the slots that the rest of the query reads. */
  static Region removed(Region written, BitSet read) {
    Region region = written;
    for (int i = written.members().size() - 1; i > 0; i--) {
      Region.Member member = region.members().get(i);
      if (member.source() instanceof Source.TableSource table) {
        List<Region.Member> others = new ArrayList<>(region.members());
        others.remove(i);
        Region rest = new Region(others, region.conditions());
        if (member.joining() == Region.Joining.LEFT) {
          boolean unread = !read.get(table.slot()) && !rest.references().get(table.slot());
          region = unread && matchesOnce(table, member.on()) ? rest : region;
        } else if (member.joining() == Region.Joining.INNER) {
          region = withoutSelfJoin(region, i, table);
        }
      }
    }
    return region;
  }

  private static boolean matchesOnce(Source.TableSource table, List<Expr> on) {
    Input input =
        new Input(new Paths(false), table.slots(), TableEstimate.of(table), on, List.of());
    return input.matchesOnce(List.of());
  }

  /** A table that is joined to itself on a unique key is read once, and its row used twice. */
  private static Region withoutSelfJoin(Region region, int position, Source.TableSource second) {
    for (Region.Member member : region.members().subList(0, position)) {
      if (member.joining() != Region.Joining.INNER
          || !(member.source() instanceof Source.TableSource first)
          || !first.shape().equals(second.shape())
          || first.usedColumns().contains(-1)
          || second.usedColumns().contains(-1)) {
        continue;
      }
      UnaryOperator<Expr> merge =
          each -> each.mapFields(f -> f.slot() == second.slot() ? f.inSlot(first.slot()) : f);
      List<Expr> pairing =
          region.conditions().stream()
              .filter(
                  each ->
                      Equalities.isEquality(each) && each.operands().get(0).bare() instanceof Field)
              .filter(
                  each ->
                      merge
                          .apply(each.operands().get(0))
                          .equals(merge.apply(each.operands().get(1))))
              .toList();
      // A key that equals a constant leaves no join condition to go by.
      List<Expr> fixed = new ArrayList<>();
      for (Expr condition : region.conditions()) {
        Restriction test =
            Equalities.isEquality(condition) ? Restriction.of(condition, region.slots()) : null;
        if (test != null) {
          fixed.add(merge.apply(test.subject()));
        }
      }
      boolean joinsByKey =
          pairing.stream().noneMatch(each -> fixed.contains(merge.apply(each.operands().get(0))));
      if (joinsByKey && matchesOnce(second, pairing)) {
        first.usedColumns().addAll(second.usedColumns());
        List<Region.Member> members = new ArrayList<>(region.members());
        List<Expr> row =
            IntStream.range(0, first.shape().definition().columns().size())
                .<Expr>mapToObj(column -> first.shape().definition().field(first.slot(), column))
                .toList();
        members.set(
            position,
            new Region.Member(
                new Source.Rows(second.slot(), List.of(row)), Region.Joining.INNER, List.of()));
        return new Region(
            members,
            region.conditions().stream()
                .map(
                    each ->
                        pairing.contains(each)
                            ? new Condition.Is(merge.apply(each.operands().get(0)), null, true)
                            : merge.apply(each))
                .toList());
      }
    }
    return region;
  }
}
