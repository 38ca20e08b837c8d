package dev.isodiff.analysis.verify;

import dev.isodiff.analysis.generated.Observer;
import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.outline.ScriptOutline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/**
 * Runs a trial on the engine under test (the candidate) and on the one that is trusted (the
 * oracle), and tells a real mismatch from a race in the oracle.
 *
 * @param messages whether the wording of errors and notices has to match too
 */
public record DifferentialTester(Engine candidate, Engine oracle, boolean messages) {
  /** Enough to rule out a disturbance from outside, such as autovacuum. */
  private static final int RUNS_WITHOUT_RACE = 4;

  /** An outcome that comes one time in twenty is missed less than once in two thousand. */
  private static final int RUNS_WITH_RACE = 150;

  /**
   * How many of the oracle's runs must resolve a race as the candidate did, before a later
   * difference counts as consistent.
   */
  private static final int RUNS_AFTER_RACE = 10;

  private static final int RUNS_TO_SHOW_RACE = 20;

  /** What the candidate did with a trial. */
  sealed interface CandidateRun {}

  record Completed(Trace trace) implements CandidateRun {}

  record Crashed(RuntimeException cause) implements CandidateRun {}

  CandidateRun attempt(Trial trial) {
    try {
      return new Completed(Runner.run(candidate, trial.script(), trial.level()));
    } catch (EngineException | CancellationException notItsFault) {
      throw notItsFault;
    } catch (RuntimeException bug) {
      return new Crashed(bug);
    }
  }

  Trace runOracle(Trial trial) {
    return Runner.run(oracle, trial.script(), trial.level());
  }

  /**
   * The result, if the first runs settle it. If they differ, it is empty, and {@link #investigate}
   * decides.
   */
  Optional<TrialResult> afterFirstRuns(Trial trial, CandidateRun attempt, Trace expected) {
    if (!(attempt instanceof Completed completed)
        || !comparison(trial, attempt).compare(expected, completed.trace()).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        TraceQueries.unsupported(completed.trace())
            .or(() -> TraceQueries.unsupported(expected))
            .<TrialResult>map(TrialResult.Unsupported::new)
            .orElse(
                expected instanceof Trace.SetupRefused refusal
                    ? new TrialResult.Refused(refusal)
                    : new TrialResult.Match()));
  }

  /** Looks for another outcome of a run that matched, perhaps by luck. */
  Optional<TrialResult> lookForRace(Trial trial, Trace first) {
    StrictComparison comparison = comparison(trial, unused -> oracle);
    int runs = TraceQueries.mayRace(first, Discrepancy.END) ? RUNS_TO_SHOW_RACE : 1;
    for (int run = 2; run <= runs; run++) {
      List<Discrepancy> variations = comparison.compare(first, runOracle(trial));
      if (!variations.isEmpty()) {
        return Optional.of(new TrialResult.Race(run, variations.get(0), true));
      }
    }
    return Optional.empty();
  }

  /** Decides between race and mismatch, given that the attempt differs from the first run. */
  TrialResult investigate(Trial trial, CandidateRun attempt, Trace first) {
    return investigate(trial, attempt, first, RUNS_WITH_RACE);
  }

  TrialResult investigate(Trial trial, CandidateRun attempt, Trace first, int mostRuns) {
    if (attempt instanceof Crashed crashed) {
      return new TrialResult.Mismatch(trial, new Discrepancy.Crash(crashed.cause()));
    }
    Trace actual = ((Completed) attempt).trace();
    StrictComparison comparison = comparison(trial, attempt);
    List<OracleRun> oracleRuns = new ArrayList<>();
    oracleRuns.add(new OracleRun(first, comparison.compare(first, actual)));
    boolean racy = TraceQueries.mayRace(first, oracleRuns.get(0).partsAt());
    Optional<Discrepancy> variation = Optional.empty();
    while (oracleRuns.size() < Math.min(mostRuns, racy ? RUNS_WITH_RACE : RUNS_WITHOUT_RACE)) {
      Trace again = runOracle(trial);
      OracleRun oracleRun = new OracleRun(again, comparison.compare(again, actual));
      oracleRuns.add(oracleRun);
      Optional<Discrepancy> fromFirst = comparison.compare(first, again).stream().findFirst();
      if (oracleRun.discrepancies().isEmpty()) {
        Discrepancy shown = fromFirst.orElse(oracleRuns.get(0).discrepancies().get(0));
        return new TrialResult.Race(oracleRuns.size(), shown, true);
      }
      if (fromFirst.isPresent() && fromFirst.get().moment() <= oracleRun.partsAt()) {
        variation = variation.or(() -> fromFirst);
        racy = true;
      }
    }
    Optional<Discrepancy> steady = steadyDiscrepancy(oracleRuns, comparison);
    return steady.isEmpty() && variation.isPresent()
        ? new TrialResult.Race(oracleRuns.size(), variation.get(), false)
        : new TrialResult.Mismatch(trial, steady.orElse(oracleRuns.get(0).discrepancies().get(0)));
  }

  /** One run of the oracle, and where the candidate differs from it. */
  private record OracleRun(Trace trace, List<Discrepancy> discrepancies) {
    int partsAt() {
      return discrepancies.get(0).moment();
    }
  }

  /**
   * Finds a mismatch that a race would otherwise hide. It takes the oracle's runs that agree with
   * the candidate the longest, and looks for a place where they all differ from the candidate but
   * agree with each other.
   */
  private static Optional<Discrepancy> steadyDiscrepancy(
      List<OracleRun> oracleRuns, StrictComparison comparison) {
    int moment = oracleRuns.stream().mapToInt(OracleRun::partsAt).max().orElseThrow();
    List<OracleRun> closest = oracleRuns.stream().filter(one -> one.partsAt() == moment).toList();
    if (closest.size() < Math.min(oracleRuns.size(), RUNS_AFTER_RACE)) {
      return Optional.empty();
    }
    List<String> varying =
        closest.stream()
            .flatMap(other -> comparison.compare(closest.get(0).trace(), other.trace()).stream())
            .map(Discrepancy::place)
            .toList();
    return closest.get(0).discrepancies().stream()
        .filter(found -> found.moment() == moment && !varying.contains(found.place()))
        .findFirst();
  }

  private StrictComparison comparison(Trial trial, CandidateRun attempt) {
    Set<Trace> ofCandidate = Collections.newSetFromMap(new IdentityHashMap<>());
    ofCandidate.add(((Completed) attempt).trace());
    return comparison(trial, trace -> ofCandidate.contains(trace) ? candidate : oracle);
  }

  /** Observes each run at most once, on the engine that made it. */
  private StrictComparison comparison(Trial trial, Function<Trace.Ran, Engine> engineOf) {
    Script script = trial.script();
    IdentityHashMap<Engine, Observer> observers = new IdentityHashMap<>();
    IdentityHashMap<Trace.Ran, Provenance> observed = new IdentityHashMap<>();
    Function<Trace.Ran, Provenance> observe =
        run ->
            observers
                .computeIfAbsent(
                    engineOf.apply(run),
                    engine ->
                        new Observer(engine, new Runner(engine, script), new ScriptOutline(script)))
                .observeWithSameNumbers(trial.level(), script.steps(), run);
    return new StrictComparison(script, messages, run -> observed.computeIfAbsent(run, observe));
  }
}
