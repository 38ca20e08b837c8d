package dev.isodiff.reference.plan;

import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.function.ComparisonOperator;
import dev.isodiff.reference.types.function.Operators;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sets of expressions that a join tree's conditions make equal ({@code equivclass.c}). From
 * {@code a = b AND a = 1} follows {@code b = 1}, which an index can serve. From {@code a = 1 AND a
 * = 2} follows that nothing need be read. From {@code a = b AND b = c} follows a way to join a to c
 * directly.
 */
final class EquivalenceClasses {
  private static final class EquivalenceClass {
    final List<Expr> members = new ArrayList<>();
    final List<Expr> constants = new ArrayList<>();
  }

  private final BitSet own;
  private final List<BitSet> sources;
  private final List<EquivalenceClass> classes = new ArrayList<>();

  /**
   * Takes all slots of the join tree, and those of each member that no outer join can turn null.
   */
  EquivalenceClasses(BitSet own, List<BitSet> sources) {
    this.own = own;
    this.sources = sources;
  }

  static boolean isEquality(Expr condition) {
    return condition instanceof FunctionCall call
        && call.comparison() == ComparisonOperator.EQUAL
        && !call.isVolatile()
        && isOneFamily(call.left().type(), call.right().type());
  }

  /** Whether values of both types can go to one comparator or hash table. */
  private static boolean isOneFamily(Type first, Type second) {
    return first.base().equals(second.base())
        || (!first.isArray() && first.kind().isInteger() && second.kind().isInteger());
  }

  static Expr equate(Expr left, Expr right) {
    return new FunctionCall(
        Operators.resolve("=", left.type(), right.type()), List.of(left, right));
  }

  /**
   * Merges the equalities among the conditions into the classes, and returns the other conditions.
   */
  List<Expr> extractEqualities(List<Expr> conditions) {
    List<Expr> rest = new ArrayList<>();
    for (Expr condition : conditions) {
      List<Expr> sides = condition.operands();
      if (!isEquality(condition)
          || isConstant(condition)
          || !sides.stream().allMatch(this::canBeMember)) {
        rest.add(condition);
      } else if (sides.get(0).equals(sides.get(1))) {
        rest.add(new Condition.IsTest(sides.get(0), null, true));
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
    return BitSets.containsAll(slots, BitSets.intersection(member.slots(), own));
  }

  private void merge(List<Expr> sides) {
    EquivalenceClass eqClass = new EquivalenceClass();
    for (Expr side : sides) {
      EquivalenceClass known = classOf(side);
      if (known != null) {
        WorkMeter.charge(known.constants.size() / 8);
        classes.remove(known);
        eqClass.members.addAll(known.members);
        eqClass.constants.addAll(known.constants);
      } else if (isConstant(side)) {
        eqClass.constants.add(side);
      } else if (!eqClass.members.contains(side)) {
        eqClass.members.add(side);
      }
    }
    classes.add(eqClass);
  }

  /**
   * The implied equalities that need one table or none. Models {@code
   * generate_base_implied_equalities}; {@link #joinConditions} gives the rest.
   */
  List<Expr> restrictions() {
    List<Expr> restrictions = new ArrayList<>();
    for (EquivalenceClass eqClass : classes) {
      if (!eqClass.constants.isEmpty()) {
        Stream.concat(eqClass.members.stream(), eqClass.constants.stream().skip(1))
            .forEach(equal -> restrictions.add(equate(equal, eqClass.constants.get(0))));
        continue;
      }
      for (BitSet source : sources) {
        List<Expr> here = membersWithin(eqClass, source);
        for (int i = 1; i < here.size(); i++) {
          restrictions.add(equate(here.get(i - 1), here.get(i)));
        }
      }
    }
    return restrictions;
  }

  /** The equalities that a join of those two sets of slots has to apply. */
  List<Expr> joinConditions(BitSet left, BitSet right) {
    List<Expr> conditions = new ArrayList<>();
    for (EquivalenceClass eqClass : classes) {
      List<Expr> first = membersWithin(eqClass, left);
      List<Expr> second = membersWithin(eqClass, right);
      if (eqClass.constants.isEmpty() && !first.isEmpty() && !second.isEmpty()) {
        conditions.add(equate(first.get(0), second.get(0)));
      }
    }
    return conditions;
  }

  private List<Expr> membersWithin(EquivalenceClass eqClass, BitSet slots) {
    return eqClass.members.stream().filter(member -> isWithin(member, slots)).toList();
  }

  /** Whether a join could compare the expression with that of another member. */
  boolean joins(Expr expression) {
    EquivalenceClass eqClass = classOf(expression);
    return eqClass != null
        && eqClass.constants.isEmpty()
        && sources.stream().filter(source -> !membersWithin(eqClass, source).isEmpty()).count() > 1;
  }

  /**
   * Rewrites {@code outer = inner} in the ON of an outer or anti join as {@code inner = constant},
   * if the outer side is known to equal that constant.
   */
  Expr propagate(Expr condition, BitSet theirs) {
    Restriction test = isEquality(condition) ? Restriction.of(condition, theirs) : null;
    EquivalenceClass eqClass = test == null ? null : classOf(test.operand());
    return test == null || eqClass == null || eqClass.constants.isEmpty()
        ? condition
        : equate(test.subject(), eqClass.constants.get(0));
  }

  /**
   * A sort order in a form that can be compared with another, like PostgreSQL's pathkeys. Each key
   * becomes the first member of its class, and keys that are constant are dropped.
   */
  List<OrderKey> canonical(List<OrderKey> order) {
    List<OrderKey> canonical = new ArrayList<>();
    for (OrderKey key : order) {
      EquivalenceClass eqClass = classOf(key.key());
      Expr expression = (eqClass == null ? key.key() : eqClass.members.get(0)).stripRelabel();
      boolean fixed =
          expression instanceof Constant || (eqClass != null && !eqClass.constants.isEmpty());
      if (!fixed && !OrderKey.keys(canonical).contains(expression)) {
        canonical.add(key.on(expression));
      }
    }
    return canonical;
  }

  private @Nullable EquivalenceClass classOf(Expr expression) {
    for (EquivalenceClass eqClass : classes) {
      for (Expr member : eqClass.members) {
        WorkMeter.charge(1);
        if (member.stripRelabel().equals(expression.stripRelabel())
            && member.type().is(TypeKind.CHAR) == expression.type().is(TypeKind.CHAR)) {
          return eqClass;
        }
      }
    }
    return null;
  }
}
