package dev.isodiff.scenario.set;

import dev.isodiff.scenario.set.SetValue.Bool;
import dev.isodiff.scenario.set.SetValue.Int;
import dev.isodiff.scenario.set.SetValue.Null;
import dev.isodiff.scenario.set.SetValue.Real;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.LongBinaryOperator;

/** The operators with two operands. Two integers give an integer, and overflow is an error. */
final class SetOperators {
  private SetOperators() {}

  static SetExpression of(String operator, SetExpression left, SetExpression right) {
    if (operator.equals("and") || operator.equals("or")) {
      return logical(operator.equals("or"), left, right);
    }
    BinaryOperator<SetValue> operation = operation(operator);
    return scope -> {
      SetValue one = left.evaluate(scope);
      SetValue other = right.evaluate(scope);
      return one instanceof Null || other instanceof Null
          ? SetValue.Null.VALUE
          : operation.apply(one, other);
    };
  }

  /** Unlike in SQL, a NULL on the left makes the result NULL whatever stands on the right. */
  private static SetExpression logical(boolean decisive, SetExpression left, SetExpression right) {
    return scope -> {
      SetValue value = left.evaluate(scope);
      if (!(value instanceof Null) && value.isTrue() != decisive) {
        value = right.evaluate(scope);
      }
      return value instanceof Null ? value : new Bool(value.isTrue());
    };
  }

  static BinaryOperator<SetValue> operation(String operator) {
    return switch (operator) {
      case "+" -> arithmetic(Math::addExact, (a, b) -> a + b);
      case "-" -> arithmetic(Math::subtractExact, (a, b) -> a - b);
      case "*" -> arithmetic(Math::multiplyExact, (a, b) -> a * b);
      case "/" ->
          arithmetic((a, b) -> b == -1 ? Math.negateExact(a) : a / divisor(b), (a, b) -> a / b);
      case "%" -> onIntegers((a, b) -> a % divisor(b));
      case "|" -> onIntegers((a, b) -> a | b);
      case "#" -> onIntegers((a, b) -> a ^ b);
      case "&" -> onIntegers((a, b) -> a & b);
      case "<<" -> onIntegers((a, b) -> a << b);
      case ">>" -> onIntegers((a, b) -> a >> b);
      case "=" -> comparison(order -> order == 0);
      case "<>", "!=" -> comparison(order -> order != 0);
      case "<" -> comparison(order -> order < 0);
      case "<=" -> comparison(order -> order <= 0);
      case ">" -> comparison(order -> order > 0);
      case ">=" -> comparison(order -> order >= 0);
      default -> throw new IllegalArgumentException(operator);
    };
  }

  static BinaryOperator<SetValue> arithmetic(
      LongBinaryOperator onIntegers, DoubleBinaryOperator onDoubles) {
    return (one, other) -> {
      if (!(one instanceof Int && other instanceof Int)) {
        return new Real(onDoubles.applyAsDouble(one.asDouble(), other.asDouble()));
      }
      try {
        return new Int(onIntegers.applyAsLong(one.asLong(), other.asLong()));
      } catch (ArithmeticException overflow) {
        throw new SetException("the result does not fit into 64 bits");
      }
    };
  }

  private static BinaryOperator<SetValue> onIntegers(LongBinaryOperator operator) {
    return (one, other) -> new Int(operator.applyAsLong(one.asLong(), other.asLong()));
  }

  private static long divisor(long value) {
    if (value == 0) {
      throw new SetException("division by zero");
    }
    return value;
  }

  private static BinaryOperator<SetValue> comparison(IntPredicate holds) {
    return (one, other) ->
        new Bool(
            holds.test(
                one instanceof Int && other instanceof Int
                    ? Long.compare(one.asLong(), other.asLong())
                    : (int) Math.signum(one.asDouble() - other.asDouble())));
  }
}
