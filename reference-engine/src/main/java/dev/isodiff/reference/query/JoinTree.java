package dev.isodiff.reference.query;

import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.PredicateProver;
import dev.isodiff.reference.task.WorkMeter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A FROM clause with its conditions: a list of sources that the planner may join in any order that
 * their join types allow. With no member it yields one empty row.
 *
 * @param conditions WHERE, and the ON of inner joins
 */
public record JoinTree(List<Member> members, List<Expr> conditions) implements RowSource {
  public static final JoinTree EMPTY = new JoinTree(List.of(), List.of());

  /** How a member joins those before it. */
  public enum JoinType {
    INNER,
    LEFT,
    SEMI,
    ANTI;

    /** Whether outer rows without a match are dropped. Its ON then means the same as a WHERE. */
    public boolean dropsUnmatched() {
      return this == INNER || this == SEMI;
    }

    /** Whether it only decides which outer rows stay, for which one match is enough. */
    public boolean onlyFilters() {
      return this == SEMI || this == ANTI;
    }
  }

  /** A source, and for all but an inner join its own ON. */
  public record Member(RowSource source, JoinType joinType, List<Expr> on) {}

  public static JoinTree of(RowSource source) {
    return source instanceof JoinTree joinTree
        ? joinTree
        : EMPTY.plus(source, JoinType.INNER, List.of());
  }

  public JoinTree plus(RowSource source, JoinType joinType, List<Expr> on) {
    if (joinType == JoinType.INNER && source instanceof JoinTree inner) {
      return new JoinTree(concat(members, inner.members), concat(conditions, inner.conditions))
          .where(on);
    }
    if (joinType == JoinType.INNER && !on.isEmpty()) {
      return plus(source, joinType, List.of()).where(on);
    }
    if (source instanceof JoinTree inner
        && inner.members.size() == 1
        && inner.members.get(0).joinType == JoinType.INNER) {
      return plus(inner.members.get(0).source, joinType, concat(on, inner.conditions));
    }
    return new JoinTree(concat(members, List.of(new Member(source, joinType, on))), conditions);
  }

  public JoinTree where(List<Expr> more) {
    return more.isEmpty() ? this : new JoinTree(members, concat(conditions, more));
  }

  /**
   * Turns a left join into an inner join if a condition rejects its null-extended rows anyway.
   * Models {@code reduce_outer_joins}.
   */
  public JoinTree reduceOuterJoins() {
    JoinTree reduced = new JoinTree(List.of(), conditions);
    List<Expr> required = new ArrayList<>(conditions);
    members.stream()
        .filter(member -> member.joinType == JoinType.SEMI)
        .forEach(member -> required.addAll(member.on));
    boolean changed = false;
    for (Member member : members) {
      BitSet slots = member.source.slots();
      Predicate<Expr> isNull = part -> part instanceof ColumnRef field && slots.get(field.slot());
      boolean needless =
          member.joinType == JoinType.LEFT
              && required.stream().anyMatch(each -> PredicateProver.rejectsNull(each, isNull));
      reduced = reduced.plus(member.source, needless ? JoinType.INNER : member.joinType, member.on);
      changed |= needless;
    }
    if (changed && reduced.members.stream().allMatch(member -> member.joinType == JoinType.INNER)) {
      // A right join had its sides swapped. The order as written settles ties between plans.
      Comparator<Member> asWritten =
          Comparator.comparing(member -> member.source.slots().nextSetBit(0));
      return new JoinTree(reduced.members.stream().sorted(asWritten).toList(), reduced.conditions);
    }
    return changed ? reduced.reduceOuterJoins() : this;
  }

  @Override
  public BitSet slots() {
    WorkMeter.charge(WorkMeter.NODE);
    BitSet slots = new BitSet();
    members.forEach(member -> slots.or(member.source.slots()));
    return slots;
  }

  @Override
  public BitSet references() {
    BitSet references = new BitSet();
    conditions.forEach(condition -> references.or(condition.slots()));
    for (Member member : members) {
      references.or(member.source.references());
      member.on.forEach(condition -> references.or(condition.slots()));
    }
    references.andNot(slots());
    return references;
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    WorkMeter.charge(first.size() + (long) second.size());
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
