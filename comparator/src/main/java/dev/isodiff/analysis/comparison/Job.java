package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.analysis.difference.Expectations;
import dev.isodiff.analysis.difference.Meaning;
import dev.isodiff.analysis.verdict.Doubt;
import dev.isodiff.analysis.verdict.Judge;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** One scenario at one level, which each engine's thread runs and leaves its result in. */
final class Job {
  /** Attempts after a step that freed several waiters. Races are often far from even. */
  private static final int ATTEMPTS_TO_FIND_A_RACE = 80;

  /** Once two outcomes were seen, this many attempts give an idea of their shares. */
  private static final int ATTEMPTS_TO_SHOW_A_RACE = 12;

  /** A script that sleeps is not run again and again unasked. */
  private static final Duration TIME_FOR_SUSPICION = Duration.ofSeconds(10);

  private final Scenario scenario;
  private final Level level;
  private final Meaning meaning;
  private final Map<EngineInfo, EngineRun> runs = new ConcurrentHashMap<>();

  Job(Scenario scenario, Level level, Meaning meaning) {
    this.scenario = scenario;
    this.level = level;
    this.meaning = meaning;
  }

  Scenario scenario() {
    return scenario;
  }

  void runOn(Engine engine, Judge judge, int repeat) {
    EngineInfo info = engine.info();
    long started = System.nanoTime();
    Trace trace = Runner.run(engine, scenario.script(), level);
    if (!(trace instanceof Trace.Ran first)) {
      Verdict unknown = new Verdict.Undecided(Doubt.UNSUPPORTED, OptionalInt.empty());
      runs.put(info, new EngineRun(info, trace, unknown, 1, Optional.empty(), List.of()));
      return;
    }
    Verdict verdict = judge.judge(level, first);
    List<Race.Sighting> sightings = new ArrayList<>(List.of(new Race.Sighting(first, verdict, 1)));
    int attempts = 1;
    try {
      // The reference engine is deterministic, so once is enough.
      while (!info.isBuiltIn()
          && (attempts < repeat || suspectsRace(sightings, attempts, started))
          && Runner.run(engine, scenario.script(), level) instanceof Trace.Ran again) {
        tally(again, judge, sightings);
        attempts++;
      }
    } finally {
      // What was finished stays, even if the engine is lost or the user stops it now.
      runs.put(
          info,
          new EngineRun(info, first, verdict, attempts, race(sightings), unmet(info, sightings)));
    }
  }

  /** Empty if no engine has finished this job. */
  Optional<LevelComparison> comparison(List<EngineInfo> engines) {
    List<EngineRun> finished =
        engines.stream().flatMap(engine -> Optional.ofNullable(runs.get(engine)).stream()).toList();
    return finished.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new LevelComparison(scenario, level, finished, Disagreements.among(finished, meaning)));
  }

  private static boolean suspectsRace(List<Race.Sighting> sightings, int attempts, long started) {
    return sightings.get(0).trace().freedTogether()
        && attempts < (sightings.size() > 1 ? ATTEMPTS_TO_SHOW_A_RACE : ATTEMPTS_TO_FIND_A_RACE)
        && System.nanoTime() - started < TIME_FOR_SUSPICION.toNanos();
  }

  private void tally(Trace.Ran trace, Judge judge, List<Race.Sighting> sightings) {
    for (int index = 0; index < sightings.size(); index++) {
      Race.Sighting known = sightings.get(index);
      if (meaning.differences(known.trace(), trace).isEmpty()) {
        sightings.set(index, new Race.Sighting(known.trace(), known.verdict(), known.times() + 1));
        return;
      }
    }
    sightings.add(new Race.Sighting(trace, judge.judge(level, trace), 1));
  }

  private Optional<Race> race(List<Race.Sighting> sightings) {
    List<Difference> places =
        sightings.stream()
            .skip(1)
            .flatMap(other -> meaning.differences(sightings.get(0).trace(), other.trace()).stream())
            .toList();
    return places.isEmpty() ? Optional.empty() : Optional.of(new Race(sightings, places));
  }

  private List<Expectations.Unmet> unmet(EngineInfo engine, List<Race.Sighting> sightings) {
    if (level != scenario.level()) {
      return List.of();
    }
    Map<Integer, Expectations.Unmet> byLine = new TreeMap<>();
    for (Race.Sighting sighting : sightings) {
      Expectations.check(scenario, engine.dialect(), sighting.trace())
          .forEach(unmet -> byLine.putIfAbsent(unmet.expectation().line(), unmet));
    }
    return List.copyOf(byLine.values());
  }
}
