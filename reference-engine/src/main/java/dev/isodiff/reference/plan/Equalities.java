package dev.isodiff.reference.plan;

import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Invoke;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.expr.Simplifier;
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
 * = 1}, which an index can serve; from {@code a = 1 AND a = 2}, that nothing need be read.
 */
final class Equalities {
  private static final class Group {
    final List<Expr> members = new ArrayList<>();
    final List<Expr> constants = new ArrayList<>();
    final List<Expr> conditions = new ArrayList<>();
  }

  private final BitSet own;
  private final List<Group> groups = new ArrayList<>();
  private final List<Expr> others = new ArrayList<>();

  Equalities(List<Expr> conditions, BitSet own) {
    this.own = own;
    for (Expr condition : conditions) {
      if (isEquality(condition) && condition.slots().intersects(own)) {
        add((Invoke) condition);
      } else {
        others.add(condition);
      }
    }
  }

  static boolean isEquality(Expr condition) {
    return condition instanceof Invoke call
        && call.comparison() == Comparison.EQUAL
        && !call.isVolatile()
        && !call.left().equals(call.right())
        && isOneFamily(call.left().type(), call.right().type());
  }

  /** Whether values of both types can go to one comparator or hash table. */
  private static boolean isOneFamily(Type first, Type second) {
    return first.base().equals(second.base())
        || (first.kind().isInteger() && second.kind().isInteger());
  }

  private void add(Invoke equality) {
    Group group = new Group();
    for (Expr side : equality.operands()) {
      Group known = groupOf(side);
      if (known != null) {
        groups.remove(known);
        group.members.addAll(known.members);
        group.constants.addAll(known.constants);
        group.conditions.addAll(known.conditions);
      } else if (!side.slots().intersects(own)) {
        group.constants.add(side);
      } else if (!group.members.contains(side)) {
        group.members.add(side);
      }
    }
    group.conditions.add(equality);
    groups.add(group);
  }

  /** The same conditions with what follows from them. Equalities come last, as in PostgreSQL. */
  List<Expr> conditions(Simplifier simplifier) {
    List<Expr> conditions = new ArrayList<>(others);
    for (Group group : groups) {
      if (group.constants.isEmpty() || group.conditions.size() == 1) {
        conditions.addAll(group.conditions);
        continue;
      }
      Expr constant = group.constants.get(0);
      for (Expr equal :
          Stream.concat(group.members.stream(), group.constants.stream().skip(1)).toList()) {
        conditions.addAll(Condition.conjuncts(simplifier.simplify(equate(equal, constant))));
      }
    }
    return conditions;
  }

  /** Rewrites {@code ours = theirs} in an outer or semi join's ON, where ours is a constant. */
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
        if (member.bare().equals(expression.bare())
            && (isOneFamily(member.type(), expression.type())
                || expression.type().is(Kind.VARCHAR))) {
          return group;
        }
      }
    }
    return null;
  }

  static Expr equate(Expr left, Expr right) {
    return new Invoke(Operators.resolve("=", left.type(), right.type()), List.of(left, right));
  }
}
