package dev.isodiff.analysis.cause;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.load.Catalogue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Gathers the causes of a scenario's runs, and compares the levels by them. */
record Diagnoser(ScenarioComparison scenario) {
  private static final Set<Mechanism> ANOMALIES =
      EnumSet.of(
          Mechanism.LOST_UPDATE,
          Mechanism.WRITE_SKEW,
          Mechanism.WRITE_SKEW_BY_INSERTS,
          Mechanism.READ_SKEW);

  /** A spec can have thousands of runs with the same cause. */
  private static final Map<String, Optional<Scenario>> READ = new ConcurrentHashMap<>();

  /** What another level does with the same script. */
  private enum Elsewhere {
    GONE,
    REFUSED,
    NO_BETTER
  }

  /** Engines share a diagnosis only if all of it is true of each. */
  private record Seen(Cause cause, List<Level> goneAt, List<Level> refusedAt) {}

  List<Diagnosis> at(LevelComparison level) {
    Map<Seen, List<EngineInfo>> found = new LinkedHashMap<>();
    for (EngineRun run : level.runs()) {
      for (Cause cause : causes(run)) {
        Seen seen =
            new Seen(
                cause, levels(Elsewhere.GONE, cause, run), levels(Elsewhere.REFUSED, cause, run));
        found.computeIfAbsent(seen, unused -> new ArrayList<>()).add(run.engine());
      }
    }
    return found.entrySet().stream()
        .sorted(Comparator.comparing(entry -> entry.getKey().cause().mechanism()))
        .map(entry -> diagnosis(entry.getKey(), entry.getValue()))
        .toList();
  }

  private Diagnosis diagnosis(Seen seen, List<EngineInfo> engines) {
    Scenario own = scenario.scenario();
    Optional<Scenario> pitfall =
        own.description().fixedBy().isEmpty()
            ? fromCatalogue(seen.cause().mechanism().pitfall())
            : Optional.empty();
    Predicate<Scenario> isOther = it -> !it.source().equals(own.source());
    List<Scenario> patterns =
        pitfall.stream()
            .flatMap(it -> it.description().fixedBy().stream())
            .flatMap(name -> fromCatalogue(name).stream())
            .filter(isOther)
            .toList();
    return new Diagnosis(
        seen.cause(), engines, seen.goneAt(), seen.refusedAt(), pitfall.filter(isOther), patterns);
  }

  private static Optional<Scenario> fromCatalogue(String name) {
    return READ.computeIfAbsent(name, Catalogue::find);
  }

  /** The first of each mechanism. */
  private static Collection<Cause> causes(EngineRun run) {
    Map<Mechanism, Cause> causes = new EnumMap<>(Mechanism.class);
    if (run.trace() instanceof Trace.Ran trace) {
      new LockMechanisms(trace)
          .causes()
          .forEach(cause -> causes.putIfAbsent(cause.mechanism(), cause));
      if (run.verdict() instanceof Verdict.Anomalous verdict) {
        new AnomalyMechanisms(trace, verdict)
            .cause()
            .ifPresent(cause -> causes.put(cause.mechanism(), cause));
      }
    }
    return causes.values();
  }

  /** Read uncommitted is never advised, and the default goes by its own name. */
  private List<Level> levels(Elsewhere wanted, Cause cause, EngineRun here) {
    Set<Level> levels = EnumSet.noneOf(Level.class);
    for (LevelComparison other : scenario.levels()) {
      Level named = other.level().resolve(here.engine().defaultLevel());
      for (EngineRun there : other.runs()) {
        if (there.engine().equals(here.engine())
            && named != Level.READ_UNCOMMITTED
            && compare(cause, here, there) == wanted) {
          levels.add(named);
        }
      }
    }
    return List.copyOf(levels);
  }

  private static Elsewhere compare(Cause cause, EngineRun here, EngineRun there) {
    if (!there.isComplete() || there.race().isPresent() || there.isAnomaly()) {
      return Elsewhere.NO_BETTER;
    }
    Trace.Ran trace = there.ran().orElseThrow();
    boolean refuses = trace.allSteps().stream().anyMatch(Diagnoser::isRefused);
    boolean hangs =
        trace.allSteps().stream().anyMatch(step -> step.outcome() instanceof Outcome.Unfinished);
    if (hangs || causes(there).stream().anyMatch(it -> it.mechanism() == cause.mechanism())) {
      return Elsewhere.NO_BETTER;
    }
    if (ANOMALIES.contains(cause.mechanism())) {
      return !(there.verdict() instanceof Verdict.Serial)
          ? Elsewhere.NO_BETTER
          : refuses ? Elsewhere.REFUSED : Elsewhere.GONE;
    }
    // A step that only waited here has to go through at once there, whatever it might wait for.
    boolean onlyWaited = here.ran().orElseThrow().step(cause.step()).failure().isEmpty();
    return refuses || (onlyWaited && trace.step(cause.step()).waited())
        ? Elsewhere.NO_BETTER
        : Elsewhere.GONE;
  }

  private static boolean isRefused(StepTrace step) {
    return step.failure()
        .filter(
            it -> it.kind() == ErrorKind.DEADLOCK || it.kind() == ErrorKind.SERIALIZATION_FAILURE)
        .isPresent();
  }
}
