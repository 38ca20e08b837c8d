package dev.isodiff.analysis.generated;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.outline.ScriptOutline;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Finds the generated values in the runs of one script on one engine, and decides how many twins
 * that takes. It remembers what it has learnt, so keep one for all levels. Threads may share it.
 */
public final class Observer {
  /** A coin that is tossed in a run and in this many twins shows one side 1 time in 256. */
  private static final int TWINS_FOR_CHANCE = 8;

  /** Where timing chooses, a twin may go another way than its run, and is then made again. */
  private static final int TRIES_IN_A_RACE = 16;

  /**
   * One reading in ten ends in a zero, so this many twins all hide its precision 1 time in 10^6.
   */
  private static final int TRIES_FOR_DECIMALS = 6;

  private static final Duration NEXT_SECOND = Duration.ofMillis(1050);
  private static final int MOST_REMEMBERED = 10_000;

  /** How sure the labels have to be. */
  public enum Care {
    /** One twin. It can miss a random choice among a few values. */
    QUICK,
    /** Several twins, if the script may draw at random. */
    THOROUGH
  }

  private final Engine engine;
  private final Runner runner;
  private final boolean mayDrawAtRandom;
  private final TwinRunner twins = new TwinRunner();
  private final KnownTimes knownTimes = new KnownTimes();

  /** Results that a twin gave exactly again, in a script with no sequence and no random source. */
  private final Set<BigInteger> steady = ConcurrentHashMap.newKeySet();

  private final Set<BigInteger> rechecked = ConcurrentHashMap.newKeySet();

  /** Takes the script's runner. */
  public Observer(Engine engine, Runner runner, ScriptOutline outline) {
    this.engine = engine;
    this.runner = runner;
    mayDrawAtRandom = outline.mayDrawAtRandom(engine.info().flavor());
  }

  /** The engine's catalog after the set-up. Ask for it after a run has been observed. */
  public Catalog catalog() {
    return twins.catalog();
  }

  /** Whether something may be generated in one run although another run shows no label. */
  public boolean hasHiddenSources() {
    return mayDrawAtRandom || !catalog().sequences().isEmpty();
  }

  /** Whether {@link Care#THOROUGH} can find more than {@link Care#QUICK}. */
  public boolean gainsFromCare() {
    return mayDrawAtRandom;
  }

  /** Observes a run of those of the script's steps, in that order. */
  public ObservedRun observe(Level level, List<Step> issued, Trace.Ran run, Care care) {
    BigInteger digest = RunDigest.of(run);
    if (steady.contains(digest)) {
      return new ObservedRun(run, Provenance.NONE, Provenance.NONE, Optional.of(digest));
    }
    TwinRunner.Steps steps = stepsOf(runner, level, issued, run);
    Provenance provenance = label(steps, run, care, /* moveSequences= */ true);
    if (provenance.isEmpty() && !hasHiddenSources()) {
      remember(steady, digest);
    }
    if (provenance.unexplained() > 0 && !catalog().sequences().isEmpty() && !mayDrawAtRandom) {
      // Before the moved sequences are blamed, rule out that timing sent that one twin another way.
      Provenance again = label(steps, run, care, /* moveSequences= */ true);
      provenance = again.unexplained() == 0 ? again : provenance;
    }
    Provenance forComparing = provenance;
    if (provenance.unexplained() > 0 && !catalog().sequences().isEmpty()) {
      Provenance withSameNumbers = label(steps, run, care, /* moveSequences= */ false);
      forComparing =
          withSameNumbers.unexplained() < provenance.unexplained() ? withSameNumbers : provenance;
    }
    return new ObservedRun(run, provenance, withoutRaces(forComparing, run), Optional.of(digest));
  }

  /** The labels to compare two engines by that claim to be the same, sequences and all. */
  public Provenance observeWithSameNumbers(Level level, List<Step> issued, Trace.Ran run) {
    TwinRunner.Steps steps = stepsOf(runner, level, issued, run);
    return withoutRaces(label(steps, run, Care.THOROUGH, /* moveSequences= */ false), run);
  }

  /** Observes a run of other steps on the script's set-up, which that runner made. */
  public Provenance observeReplay(
      Runner replayer, Level level, List<Step> issued, Trace.Ran replay, Care care) {
    return label(stepsOf(replayer, level, issued, replay), replay, care, /* moveSequences= */ true);
  }

  /**
   * Runs the steps once more, in the scratch space of the replays and after them. What has crept on
   * since the run, such as a counter of the server's or the date, then shows as unexplained.
   */
  public Provenance recheck(Level level, List<Step> issued, ObservedRun run) {
    if (engine.info().isBuiltIn()) {
      return run.provenance();
    }
    BigInteger digest = run.digest().orElseGet(() -> RunDigest.of(run.trace()));
    if (rechecked.contains(digest)) {
      return run.provenance();
    }
    Provenance again = closest(stepsOf(runner, level, issued, run.trace()), run.trace(), 0, false);
    if (again.isEmpty()) {
      remember(rechecked, digest);
    }
    boolean foundMore = again.unexplained() > 0 || (run.provenance().isEmpty() && !again.isEmpty());
    return foundMore ? run.provenance().and(again) : run.provenance();
  }

  private Provenance withoutRaces(Provenance provenance, Trace.Ran run) {
    return mayRace(run) ? provenance.onlyDraws() : provenance;
  }

  private boolean mayRace(Trace.Ran run) {
    return run.freedTogether() && !mayDrawAtRandom && !engine.info().isBuiltIn();
  }

  private Provenance label(
      TwinRunner.Steps steps, Trace.Ran run, Care care, boolean moveSequences) {
    Provenance provenance = closest(steps, run, 1, moveSequences);
    int count = care == Care.THOROUGH && mayDrawAtRandom ? TWINS_FOR_CHANCE : 1;
    for (int number = 2; number <= count; number++) {
      provenance = provenance.and(closest(steps, run, number, moveSequences));
    }
    return provenance;
  }

  private Provenance closest(
      TwinRunner.Steps steps, Trace.Ran run, int number, boolean moveSequences) {
    Provenance best = byOneTwin(steps, run, number, moveSequences);
    for (int tries = 1;
        tries < TRIES_IN_A_RACE && mayRace(run) && best.unexplained() > 0;
        tries++) {
      Provenance next = byOneTwin(steps, run, number, moveSequences);
      best = next.unexplained() < best.unexplained() ? next : best;
    }
    return best;
  }

  private Provenance byOneTwin(
      TwinRunner.Steps steps, Trace.Ran run, int number, boolean moveSequences) {
    // The reference engine sets its twins' clocks ahead. A server's clock has to be waited for.
    boolean clockHasMoved = engine.info().isBuiltIn();
    for (int tries = 1; ; tries++) {
      Twin twin = twins.run(steps, number, moveSequences);
      ClockReadings clock = new ClockReadings(twin, knownTimes, clockHasMoved);
      Provenance provenance = new Labeller(run, twin, catalog(), clock).label();
      if (clock.metUnknownTime()) {
        PollBackoff.sleep(NEXT_SECOND);
        clockHasMoved = true;
      } else if (!clock.metShortFraction()
          || tries >= TRIES_FOR_DECIMALS
          || engine.info().isBuiltIn()) {
        return provenance;
      }
    }
  }

  /** Leaves out the statement that stopped the run, if one did: it may have taken a minute. */
  private static TwinRunner.Steps stepsOf(
      Runner runner, Level level, List<Step> issued, Trace.Ran run) {
    boolean paced =
        Stream.concat(
                run.allSteps().stream().flatMap(step -> step.result().stream()),
                run.touchedTables())
            .anyMatch(
                result ->
                    result instanceof Result.Rows rows
                        && rows.rows().stream()
                            .flatMap(List::stream)
                            .anyMatch(ClockReadings::holdsMilliseconds));
    return new TwinRunner.Steps(
        runner,
        level,
        issued.subList(0, Math.min(issued.size(), run.firstUnsupportedStep() - 1)),
        paced);
  }

  private static void remember(Set<BigInteger> digests, BigInteger digest) {
    if (digests.size() < MOST_REMEMBERED) {
      digests.add(digest);
    }
  }
}
