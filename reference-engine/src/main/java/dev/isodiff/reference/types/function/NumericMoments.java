package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.number.NumericPowers;
import dev.isodiff.reference.types.number.Numerics;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The variance or standard deviation of integers and numerics, from exact sums. */
final class NumericMoments implements Accumulator {
  private final String name;
  private long count;
  private BigDecimal sum = BigDecimal.ZERO;
  private BigDecimal sumOfSquares = BigDecimal.ZERO;

  NumericMoments(String name) {
    this.name = name;
  }

  @Override
  public void add(@Nullable Object[] arguments, EvaluationContext context) {
    Object argument = arguments[0];
    if (argument != null) {
      BigDecimal value = Aggregates.numeric(argument);
      count++;
      sum = sum.add(value);
      sumOfSquares = sumOfSquares.add(value.multiply(value));
    }
  }

  @Override
  public @Nullable Object result() {
    long freedom = name.endsWith("_pop") ? count : count - 1;
    if (freedom <= 0) {
      return null;
    }
    BigDecimal spread =
        sumOfSquares.multiply(BigDecimal.valueOf(count)).subtract(sum.multiply(sum));
    if (spread.signum() == 0) {
      return BigDecimal.ZERO;
    }
    BigDecimal variance = Numerics.divide(spread, BigDecimal.valueOf(count * freedom));
    return name.startsWith("var") ? variance : NumericPowers.sqrt(variance, variance.scale());
  }
}
