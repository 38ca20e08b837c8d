package dev.isodiff.benchmark;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.isodiff.benchmark.Measurement.Median;
import dev.isodiff.report.json.ResultsJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The catalogue on three engines: against MySQL alone, and against not looking at the locks. */
final class WholeCatalogue {
  private static final String MYSQL = "mysql";
  private static final List<String> ENGINES = List.of("reference", "postgres", MYSQL);

  private static final int ROUNDS = 3;

  private record Key(String scenario, String level) {}

  private WholeCatalogue() {}

  /** Checks the two sides' results.json. */
  @FunctionalInterface
  private interface Check {
    void run(JsonNode work, JsonNode baseline) throws NoRatioException;
  }

  static Measurement measure(WorkDirectory workDirectory, Stopwatch stopwatch)
      throws IOException, NoRatioException {
    Program alone = run(workDirectory, "`run -e mysql`", MYSQL);
    return against(alone, WholeCatalogue::requireSameRuns, 1.3, workDirectory, stopwatch);
  }

  static Measurement measureLooking(WorkDirectory workDirectory, Stopwatch stopwatch)
      throws IOException, NoRatioException {
    Program blind = run(workDirectory, "`run --no-locks`", String.join(",", ENGINES), "--no-locks");
    return against(blind, WholeCatalogue::requireSameButForLocks, 1.5, workDirectory, stopwatch);
  }

  private static Measurement against(
      Program baseline,
      Check check,
      double target,
      WorkDirectory workDirectory,
      Stopwatch stopwatch)
      throws IOException, NoRatioException {
    String engines = String.join(",", ENGINES);
    run(workDirectory, "the run that fills the cache", engines, StartUp.SCENARIO).run();
    Program all = run(workDirectory, "`run` on three engines", engines);
    List<Median> sides =
        stopwatch
            .withAtLeast(ROUNDS)
            .time(
                () ->
                    check.run(
                        WorkDirectory.report(all, ResultsJson.FILE),
                        WorkDirectory.report(baseline, ResultsJson.FILE)),
                all,
                baseline);
    return new Measurement.Ratio(
        sides.get(0), sides.get(1), Measurement.Unit.SECONDS, Measurement.Threshold.atMost(target));
  }

  static Program run(WorkDirectory workDirectory, String name, String engines, String... more)
      throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of("run", "-e", engines, "--servers", "embedded", "-o", WorkDirectory.REPORT));
    arguments.addAll(List.of(more));
    return workDirectory.isodiff(name, arguments.toArray(String[]::new));
  }

  /** Every engine made the runs that MySQL made alone, and MySQL did the same both times. */
  static void requireSameRuns(JsonNode all, JsonNode alone) throws NoRatioException {
    Map<Key, JsonNode> baseline = runs(alone, MYSQL);
    for (String engine : ENGINES) {
      if (baseline.isEmpty() || !runs(all, engine).keySet().equals(baseline.keySet())) {
        throw new NoRatioException(engine + " did not make the runs that MySQL made alone");
      }
    }
    requireSameResults("MySQL", runs(all, MYSQL), baseline);
  }

  /** Every engine did the same both times, and each wait has its lock on the one side only. */
  static void requireSameButForLocks(JsonNode looking, JsonNode blind) throws NoRatioException {
    for (String engine : ENGINES) {
      Map<Key, JsonNode> baseline = runs(blind, engine);
      Map<Key, JsonNode> runs = runs(looking, engine);
      if (baseline.isEmpty() || !runs.keySet().equals(baseline.keySet())) {
        throw new NoRatioException(engine + " did not make the same runs both times");
      }
      requireSameResults(engine, runs, baseline);
      for (Map.Entry<Key, JsonNode> run : runs.entrySet()) {
        for (JsonNode step : run.getValue().path("steps")) {
          if (step.path("waited").asBoolean() && !step.has("lock")) {
            throw new NoRatioException(
                "a wait of %s on %s has no lock".formatted(run.getKey().scenario(), engine));
          }
        }
      }
    }
    if (blind.findValue("lock") != null) {
      throw new NoRatioException("the run that was not to look has locks");
    }
  }

  private static void requireSameResults(
      String engine, Map<Key, JsonNode> runs, Map<Key, JsonNode> baseline) throws NoRatioException {
    for (Map.Entry<Key, JsonNode> entry : runs.entrySet()) {
      Key key = entry.getKey();
      JsonNode left = entry.getValue();
      JsonNode right = requireNonNull(baseline.get(key));
      boolean withValues = !hasGeneratedValues(left);
      if (!left.has("race")
          && !right.has("race")
          && !comparableFields(left, withValues).equals(comparableFields(right, withValues))) {
        throw new NoRatioException(
            "%s's two runs of %s at %s differ".formatted(engine, key.scenario(), key.level()));
      }
    }
  }

  private static boolean hasGeneratedValues(JsonNode run) {
    return !run.path("generated").isEmpty();
  }

  private static Map<Key, JsonNode> runs(JsonNode results, String engine) {
    Map<Key, JsonNode> runs = new LinkedHashMap<>();
    for (JsonNode run : results.path("runs")) {
      if (run.path("engine").asText().equals(engine)) {
        runs.put(new Key(run.path("scenario").asText(), run.path("level").asText()), run);
      }
    }
    return runs;
  }

  /** Leaves out messages, which can name a scratch database. */
  private static List<JsonNode> comparableFields(JsonNode run, boolean withValues) {
    List<JsonNode> parts = new ArrayList<>(List.of(run.path("serializable")));
    for (JsonNode step : run.path("steps")) {
      Stream.of("/outcome", "/count", "/error/kind", "/waited", "/finished_after")
          .forEach(field -> parts.add(step.at(field)));
      if (withValues && step.path("sql").asText().contains("pg_locks")) {
        // That view lists the sessions' locks in an order that depends on their connections.
        step.path("rows")
            .valueStream()
            .sorted(Comparator.comparing(JsonNode::toString))
            .forEach(parts::add);
      } else if (withValues) {
        parts.add(step.path("rows"));
      }
    }
    if (withValues) {
      parts.add(run.path("final"));
    }
    return parts;
  }
}
