package dev.isodiff.report.stress;

import static java.util.stream.Collectors.groupingBy;

import dev.isodiff.analysis.stress.LoadResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One engine's measurements as charts: curves over the number of clients, or bars if there is only
 * one number. A position is a share of the plot's width or height, in percent.
 *
 * @param clients the ticks of the horizontal axis, evenly spaced
 */
public record LoadCharts(List<AxisTick> clients, List<MetricChart> charts) {
  private static final int GRID_LINES = 4;

  /** The room beside the first and the last point. */
  private static final double MARGIN = 6;

  /** A label on an axis. */
  public record AxisTick(String label, double position) {}

  /** One measurement. */
  public record PlotPoint(double x, double y, int clients, String value, boolean broken) {}

  /** The measurements of one scenario at one level. The series chooses its colour. */
  public record Curve(String label, int series, List<PlotPoint> points) {}

  /** One quantity. */
  public record MetricChart(String title, List<AxisTick> grid, List<Curve> curves) {}

  private record Metric(
      String title, Function<LoadResult, Optional<Double>> value, DoubleFunction<String> format) {
    double highestIn(List<LoadResult> results) {
      return results.stream()
          .flatMap(load -> value.apply(load).stream())
          .max(Double::compare)
          .orElse(0.0);
    }
  }

  private static final Metric THROUGHPUT =
      new Metric("Commits a second", load -> Optional.of(load.perSecond()), Figures::amount);
  private static final Metric FAILURES =
      new Metric(
          "Attempts that fail", load -> Optional.of(load.counts().failureRate()), Figures::percent);
  private static final Metric LATENCY =
      new Metric(
          "Latency in ms, 95th percentile",
          load -> load.latency().map(LoadResult.Latency::p95),
          Figures::amount);

  /**
   * Every engine gets the same scales, but for latency: one deadlock would flatten the others'.
   *
   * @param all the measurements of every engine
   * @param labels those of all curves, in the order of their colours
   */
  static LoadCharts of(
      List<LoadResult> own,
      List<LoadResult> all,
      List<String> labels,
      Function<LoadResult, String> label) {
    List<Integer> counts = own.stream().map(LoadResult::clients).distinct().sorted().toList();
    Map<String, List<LoadResult>> byLabel =
        own.stream().collect(groupingBy(label, LinkedHashMap::new, Collectors.toList()));
    List<MetricChart> charts = new ArrayList<>();
    for (Metric metric : List.of(THROUGHPUT, FAILURES, LATENCY)) {
      double highest =
          metric.equals(FAILURES) ? 1 : metric.highestIn(metric.equals(LATENCY) ? own : all);
      double step = metric.equals(FAILURES) ? 1.0 / GRID_LINES : roundStep(highest / GRID_LINES);
      int steps = (int) Math.max(1, Math.ceil(highest / step));
      List<Curve> curves = new ArrayList<>();
      byLabel.forEach(
          (name, loads) ->
              curves.add(
                  new Curve(
                      name, labels.indexOf(name), points(loads, metric, counts, step * steps))));
      List<AxisTick> grid =
          IntStream.rangeClosed(0, steps)
              .mapToObj(
                  line -> new AxisTick(metric.format().apply(line * step), percent(line, steps)))
              .toList();
      charts.add(new MetricChart(metric.title(), grid, curves));
    }
    return new LoadCharts(
        counts.stream()
            .map(count -> new AxisTick(count.toString(), across(counts, count)))
            .toList(),
        charts);
  }

  private static List<PlotPoint> points(
      List<LoadResult> loads, Metric metric, List<Integer> counts, double top) {
    List<PlotPoint> points = new ArrayList<>();
    for (LoadResult load : loads) {
      metric
          .value()
          .apply(load)
          .ifPresent(
              value ->
                  points.add(
                      new PlotPoint(
                          across(counts, load.clients()),
                          percent(value, top),
                          load.clients(),
                          metric.format().apply(value),
                          load.breaksInvariant())));
    }
    return points;
  }

  /** The least of 1, 2 and 5 times a power of ten that is no smaller. */
  private static double roundStep(double least) {
    if (least <= 0) {
      return 1;
    }
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    return power
        * IntStream.of(1, 2, 5).filter(factor -> factor * power >= least).findFirst().orElse(10);
  }

  private static double across(List<Integer> counts, int clients) {
    return percent(
        MARGIN + (100 - 2 * MARGIN) * counts.indexOf(clients) / Math.max(1, counts.size() - 1),
        100);
  }

  private static double percent(double part, double whole) {
    return Math.rint(1000 * part / whole) / 10;
  }
}
