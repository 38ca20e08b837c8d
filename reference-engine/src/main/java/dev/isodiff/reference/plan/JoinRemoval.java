package dev.isodiff.reference.plan;

import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.query.JoinTree;
import dev.isodiff.reference.query.RowSource;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Removes the joins that cannot change the result: a left join to a unique key whose columns nobody
 * reads, and a table's join to itself on a unique key. The removed table is never read, so it gets
 * no SIREAD lock. Models {@code analyzejoins.c}.
 */
final class JoinRemoval {
  private JoinRemoval() {}

  /** Takes the slots that the rest of the query reads. */
  static JoinTree removeUselessJoins(JoinTree written, BitSet read) {
    JoinTree joinTree = written;
    for (int i = written.members().size() - 1; i > 0; i--) {
      JoinTree.Member member = joinTree.members().get(i);
      if (member.source() instanceof RowSource.TableSource table) {
        List<JoinTree.Member> others = new ArrayList<>(joinTree.members());
        others.remove(i);
        JoinTree rest = new JoinTree(others, joinTree.conditions());
        if (member.joinType() == JoinTree.JoinType.LEFT) {
          boolean unread = !read.get(table.slot()) && !rest.references().get(table.slot());
          joinTree = unread && matchesOnce(table, member.on()) ? rest : joinTree;
        } else if (member.joinType() == JoinTree.JoinType.INNER) {
          joinTree = withoutSelfJoin(joinTree, i, table);
        }
      }
    }
    return joinTree;
  }

  private static boolean matchesOnce(RowSource.TableSource table, List<Expr> on) {
    JoinInput input =
        new JoinInput(new PathList(false), table.slots(), TableEstimate.of(table), on, List.of());
    return input.matchesOnce(List.of());
  }

  /** A table that is joined to itself on a unique key is read once, and its row used twice. */
  private static JoinTree withoutSelfJoin(
      JoinTree joinTree, int position, RowSource.TableSource second) {
    for (JoinTree.Member member : joinTree.members().subList(0, position)) {
      if (member.joinType() != JoinTree.JoinType.INNER
          || !(member.source() instanceof RowSource.TableSource first)
          || !first.shape().equals(second.shape())
          || first.usedColumns().contains(-1)
          || second.usedColumns().contains(-1)) {
        continue;
      }
      UnaryOperator<Expr> merge =
          each -> each.mapColumns(f -> f.slot() == second.slot() ? f.inSlot(first.slot()) : f);
      List<Expr> pairing =
          joinTree.conditions().stream()
              .filter(
                  each ->
                      EquivalenceClasses.isEquality(each)
                          && each.operands().get(0).stripRelabel() instanceof ColumnRef)
              .filter(
                  each ->
                      merge
                          .apply(each.operands().get(0))
                          .equals(merge.apply(each.operands().get(1))))
              .toList();
      // A key that equals a constant leaves no join condition to go by.
      List<Expr> fixed = new ArrayList<>();
      for (Expr condition : joinTree.conditions()) {
        Restriction test =
            EquivalenceClasses.isEquality(condition)
                ? Restriction.of(condition, joinTree.slots())
                : null;
        if (test != null) {
          fixed.add(merge.apply(test.subject()));
        }
      }
      boolean joinsByKey =
          pairing.stream().noneMatch(each -> fixed.contains(merge.apply(each.operands().get(0))));
      if (joinsByKey && matchesOnce(second, pairing)) {
        first.usedColumns().addAll(second.usedColumns());
        List<JoinTree.Member> members = new ArrayList<>(joinTree.members());
        List<Expr> row =
            IntStream.range(0, first.shape().definition().columns().size())
                .<Expr>mapToObj(column -> first.shape().definition().field(first.slot(), column))
                .toList();
        members.set(
            position,
            new JoinTree.Member(
                new RowSource.Values(second.slot(), List.of(row)),
                JoinTree.JoinType.INNER,
                List.of()));
        return new JoinTree(
            members,
            joinTree.conditions().stream()
                .map(
                    each ->
                        pairing.contains(each)
                            ? new Condition.IsTest(merge.apply(each.operands().get(0)), null, true)
                            : merge.apply(each))
                .toList());
      }
    }
    return joinTree;
  }
}
