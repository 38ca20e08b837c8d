package dev.isodiff.analysis.comparison;

import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Warning;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The results of one {@code run} or {@code schedule} command.
 *
 * @param scenarios those of which at least one run finished, in the order asked for
 */
public record Comparison(
    List<EngineInfo> engines,
    List<ScenarioComparison> scenarios,
    List<IncompleteReason> incompleteReasons,
    List<Warning> warnings) {
  public Comparison {
    engines = List.copyOf(engines);
    scenarios = List.copyOf(scenarios);
    incompleteReasons = List.copyOf(incompleteReasons);
    warnings = List.copyOf(warnings);
  }

  /**
   * How the reference engine fared against a real PostgreSQL.
   *
   * @param runs the runs that both made
   * @param shared those in which the two did the same
   * @param races those in which timing decided, so that the two cannot be held to one outcome
   * @param unsupported those that the reference engine could not finish for lack of some SQL
   */
  public record Fidelity(EngineInfo server, int runs, int shared, int races, int unsupported) {}

  /** A copy with those reasons before its own. */
  public Comparison withIncompleteReasons(List<IncompleteReason> more) {
    return new Comparison(
        engines,
        scenarios,
        Stream.concat(more.stream(), incompleteReasons.stream()).toList(),
        warnings);
  }

  public List<LevelComparison> levels() {
    return scenarios.stream().flatMap(scenario -> scenario.levels().stream()).toList();
  }

  public List<EngineRun> runs() {
    return levels().stream().flatMap(level -> level.runs().stream()).toList();
  }

  /** Empty unless both the reference engine and a PostgreSQL server took part. */
  public Optional<Fidelity> fidelity() {
    Optional<EngineInfo> model = engines.stream().filter(EngineInfo::isBuiltIn).findFirst();
    Optional<EngineInfo> server = engines.stream().filter(EngineInfo::isModelledServer).findFirst();
    if (model.isEmpty() || server.isEmpty()) {
      return Optional.empty();
    }
    int runs = 0;
    int shared = 0;
    int races = 0;
    int unsupported = 0;
    for (LevelComparison level : levels()) {
      Optional<EngineRun> modelRun = level.runOn(model.get());
      if (modelRun.isPresent() && level.runOn(server.get()).flatMap(EngineRun::ran).isPresent()) {
        runs++;
        if (level.disagreements().stream().anyMatch(it -> it.involves(model.get()))) {
          continue;
        }
        boolean complete = modelRun.get().isComplete();
        shared += (complete && !level.isRace()) ? 1 : 0;
        races += (complete && level.isRace()) ? 1 : 0;
        unsupported += modelRun.get().isUnsupported() ? 1 : 0;
      }
    }
    return Optional.of(new Fidelity(server.get(), runs, shared, races, unsupported));
  }
}
