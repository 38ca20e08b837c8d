package dev.isodiff.reference.catalog;

import dev.isodiff.reference.types.function.ComparisonOperator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A column of numbers as {@code pg_statistic} sums it up: the most common values, and buckets of
 * equal population for the rest. Its estimates err where PostgreSQL's do, which decides some plans.
 */
final class Histogram {
  /** The default of default_statistics_target. */
  private static final int DETAIL = 100;

  private final Map<Double, Integer> common = new LinkedHashMap<>();
  private final double[] bounds;
  private final int otherRows;
  private final int otherValues;

  Histogram(double[] sorted) {
    Map<Double, Integer> counts = new LinkedHashMap<>();
    Arrays.stream(sorted).forEach(value -> counts.merge(value, 1, Integer::sum));
    List<Map.Entry<Double, Integer>> repeated = new ArrayList<>(counts.entrySet());
    repeated.removeIf(entry -> entry.getValue() < 2);
    repeated.sort(Map.Entry.<Double, Integer>comparingByValue().reversed());
    repeated.stream().limit(DETAIL).forEach(entry -> common.put(entry.getKey(), entry.getValue()));

    double[] others = Arrays.stream(sorted).filter(value -> !common.containsKey(value)).toArray();
    otherRows = others.length;
    otherValues = counts.size() - common.size();
    bounds = new double[otherValues < 2 ? 0 : Math.min(otherValues, DETAIL + 1)];
    for (int i = 0; i < bounds.length; i++) {
      bounds[i] = others[i * (otherRows - 1) / (bounds.length - 1)];
    }
  }

  /** How many of the sampled rows seem to meet {@code column comparison value}. */
  double rowsMeeting(ComparisonOperator comparison, double value) {
    double rows = otherRows * shareOfOthers(comparison, value);
    for (Map.Entry<Double, Integer> entry : common.entrySet()) {
      rows += comparison.holds(Double.compare(entry.getKey(), value)) ? entry.getValue() : 0;
    }
    return rows;
  }

  private double shareOfOthers(ComparisonOperator comparison, double value) {
    if (comparison == ComparisonOperator.EQUAL || comparison == ComparisonOperator.NOT_EQUAL) {
      double equal = common.containsKey(value) ? 0 : 1.0 / Math.max(1, otherValues);
      return comparison == ComparisonOperator.EQUAL ? equal : 1 - equal;
    }
    if (bounds.length == 0) {
      return 0.5;
    }
    boolean greater = comparison.holds(1);
    double below = shareBelow(value, greater != comparison.holds(0));
    return Math.max(0, Math.min(1, greater ? 1 - below : below));
  }

  private double shareBelow(double value, boolean orEqual) {
    int next = 0;
    while (next < bounds.length && (orEqual ? bounds[next] <= value : bounds[next] < value)) {
      next++;
    }
    if (next == 0 || next == bounds.length) {
      return next == 0 ? 0 : 1;
    }
    double width = bounds[next] - bounds[next - 1];
    double within = width > 0 && Double.isFinite(width) ? (value - bounds[next - 1]) / width : 0.5;
    double oneValue = 1.0 / otherValues;
    // The first bucket holds its lower bound too; the others hold only their upper one.
    double lowestValue = next == 1 ? oneValue * (1 - within) : 0;
    return (next - 1 + within) / (bounds.length - 1) + lowestValue - (orEqual ? 0 : oneValue);
  }
}
