package dev.isodiff.reference.types.function;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.number.FloatType;
import org.jspecify.annotations.Nullable;

/** The mean, variance or standard deviation of floats, by Youngs and Cramer's running sums. */
final class FloatMoments implements Accumulator {
  private final String name;
  private double count;
  private double sum;
  private double squaredDeviations;

  FloatMoments(String name) {
    this.name = name;
  }

  @Override
  public void add(@Nullable Object[] arguments, EvaluationContext context) {
    if (!(arguments[0] instanceof Double value)) {
      return;
    }
    count++;
    sum = FloatType.DOUBLE.add(sum, value);
    if (!Double.isFinite(sum)) {
      squaredDeviations = Double.NaN;
    } else if (count > 1) {
      double deviation = value * count - sum;
      squaredDeviations += deviation * deviation / (count * (count - 1));
      if (Double.isInfinite(squaredDeviations)) {
        throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("value out of range: overflow");
      }
    }
  }

  @Override
  public @Nullable Object result() {
    if (name.equals("avg")) {
      return count == 0 ? null : sum / count;
    }
    double freedom = name.endsWith("_pop") ? count : count - 1;
    if (freedom <= 0) {
      return null;
    }
    double variance = squaredDeviations / freedom;
    return name.startsWith("var") ? variance : Math.sqrt(variance);
  }
}
