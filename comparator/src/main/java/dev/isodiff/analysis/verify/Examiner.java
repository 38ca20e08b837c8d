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
 * Runs a trial on both engines, and tells a mismatch from a race.
 *
 * @param messages whether the wording of errors and notices has to match too
 */
public record Examiner(Engine candidate, Engine judge, boolean messages) {
  /** Enough to rule out a disturbance from outside, such as autovacuum. */
  private static final int RUNS_WITHOUT_RACE = 4;

  /** An outcome that comes one time in twenty is missed less than once in two thousand. */
  private static final int RUNS_WITH_RACE = 150;

  /** How many runs have to take the candidate's side of a race, for what follows to be steady. */
  private static final int RUNS_AFTER_RACE = 10;

  private static final int RUNS_TO_SHOW_RACE = 20;

  /** What the candidate did with a trial. */
  sealed interface Attempt {}

  record Completed(Trace trace) implements Attempt {}

  record Crashed(RuntimeException cause) implements Attempt {}

  Attempt attempt(Trial trial) {
    try {
      return new Completed(Runner.run(candidate, trial.script(), trial.level()));
    } catch (EngineException | CancellationException notItsFault) {
      throw notItsFault;
    } catch (RuntimeException bug) {
      return new Crashed(bug);
    }
  }

  Trace consult(Trial trial) {
    return Runner.run(judge, trial.script(), trial.level());
  }

  /** The finding, unless the runs differ: then it takes {@link #investigate}. */
  Optional<Finding> atFirstSight(Trial trial, Attempt attempt, Trace expected) {
    if (!(attempt instanceof Completed completed)
        || !comparison(trial, attempt).compare(expected, completed.trace()).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Traces.unsupported(completed.trace())
            .or(() -> Traces.unsupported(expected))
            .<Finding>map(Finding.Unsupported::new)
            .orElse(
                expected instanceof Trace.SetupRefused refusal
                    ? new Finding.Refused(refusal)
                    : new Finding.Match()));
  }

  /** Looks for another outcome of a run that matched, perhaps by luck. */
  Optional<Finding> lookForRace(Trial trial, Trace first) {
    StrictComparison comparison = comparison(trial, unused -> judge);
    int runs = Traces.mayRace(first, Discrepancy.END) ? RUNS_TO_SHOW_RACE : 1;
    for (int run = 2; run <= runs; run++) {
      List<Discrepancy> variations = comparison.compare(first, consult(trial));
      if (!variations.isEmpty()) {
        return Optional.of(new Finding.Race(run, variations.get(0), true));
      }
    }
    return Optional.empty();
  }

  /** Decides between race and mismatch, given that the attempt differs from the first run. */
  Finding investigate(Trial trial, Attempt attempt, Trace first) {
    return investigate(trial, attempt, first, RUNS_WITH_RACE);
  }

  Finding investigate(Trial trial, Attempt attempt, Trace first, int mostRuns) {
    if (attempt instanceof Crashed crashed) {
      return new Finding.Mismatch(trial, new Discrepancy.Crash(crashed.cause()));
    }
    Trace actual = ((Completed) attempt).trace();
    StrictComparison comparison = comparison(trial, attempt);
    List<Hearing> hearings = new ArrayList<>();
    hearings.add(new Hearing(first, comparison.compare(first, actual)));
    boolean racy = Traces.mayRace(first, hearings.get(0).partsAt());
    Optional<Discrepancy> variation = Optional.empty();
    while (hearings.size() < Math.min(mostRuns, racy ? RUNS_WITH_RACE : RUNS_WITHOUT_RACE)) {
      Trace again = consult(trial);
      Hearing hearing = new Hearing(again, comparison.compare(again, actual));
      hearings.add(hearing);
      Optional<Discrepancy> fromFirst = comparison.compare(first, again).stream().findFirst();
      if (hearing.discrepancies().isEmpty()) {
        Discrepancy shown = fromFirst.orElse(hearings.get(0).discrepancies().get(0));
        return new Finding.Race(hearings.size(), shown, true);
      }
      if (fromFirst.isPresent() && fromFirst.get().moment() <= hearing.partsAt()) {
        variation = variation.or(() -> fromFirst);
        racy = true;
      }
    }
    Optional<Discrepancy> steady = steadyDiscrepancy(hearings, comparison);
    return steady.isEmpty() && variation.isPresent()
        ? new Finding.Race(hearings.size(), variation.get(), false)
        : new Finding.Mismatch(trial, steady.orElse(hearings.get(0).discrepancies().get(0)));
  }

  /** One run of the judge, and where the candidate departs from it. */
  private record Hearing(Trace trace, List<Discrepancy> discrepancies) {
    int partsAt() {
      return discrepancies.get(0).moment();
    }
  }

  /**
   * A race must not excuse a fault beside it. So this takes the runs that go with the candidate the
   * longest, and looks at where they part from it for a place at which they agree with each other.
   */
  private static Optional<Discrepancy> steadyDiscrepancy(
      List<Hearing> hearings, StrictComparison comparison) {
    int moment = hearings.stream().mapToInt(Hearing::partsAt).max().orElseThrow();
    List<Hearing> closest = hearings.stream().filter(one -> one.partsAt() == moment).toList();
    if (closest.size() < Math.min(hearings.size(), RUNS_AFTER_RACE)) {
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

  private StrictComparison comparison(Trial trial, Attempt attempt) {
    Set<Trace> ofCandidate = Collections.newSetFromMap(new IdentityHashMap<>());
    ofCandidate.add(((Completed) attempt).trace());
    return comparison(trial, trace -> ofCandidate.contains(trace) ? candidate : judge);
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
                    engine -> new Observer(engine, script, new ScriptOutline(script)))
                .observeWithSameNumbers(trial.level(), script.steps(), run);
    return new StrictComparison(script, messages, run -> observed.computeIfAbsent(run, observe));
  }
}
