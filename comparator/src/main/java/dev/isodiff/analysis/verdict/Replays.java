package dev.isodiff.analysis.verdict;

import dev.isodiff.analysis.generated.Observer;
import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Run;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * Runs transactions serially, and caches the results. A serial run has no concurrency, so one
 * result serves every level, unless the script itself names a level.
 */
final class Replays {
  /** How many results and rows are remembered before all are forgotten. */
  private static final long CAPACITY = 200_000;

  private record Key(Level level, List<Step> steps) {}

  /** One serial run. It ends early where a statement waited. */
  final class Replay {
    private final Level level;
    private final List<Step> issued = new ArrayList<>();
    private final Optional<Trace.Ran> trace;
    private final Map<Observer.Care, Provenance> labels = new EnumMap<>(Observer.Care.class);

    private Replay(Level level, List<Step> steps) {
      this.level = level;
      trace =
          runner.drive(level, run -> issue(steps, run)) instanceof Trace.Ran ran
              ? Optional.of(ran)
              : Optional.empty();
      trace.ifPresent(ran -> size.addAndGet(weight(ran)));
    }

    private void issue(List<Step> steps, Run run) {
      for (Step step : steps) {
        run.issue(step);
        issued.add(step);
        if (run.isWaiting(step.session())) {
          return;
        }
      }
    }

    /** Empty if the engine refused the set-up this time. */
    Optional<Trace.Ran> trace() {
      return trace;
    }

    /** How the step with that number ended. One that was never issued counts as skipped. */
    Outcome outcomeOf(int number) {
      return trace
          .filter(ran -> number <= ran.steps().size())
          .map(ran -> ran.step(number).outcome())
          .orElseGet(() -> new Outcome.Skipped("the replay did not get this far"));
    }

    synchronized Provenance provenance(Observer.Care care) {
      return labels.computeIfAbsent(
          observer.gainsFromCare() ? care : Observer.Care.QUICK,
          needed ->
              trace
                  .map(ran -> observer.observeReplay(runner, level, issued, ran, needed))
                  .orElse(Provenance.NONE));
    }
  }

  private final Runner runner;
  private final Observer observer;
  private final boolean levelMatters;
  private final Map<Key, Replay> known = new ConcurrentHashMap<>();
  private final AtomicLong size = new AtomicLong();

  Replays(Runner runner, Observer observer, boolean levelMatters) {
    this.runner = runner;
    this.observer = observer;
    this.levelMatters = levelMatters;
  }

  Replay of(Level level, ReplayScript script) {
    if (size.get() > CAPACITY) {
      size.set(0);
      known.clear();
    }
    Key key = new Key(levelMatters ? level : Level.DEFAULT, script.steps());
    Replay replay = known.get(key);
    if (replay == null) {
      replay = new Replay(level, script.steps());
      known.put(key, replay);
    }
    return replay;
  }

  private static long weight(Trace.Ran ran) {
    return Stream.concat(
            ran.steps().stream().flatMap(step -> step.result().stream()), ran.touchedTables())
        .mapToLong(result -> 1 + (result instanceof Result.Rows rows ? rows.rows().size() : 0))
        .sum();
  }
}
