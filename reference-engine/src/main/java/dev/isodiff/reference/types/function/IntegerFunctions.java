package dev.isodiff.reference.types.function;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.number.IntegerType;
import java.math.BigInteger;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Operators and functions from integers to integers. */
final class IntegerFunctions {
  private IntegerFunctions() {}

  static @Nullable ScalarBody find(CallSignature call) {
    IntegerType type = call.result().kind().integerType();
    boolean prefix = call.arity() == 1;
    // C shifts a smallint as an int, and the processor takes the count modulo the width.
    int shiftMask = type == IntegerType.BIGINT ? 63 : 31;
    return switch (call.name()) {
      case "+" -> prefix ? a -> a.value(0) : a -> type.add(a.integer(0), a.integer(1));
      case "-" ->
          prefix
              ? a -> type.subtract(0, a.integer(0))
              : a -> type.subtract(a.integer(0), a.integer(1));
      case "*" -> a -> type.multiply(a.integer(0), a.integer(1));
      case "/" -> a -> type.divide(a.integer(0), a.integer(1));
      case "%", "mod" -> a -> type.remainder(a.integer(0), a.integer(1));
      case "@", "abs" -> a -> type.multiply(a.integer(0), Long.signum(a.integer(0)));
      case "&" -> a -> a.integer(0) & a.integer(1);
      case "|" -> a -> a.integer(0) | a.integer(1);
      case "#" -> a -> a.integer(0) ^ a.integer(1);
      case "~" -> a -> ~a.integer(0);
      case "<<" -> a -> type.wrap(a.integer(0) << (a.integer(1) & shiftMask));
      case ">>" -> a -> a.integer(0) >> (a.integer(1) & shiftMask);
      case "gcd" -> a -> type.check(big(a, 0).gcd(big(a, 1)));
      case "lcm" -> a -> type.check(leastCommonMultiple(big(a, 0), big(a, 1)));
      case "random" -> a -> random(a.integer(0), a.integer(1), a.context().random());
      default -> null;
    };
  }

  private static BigInteger big(Arguments a, int index) {
    return BigInteger.valueOf(a.integer(index));
  }

  private static BigInteger leastCommonMultiple(BigInteger left, BigInteger right) {
    return left.signum() == 0 ? left : left.multiply(right).abs().divide(left.gcd(right));
  }

  private static long random(long low, long high, Random random) {
    if (low > high) {
      throw SqlState.INVALID_PARAMETER_VALUE.error(
          "lower bound must be less than or equal to upper bound");
    }
    long choices = high - low + 1;
    return low
        + (choices == 0 ? random.nextLong() : Long.remainderUnsigned(random.nextLong(), choices));
  }
}
