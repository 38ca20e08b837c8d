package dev.isodiff.reference.plan;

import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Invoke;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.Kind;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.function.Comparison;
import dev.isodiff.reference.types.function.Operators;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which expressions a region's conditions make equal. From {@code a = b AND a = 1} follows {@code b
 * = 1}, which an index can serve; from {@code a = 1 AND a = 2}, that nothing need be read; and from
 * {@code a = b AND b = c}, a way to join a to c directly.
 */
final class Equalities {
  private static final class Group {
    final List<Expr> members = new ArrayList<>();
    final List<Expr> constants = new ArrayList<>();
  }

  private final BitSet own;
  private final List<BitSet> sources;
  private final List<Group> groups = new ArrayList<>();

  /** Takes all slots of the region, and those of each member that no outer join can turn null. */
  Equalities(BitSet own, List<BitSet> sources) {
    this.own = own;
    this.sources = sources;
  }

  static boolean isEquality(Expr condition) {
    return condition instanceof Invoke call
        && call.comparison() == Comparison.EQUAL
        && !call.isVolatile()
        && isOneFamily(call.left().type(), call.right().type());
  }

  /** Whether values of both types can go to one comparator or hash table. */
  private static boolean isOneFamily(Type first, Type second) {
    return first.base().equals(second.base())
        || (!first.isArray() && first.kind().isInteger() && second.kind().isInteger());
  }

  static Expr equate(Expr left, Expr right) {
    return new Invoke(Operators.resolve("=", left.type(), right.type()), List.of(left, right));
  }

  /** Takes over the equalities among the conditions, and gives back the rest. */
  List<Expr> absorb(List<Expr> conditions) {
    List<Expr> rest = new ArrayList<>();
    for (Expr condition : conditions) {
      List<Expr> sides = condition.operands();
      if (!isEquality(condition)
          || isConstant(condition)
          || !sides.stream().allMatch(this::canBeMember)) {
        rest.add(condition);
      } else if (sides.get(0).equals(sides.get(1))) {
        rest.add(new Condition.Is(sides.get(0), null, true));
      } else {
        merge(sides);
      }
    }
    return rest;
  }

  private boolean isConstant(Expr expression) {
    return !expression.slots().intersects(own);
  }

  private boolean canBeMember(Expr side) {
    return isConstant(side) || sources.stream().anyMatch(source -> isWithin(side, source));
  }

  private boolean isWithin(Expr member, BitSet slots) {
    return Bits.containsAll(slots, Bits.intersection(member.slots(), own));
  }

  private void merge(List<Expr> sides) {
    Group group = new Group();
    for (Expr side : sides) {
      Group known = groupOf(side);
      if (known != null) {
        WorkMeter.charge(known.constants.size() / 8);
        groups.remove(known);
        group.members.addAll(known.members);
        group.constants.addAll(known.constants);
      } else if (isConstant(side)) {
        group.constants.add(side);
      } else if (!group.members.contains(side)) {
        group.members.add(side);
      }
    }
    groups.add(group);
  }

  /** What follows for single members, or for none. The rest is left to {@link #between}. */
  List<Expr> restrictions() {
    List<Expr> restrictions = new ArrayList<>();
    for (Group group : groups) {
      if (!group.constants.isEmpty()) {
        Stream.concat(group.members.stream(), group.constants.stream().skip(1))
            .forEach(equal -> restrictions.add(equate(equal, group.constants.get(0))));
        continue;
      }
      for (BitSet source : sources) {
        List<Expr> here = membersWithin(group, source);
        for (int i = 1; i < here.size(); i++) {
          restrictions.add(equate(here.get(i - 1), here.get(i)));
        }
      }
    }
    return restrictions;
  }

  /** The equalities that a join of those two sets of slots has to apply. */
  List<Expr> between(BitSet left, BitSet right) {
    List<Expr> conditions = new ArrayList<>();
    for (Group group : groups) {
      List<Expr> first = membersWithin(group, left);
      List<Expr> second = membersWithin(group, right);
      if (group.constants.isEmpty() && !first.isEmpty() && !second.isEmpty()) {
        conditions.add(equate(first.get(0), second.get(0)));
      }
    }
    return conditions;
  }

  private List<Expr> membersWithin(Group group, BitSet slots) {
    return group.members.stream().filter(member -> isWithin(member, slots)).toList();
  }

  /** Whether a join could compare the expression with that of another member. */
  boolean joins(Expr expression) {
    Group group = groupOf(expression);
    return group != null
        && group.constants.isEmpty()
        && sources.stream().filter(source -> !membersWithin(group, source).isEmpty()).count() > 1;
  }

  /** Rewrites {@code ours = theirs} in an outer or anti join's ON, where ours is a constant. */
  Expr propagate(Expr condition, BitSet theirs) {
    Restriction test = isEquality(condition) ? Restriction.of(condition, theirs) : null;
    Group group = test == null ? null : groupOf(test.operand());
    return test == null || group == null || group.constants.isEmpty()
        ? condition
        : equate(test.subject(), group.constants.get(0));
  }

  /** The order in terms that can be compared, without the keys that cannot vary. */
  List<Order> canonical(List<Order> order) {
    List<Order> canonical = new ArrayList<>();
    for (Order key : order) {
      Group group = groupOf(key.key());
      Expr expression = (group == null ? key.key() : group.members.get(0)).bare();
      boolean fixed =
          expression instanceof Constant || (group != null && !group.constants.isEmpty());
      if (!fixed && !Order.keys(canonical).contains(expression)) {
        canonical.add(key.on(expression));
      }
    }
    return canonical;
  }

  private @Nullable Group groupOf(Expr expression) {
    for (Group group : groups) {
      for (Expr member : group.members) {
        WorkMeter.charge(1);
        if (member.bare().equals(expression.bare())
            && member.type().is(Kind.CHAR) == expression.type().is(Kind.CHAR)) {
          return group;
        }
      }
    }
    return null;
  }
}
