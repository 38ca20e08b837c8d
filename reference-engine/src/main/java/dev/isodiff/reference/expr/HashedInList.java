package dev.isodiff.reference.expr;

import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.function.ComparisonOperator;
import java.util.AbstractList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The constants of a long IN or NOT IN list, with a hash table to find a value in one step.
 * PostgreSQL does the same in {@code ExecEvalHashedScalarArrayOp}.
 */
final class HashedInList extends AbstractList<@Nullable Object> {
  private static final int MIN_ELEMENTS = 9;

  private final List<?> elements;
  private final Type type;
  private final Set<@Nullable Object> keys = new HashSet<>();

  private HashedInList(List<?> elements, Type type) {
    this.elements = elements;
    this.type = type;
    for (Object element : elements) {
      keys.add(element == null ? null : type.hashKey(element));
    }
  }

  /** The same test, with its list hashed if that is possible and worthwhile. */
  static Expr convert(Condition.ScalarArrayOp test) {
    Type left = test.operator().parameters().get(0);
    Type right = test.operator().parameters().get(1);
    if (isMembershipTest(test)
        && test.array() instanceof Constant array
        && array.value() instanceof List<?> values
        && !(values instanceof HashedInList)
        && values.size() >= MIN_ELEMENTS
        && isHashable(left, right)) {
      return test.withOperands(
          List.of(test.left(), new Constant(array.type(), new HashedInList(values, right))));
    }
    return test;
  }

  /** {@code = ANY} or {@code <> ALL}. */
  static boolean isMembershipTest(Condition.ScalarArrayOp test) {
    return test.operator().comparison()
        == (test.all() ? ComparisonOperator.NOT_EQUAL : ComparisonOperator.EQUAL);
  }

  private static boolean isHashable(Type left, Type right) {
    return left.kind().isInteger()
        ? right.kind().isInteger()
        : left.equals(right) && left.isOrdered();
  }

  /** {@code value IN (...)}, which is null if it hangs on a null. */
  @Nullable Boolean find(@Nullable Object value) {
    if (value != null && keys.contains(type.hashKey(value))) {
      return true;
    }
    return (value == null || keys.contains(null)) ? null : Boolean.FALSE;
  }

  @Override
  public @Nullable Object get(int index) {
    return elements.get(index);
  }

  @Override
  public int size() {
    return elements.size();
  }
}
