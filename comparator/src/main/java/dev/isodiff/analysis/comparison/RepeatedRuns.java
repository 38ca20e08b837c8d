package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.analysis.difference.Expectations;
import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.generated.ObservedRun;
import dev.isodiff.analysis.verdict.SerializabilityChecker;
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

/**
 * The runs of one scenario at one level on one engine. There is usually one, but a run is repeated
 * where timing may decide its outcome.
 */
final class RepeatedRuns {
  /** How often to run a script in which one step freed several waiters. One outcome may be rare. */
  private static final int ATTEMPTS_TO_FIND_A_RACE = 80;

  /** Once two outcomes were seen, this many attempts give an idea of their shares. */
  private static final int ATTEMPTS_TO_SHOW_A_RACE = 12;

  /** Bounds the search for a race in a slow script, such as one that sleeps. */
  private static final Duration TIME_TO_FIND_A_RACE = Duration.ofSeconds(10);

  private final Supplier<Trace> run;
  private final SerializabilityChecker checker;
  private final Level level;
  private final ResultComparator comparator;
  private final long started = System.nanoTime();
  private final Trace first;
  private final List<Race.Variant> variants = new ArrayList<>();
  private int count = 1;

  /** Takes the first attempt, and the way to make more. */
  RepeatedRuns(
      Trace first,
      Supplier<Trace> run,
      SerializabilityChecker checker,
      Level level,
      ResultComparator comparator) {
    this.run = run;
    this.checker = checker;
    this.level = level;
    this.comparator = comparator;
    this.first = first;
    if (first instanceof Trace.Ran ran) {
      tally(ran);
    }
  }

  /**
   * Repeats the run until there are {@code least} attempts, and beyond that while a race is
   * suspected.
   */
  void repeat(int least) {
    while (!variants.isEmpty()
        && (count < least || suspectsRace())
        && run.get() instanceof Trace.Ran again) {
      tally(again);
      count++;
    }
  }

  private boolean suspectsRace() {
    return variants.get(0).trace().freedTogether()
        && count < (variants.size() > 1 ? ATTEMPTS_TO_SHOW_A_RACE : ATTEMPTS_TO_FIND_A_RACE)
        && System.nanoTime() - started < TIME_TO_FIND_A_RACE.toNanos();
  }

  private void tally(Trace.Ran trace) {
    ObservedRun seen = checker.observe(level, trace);
    for (int index = 0; index < variants.size(); index++) {
      Race.Variant known = variants.get(index);
      if (comparator.variations(known.run(), seen).isEmpty()) {
        variants.set(index, new Race.Variant(known.run(), known.verdict(), known.times() + 1));
        return;
      }
    }
    variants.add(new Race.Variant(seen, checker.check(level, seen), 1));
  }

  /** Each different outcome, the first attempt's first. None if the set-up was refused. */
  List<Trace.Ran> outcomes() {
    return variants.stream().map(Race.Variant::trace).toList();
  }

  EngineRun summary(EngineInfo engine, List<Expectations.Unmet> unmet) {
    Verdict verdict =
        variants.isEmpty()
            ? new Verdict.Undecided(UndecidedReason.UNSUPPORTED, OptionalInt.empty())
            : variants.get(0).verdict();
    return new EngineRun(
        engine,
        first,
        variants.stream().findFirst().map(Race.Variant::run),
        verdict,
        count,
        race(),
        unmet);
  }

  private Optional<Race> race() {
    List<Difference> places =
        variants.stream()
            .skip(1)
            .flatMap(other -> comparator.variations(variants.get(0).run(), other.run()).stream())
            .toList();
    return places.isEmpty() ? Optional.empty() : Optional.of(new Race(variants, places));
  }
}
