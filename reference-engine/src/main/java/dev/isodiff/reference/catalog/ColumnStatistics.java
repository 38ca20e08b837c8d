package dev.isodiff.reference.catalog;

import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.function.ComparisonOperator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What ANALYZE learnt of one column. Only numbers get a histogram; other guesses are exact. */
public final class ColumnStatistics {
  private final Type type;
  private final List<Object> sorted;
  private final @Nullable Histogram histogram;
  private final int rows;
  private final int distinct;
  private final int width;
  private final double correlation;

  /** Takes a sample in heap order, of a type that can be sorted. */
  public ColumnStatistics(Type type, List<@Nullable Object> sample) {
    this.type = type;
    rows = sample.size();
    WorkMeter.charge((long) WorkMeter.NODE * rows);
    List<Object> values = new ArrayList<>();
    for (Object value : sample) {
      if (value != null) {
        values.add(value);
      }
    }
    List<Integer> places =
        IntStream.range(0, values.size())
            .boxed()
            .sorted(Comparator.comparing(values::get, type.comparator()))
            .toList();
    sorted = places.stream().map(values::get).toList();
    histogram =
        sorted.stream().allMatch(Number.class::isInstance)
            ? new Histogram(
                sorted.stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray())
            : null;
    distinct = (int) values.stream().map(type::hashKey).distinct().count();
    width = (int) values.stream().mapToInt(type::size).average().orElse(type.averageWidth());
    correlation = rankCorrelation(places);
  }

  private static double rankCorrelation(List<Integer> places) {
    double count = places.size();
    double products = 0;
    for (int rank = 0; rank < count; rank++) {
      products += (double) rank * places.get(rank);
    }
    double sum = (count - 1) * count / 2;
    double squares = (count - 1) * count * (2 * count - 1) / 6;
    return count < 2 ? 0 : (count * products - sum * sum) / (count * squares - sum * sum);
  }

  /** Whether {@link #fraction} can compare that value with the column's. */
  public boolean isComparable(Object value) {
    return !sorted.isEmpty() && sorted.get(0).getClass() == value.getClass();
  }

  public double nullFraction() {
    return 1 - (double) sorted.size() / rows;
  }

  /** Where more than a tenth of the values differ, their number is taken to grow with the table. */
  public double distinctValues(double tableRows) {
    return Math.max(1, distinct > rows / 10.0 ? Math.rint(tableRows * distinct / rows) : distinct);
  }

  public int width() {
    return width;
  }

  /** From -1 to 1: how closely heap order follows the values' order. */
  public double correlation() {
    return correlation;
  }

  /** The fraction of rows for which {@code column comparison value} holds. */
  public double fraction(ComparisonOperator comparison, Object value) {
    if (histogram != null && value instanceof Number number) {
      return histogram.rowsMeeting(comparison, number.doubleValue()) / rows;
    }
    Comparator<Object> order = type.comparator();
    WorkMeter.charge(sorted.size());
    return (double) sorted.stream().filter(v -> comparison.holds(order.compare(v, value))).count()
        / rows;
  }
}
