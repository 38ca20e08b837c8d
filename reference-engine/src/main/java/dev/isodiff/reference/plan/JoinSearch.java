package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.node.SimpleNodes;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.query.JoinTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the join order. It finds the best paths for ever larger sets of a join tree's members,
 * adding one member at a time. Models {@code standard_join_search}, without bushy trees.
 *
 * @param conditions those that need several members, equalities aside
 * @param own the slots of all the members
 */
record JoinSearch(
    Planner planner,
    EquivalenceClasses equivalences,
    List<Expr> conditions,
    List<Member> parts,
    BitSet own,
    boolean startupMatters) {

  /** With more members than this, they are joined in the order written. */
  private static final int MAX_REORDERED = 6;

  /**
   * A planned member.
   *
   * @param on what is left of its ON
   * @param needs the slots that must be filled before it
   * @param lateral whether its own rows depend on those slots
   */
  record Member(
      JoinInput input, JoinTree.JoinType joinType, List<Expr> on, BitSet needs, boolean lateral) {}

  JoinInput run() {
    boolean reorders = parts.size() <= MAX_REORDERED;
    // A set of members is a number with one bit for each.
    NavigableMap<Integer, JoinInput> sets = new TreeMap<>();
    for (int i = 0; i < (reorders ? parts.size() : 1); i++) {
      if (parts.get(i).joinType == JoinTree.JoinType.INNER && parts.get(i).needs.isEmpty()) {
        sets.put(1 << i, parts.get(i).input);
      }
    }
    for (int size = 1; size < parts.size(); size++) {
      NavigableMap<Integer, JoinInput> larger = new TreeMap<>();
      for (Map.Entry<Integer, JoinInput> set : sets.entrySet()) {
        JoinInput left = set.getValue();
        for (int i : reorders ? extensions(set.getKey(), left) : List.of(size)) {
          BitSet slots = BitSets.union(left.slots(), parts.get(i).input.slots());
          JoinInput into =
              larger.computeIfAbsent(
                  set.getKey() | 1 << i,
                  absent -> JoinInput.of(new PathList(startupMatters), slots));
          join(left, parts.get(i), into.paths());
        }
      }
      sets = larger;
    }
    return sets.firstEntry().getValue();
  }

  /** The members that may come next; those that a condition links, if there are any. */
  private List<Integer> extensions(int set, JoinInput left) {
    List<Integer> allowed = new ArrayList<>();
    List<Integer> linked = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Member part = parts.get(i);
      if ((set & 1 << i) == 0 && BitSets.containsAll(left.slots(), part.needs)) {
        allowed.add(i);
        if (!part.needs.isEmpty() || !linking(left, part).isEmpty()) {
          linked.add(i);
        }
      }
    }
    return linked.isEmpty() ? allowed : linked;
  }

  /**
   * The join tree's conditions that can be tested once the member has been added, and not before.
   */
  private List<Expr> linking(JoinInput left, Member part) {
    BitSet added = part.input.slots();
    BitSet both = BitSets.union(left.slots(), added);
    List<Expr> linking = new ArrayList<>();
    for (Expr condition : conditions) {
      BitSet read = BitSets.intersection(condition.slots(), own);
      if (read.intersects(added) && BitSets.containsAll(both, read)) {
        linking.add(condition);
      }
    }
    // The rows of a semi join's inner side are gone once it is over.
    BitSet visible = (BitSet) left.slots().clone();
    parts.stream()
        .filter(each -> each.joinType.onlyFilters())
        .forEach(each -> visible.andNot(each.input.slots()));
    linking.addAll(equivalences.joinConditions(visible, added));
    return linking;
  }

  private void join(JoinInput left, Member part, PathList into) {
    List<Expr> on = new ArrayList<>(part.on);
    List<Expr> afterwards = new ArrayList<>();
    (part.joinType.dropsUnmatched() ? on : afterwards).addAll(linking(left, part));
    JoinInput right = part.input;
    double rows =
        into.all().isEmpty() ? rowsOf(left, part, on, afterwards) : into.cheapest().rows();

    PathList paths = afterwards.isEmpty() ? into : new PathList(startupMatters);
    new JoinPlanner(planner, equivalences, left, right, part.joinType, on, rows)
        .addTo(paths, part.lateral);
    if (part.joinType == JoinTree.JoinType.INNER && !part.lateral) {
      addInnerJoin(right, left, on, rows, paths);
    }
    JoinInput unique =
        part.joinType == JoinTree.JoinType.SEMI && !part.lateral ? deduplicated(right, on) : null;
    if (unique != null) {
      addInnerJoin(left, unique, on, rows, paths);
      addInnerJoin(unique, left, on, rows, paths);
    }
    if (!afterwards.isEmpty()) {
      paths
          .all()
          .forEach(path -> into.add(path.with(new SimpleNodes.Filter(path.node(), afterwards))));
    }
  }

  private void addInnerJoin(
      JoinInput outer, JoinInput inner, List<Expr> on, double rows, PathList into) {
    new JoinPlanner(planner, equivalences, outer, inner, JoinTree.JoinType.INNER, on, rows)
        .addTo(into, false);
  }

  private double rowsOf(JoinInput left, Member part, List<Expr> on, List<Expr> afterwards) {
    JoinInput right = part.input;
    Selectivity selectivity = planner.selectivity();
    BitSet both = BitSets.union(left.slots(), right.slots());
    double pairs = left.rows() * right.rows() * selectivity.of(on, both);
    double matched =
        left.rows() * selectivity.ofSemiJoin(on, left.slots(), right.slots(), right.rows());
    double joined =
        switch (part.joinType) {
          case INNER -> pairs;
          case LEFT -> Math.max(pairs, left.rows());
          case SEMI -> matched;
          case ANTI -> left.rows() - matched;
        };
    return CostModel.clampRows(joined * selectivity.of(afterwards, both));
  }

  /** With one row for each key, a semi join is an inner join, and may run either way round. */
  private @Nullable JoinInput deduplicated(JoinInput input, List<Expr> on) {
    List<Expr> keys = new ArrayList<>();
    for (Expr condition : on) {
      Restriction test =
          EquivalenceClasses.isEquality(condition)
              ? Restriction.of(condition, input.slots())
              : null;
      if (test == null
          || !BitSets.containsAll(
              input.slots(), BitSets.intersection(test.subject().slots(), own))) {
        return null;
      }
      keys.add(test.subject());
    }
    if (input.matchesOnce(keys)) {
      return input;
    }
    if (keys.isEmpty()) {
      return null;
    }
    Path all = input.paths().cheapest();
    double groups = planner.selectivity().groups(keys, all.rows());
    Path path = new Deduplication(planner.costs(), all, input.slots(), keys, groups).cheapest();
    return new JoinInput(PathList.of(path), input.slots(), null, List.of(), keys);
  }
}
