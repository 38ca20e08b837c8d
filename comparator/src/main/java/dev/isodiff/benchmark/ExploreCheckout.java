package dev.isodiff.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import dev.isodiff.benchmark.Measurement.Median;
import dev.isodiff.benchmark.Measurement.Threshold;
import dev.isodiff.benchmark.Measurement.Unit;
import dev.isodiff.report.explore.ExploreJson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Times {@code explore} of two transactions of an application's size, beside the whole catalogue.
 */
final class ExploreCheckout {
  private static final List<String> ENGINES = List.of("reference", "postgres", "mysql");

  /** There may be one run for every so many orders. */
  private static final long ORDERS_PER_RUN = 1000;

  private ExploreCheckout() {}

  static List<Measurement> measure(Path script, WorkDirectory workDirectory, Stopwatch stopwatch)
      throws IOException, NoRatioException {
    String engines = String.join(",", ENGINES);
    WholeCatalogue.run(workDirectory, "the run that fills the cache", engines, StartUp.SCENARIO)
        .run();
    Median catalogue =
        stopwatch
            .time(() -> {}, WholeCatalogue.run(workDirectory, "`run` on three engines", engines))
            .get(0);
    List<Measurement> rows = new ArrayList<>();
    for (String engine : ENGINES) {
      Program explore =
          workDirectory.isodiff(
              "`explore -e " + engine + "`",
              "explore",
              script.toAbsolutePath().toString(),
              "-e",
              engine,
              "--servers",
              "embedded",
              "-o",
              WorkDirectory.REPORT);
      Median time =
          stopwatch
              .time(() -> requireReduced(WorkDirectory.report(explore, ExploreJson.FILE)), explore)
              .get(0);
      rows.add(
          new Measurement.Ratio(
              time,
              catalogue,
              Unit.SECONDS,
              Threshold.atMost(engine.equals(ENGINES.get(0)) ? 0.2 : 3)));
    }
    return rows;
  }

  static void requireReduced(JsonNode report) throws NoRatioException {
    JsonNode result = report.at("/results/0");
    if (!result.path("complete").asBoolean()) {
      throw new NoRatioException("explore did not cover every order");
    }
    long runs = result.path("runs").asLong();
    if (result.path("interleavings").asDouble() < (double) runs * ORDERS_PER_RUN) {
      throw new NoRatioException(
          "explore took %,d runs, over a thousandth of the orders".formatted(runs));
    }
  }
}
