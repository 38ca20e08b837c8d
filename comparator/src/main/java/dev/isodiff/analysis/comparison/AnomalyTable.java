package dev.isodiff.analysis.comparison;

import dev.isodiff.engine.EngineInfo;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.AnomalyProbe;
import dev.isodiff.scenario.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Which anomaly each engine lets happen at each level, from the runs of the scenarios that probe
 * for it. A probe's invariant breaks exactly when its anomaly occurred.
 */
public record AnomalyTable(List<EngineLevel> settings, List<Row> rows) {
  /** An engine at a named level. */
  public record EngineLevel(EngineInfo engine, Level level) {
    public boolean isDefault() {
      return engine.defaultLevel() == level;
    }
  }

  /** One anomaly, with a cell for each setting. */
  public record Row(String anomaly, List<Cell> cells) {}

  /**
   * What the probes showed.
   *
   * @param evidence the run that settles it; empty if no probe ran
   */
  public record Cell(EngineLevel setting, Status status, Optional<LevelComparison> evidence) {}

  /** What became of an anomaly. */
  public enum Status {
    OCCURS,
    /** Prevented only for a transaction that does not write. */
    OCCURS_WHEN_WRITING,
    UNKNOWN,
    PREVENTED
  }

  /** The table has no rows if no scenario is a probe. */
  public static AnomalyTable of(Comparison comparison) {
    Map<String, List<ScenarioComparison>> probes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (ScenarioComparison scenario : comparison.scenarios()) {
      probe(scenario)
          .ifPresent(
              it -> probes.computeIfAbsent(it.name(), name -> new ArrayList<>()).add(scenario));
    }
    List<EngineLevel> settings = new ArrayList<>();
    for (EngineInfo engine :
        comparison.engines().stream()
            .sorted(Comparator.comparing(EngineInfo::isBuiltIn))
            .toList()) {
      for (Level level : Level.values()) {
        EngineLevel setting = new EngineLevel(engine, level);
        if (level != Level.DEFAULT
            && probes.values().stream()
                .flatMap(List::stream)
                .anyMatch(it -> run(it, setting).isPresent())) {
          settings.add(setting);
        }
      }
    }
    List<Row> rows = new ArrayList<>();
    probes.forEach(
        (name, scenarios) ->
            rows.add(new Row(name, settings.stream().map(it -> cell(scenarios, it)).toList())));
    return new AnomalyTable(settings, rows);
  }

  /**
   * One probe that shows the anomaly settles it, but it is prevented only if all of them say so.
   */
  private static Cell cell(List<ScenarioComparison> probes, EngineLevel setting) {
    boolean readingWasPrevented =
        probes.stream()
            .filter(scenario -> !writes(scenario))
            .anyMatch(scenario -> cell(scenario, setting, false).status() == Status.PREVENTED);
    return probes.stream()
        .sorted(Comparator.comparing(AnomalyTable::writes))
        .map(scenario -> cell(scenario, setting, readingWasPrevented && writes(scenario)))
        .min(Comparator.comparing(Cell::status))
        .orElseThrow();
  }

  private static Cell cell(ScenarioComparison probe, EngineLevel setting, boolean onlyWhenWriting) {
    Optional<LevelComparison> evidence = run(probe, setting);
    List<Optional<Boolean>> held =
        evidence.flatMap(level -> level.runOn(setting.engine())).stream()
            .flatMap(run -> run.outcomes().stream())
            .map(Trace.Ran::invariantHolds)
            .toList();
    if (held.contains(Optional.of(false))) {
      return new Cell(
          setting, onlyWhenWriting ? Status.OCCURS_WHEN_WRITING : Status.OCCURS, evidence);
    }
    boolean decided = !held.isEmpty() && held.stream().allMatch(Optional::isPresent);
    return new Cell(setting, decided ? Status.PREVENTED : Status.UNKNOWN, evidence);
  }

  private static Optional<LevelComparison> run(ScenarioComparison probe, EngineLevel setting) {
    return probe
        .at(setting.level())
        .or(() -> setting.isDefault() ? probe.at(Level.DEFAULT) : Optional.empty());
  }

  private static boolean writes(ScenarioComparison scenario) {
    return probe(scenario).orElseThrow().writing();
  }

  private static Optional<AnomalyProbe> probe(ScenarioComparison scenario) {
    return scenario.scenario().description().anomaly();
  }
}
