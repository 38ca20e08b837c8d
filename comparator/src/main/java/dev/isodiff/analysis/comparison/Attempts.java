package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.analysis.difference.Expectations;
import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.generated.ObservedRun;
import dev.isodiff.analysis.verdict.Judge;
import dev.isodiff.analysis.verdict.UndecidedReason;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** The runs of one scenario at one level on one engine: one, or many where there may be a race. */
final class Attempts {
  /** Attempts after a step that freed several waiters. Races are often far from even. */
  private static final int ATTEMPTS_TO_FIND_A_RACE = 80;

  /** Once two outcomes were seen, this many attempts give an idea of their shares. */
  private static final int ATTEMPTS_TO_SHOW_A_RACE = 12;

  /** A script that sleeps is not run again and again unasked. */
  private static final Duration TIME_FOR_SUSPICION = Duration.ofSeconds(10);

  private final Supplier<Trace> run;
  private final Judge judge;
  private final Level level;
  private final ResultComparator comparator;
  private final long started = System.nanoTime();
  private final Trace first;
  private final List<Race.Sighting> sightings = new ArrayList<>();
  private int count = 1;

  /** Makes the first attempt. */
  Attempts(Supplier<Trace> run, Judge judge, Level level, ResultComparator comparator) {
    this.run = run;
    this.judge = judge;
    this.level = level;
    this.comparator = comparator;
    first = run.get();
    if (first instanceof Trace.Ran ran) {
      tally(ran);
    }
  }

  /** Goes on until there are that many, and further while a race is suspected. */
  void repeat(int least) {
    while (!sightings.isEmpty()
        && (count < least || suspectsRace())
        && run.get() instanceof Trace.Ran again) {
      tally(again);
      count++;
    }
  }

  private boolean suspectsRace() {
    return sightings.get(0).trace().freedTogether()
        && count < (sightings.size() > 1 ? ATTEMPTS_TO_SHOW_A_RACE : ATTEMPTS_TO_FIND_A_RACE)
        && System.nanoTime() - started < TIME_FOR_SUSPICION.toNanos();
  }

  private void tally(Trace.Ran trace) {
    ObservedRun seen = judge.observe(level, trace);
    for (int index = 0; index < sightings.size(); index++) {
      Race.Sighting known = sightings.get(index);
      if (comparator.compare(known.run(), seen).variations().isEmpty()) {
        sightings.set(index, new Race.Sighting(known.run(), known.verdict(), known.times() + 1));
        return;
      }
    }
    sightings.add(new Race.Sighting(seen, judge.judge(level, seen), 1));
  }

  /** Each different outcome, the first attempt's first. None if the set-up was refused. */
  List<Trace.Ran> outcomes() {
    return sightings.stream().map(Race.Sighting::trace).toList();
  }

  EngineRun summary(EngineInfo engine, List<Expectations.Unmet> unmet) {
    Verdict verdict =
        sightings.isEmpty()
            ? new Verdict.Undecided(UndecidedReason.UNSUPPORTED, OptionalInt.empty())
            : sightings.get(0).verdict();
    return new EngineRun(
        engine,
        first,
        sightings.stream().findFirst().map(Race.Sighting::run),
        verdict,
        count,
        race(),
        unmet);
  }

  private Optional<Race> race() {
    List<Difference> places =
        sightings.stream()
            .skip(1)
            .flatMap(
                other ->
                    comparator.compare(sightings.get(0).run(), other.run()).variations().stream())
            .toList();
    return places.isEmpty() ? Optional.empty() : Optional.of(new Race(sightings, places));
  }
}
