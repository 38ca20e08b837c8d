package dev.isodiff.reference.query;

import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Field;
import dev.isodiff.reference.expr.Implication;
import dev.isodiff.reference.task.WorkMeter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Sources that the planner may join in any order that their kinds of join allow. Without members it
 * yields one empty row.
 *
 * @param conditions WHERE, and the ON of inner joins
 */
public record Region(List<Member> members, List<Expr> conditions) implements Source {
  public static final Region EMPTY = new Region(List.of(), List.of());

  /** How a member joins those before it. */
  public enum Joining {
    INNER,
    LEFT,
    SEMI,
    ANTI;

    /** Whether rows without a match go, so that its ON is as good as the region's WHERE. */
    public boolean dropsUnmatched() {
      return this == INNER || this == SEMI;
    }

    /** Whether it only decides which outer rows stay, for which one match is enough. */
    public boolean onlyFilters() {
      return this == SEMI || this == ANTI;
    }
  }

  /** A source, and for all but an inner join its own ON. */
  public record Member(Source source, Joining joining, List<Expr> on) {}

  public static Region of(Source source) {
    return source instanceof Region region ? region : EMPTY.plus(source, Joining.INNER, List.of());
  }

  public Region plus(Source source, Joining joining, List<Expr> on) {
    if (joining == Joining.INNER && source instanceof Region inner) {
      return new Region(concat(members, inner.members), concat(conditions, inner.conditions))
          .where(on);
    }
    if (joining == Joining.INNER && !on.isEmpty()) {
      return plus(source, joining, List.of()).where(on);
    }
    if (source instanceof Region inner
        && inner.members.size() == 1
        && inner.members.get(0).joining == Joining.INNER) {
      return plus(inner.members.get(0).source, joining, concat(on, inner.conditions));
    }
    return new Region(concat(members, List.of(new Member(source, joining, on))), conditions);
  }

  public Region where(List<Expr> more) {
    return more.isEmpty() ? this : new Region(members, concat(conditions, more));
  }

  /** Turns into inner joins the left joins whose null rows a condition would throw away. */
  public Region withoutNeedlessOuterJoins() {
    Region reduced = new Region(List.of(), conditions);
    List<Expr> required = new ArrayList<>(conditions);
    members.stream()
        .filter(member -> member.joining == Joining.SEMI)
        .forEach(member -> required.addAll(member.on));
    boolean changed = false;
    for (Member member : members) {
      BitSet slots = member.source.slots();
      Predicate<Expr> isNull = part -> part instanceof Field field && slots.get(field.slot());
      boolean needless =
          member.joining == Joining.LEFT
              && required.stream().anyMatch(each -> Implication.rejectsNull(each, isNull));
      reduced = reduced.plus(member.source, needless ? Joining.INNER : member.joining, member.on);
      changed |= needless;
    }
    if (changed && reduced.members.stream().allMatch(member -> member.joining == Joining.INNER)) {
      // A right join had its sides swapped. The order as written settles ties between plans.
      Comparator<Member> asWritten =
          Comparator.comparing(member -> member.source.slots().nextSetBit(0));
      return new Region(reduced.members.stream().sorted(asWritten).toList(), reduced.conditions);
    }
    return changed ? reduced.withoutNeedlessOuterJoins() : this;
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
