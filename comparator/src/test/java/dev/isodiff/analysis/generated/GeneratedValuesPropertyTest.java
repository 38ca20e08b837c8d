package dev.isodiff.analysis.generated;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.difference.RunDifferences;
import dev.isodiff.analysis.verdict.SerializabilityChecker;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Result;
import dev.isodiff.report.VerdictWording;
import dev.isodiff.run.RunThreads;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.TestEngines;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Generated keys and timestamps on which no decision depends change no difference and no verdict,
 * and hide no real difference. {@code -Disodiff.generated.cases=N} and {@code
 * -Disodiff.generated.seed=S} give a longer or another run.
 */
class GeneratedValuesPropertyTest {
  private static final int CASES = Integer.getInteger("isodiff.generated.cases", 60);
  private static final long SEED = Long.getLong("isodiff.generated.seed", 1);
  private static final int BETWEEN_REPORTS = 100;

  /** One script on one server. */
  private record Judged(ObservedRun run, Verdict verdict) {
    /** What the server did, apart from the values. */
    List<String> behaviour() {
      return run.trace().allSteps().stream()
          .map(
              step ->
                  step.outcome().getClass().getSimpleName()
                      + step.failure().map(Result.Failure::kind)
                      + step.blockedBy())
          .toList();
    }
  }

  private final Map<String, Integer> counts = new ConcurrentSkipListMap<>();
  private final List<String> failures = new CopyOnWriteArrayList<>();

  @Test
  void generatedValuesChangeNothingAndHideNothing() throws Exception {
    ExecutorService threads = RunThreads.newPool(3);
    try {
      List<Future<?>> checks =
          IntStream.range(0, CASES)
              .<Future<?>>mapToObj(index -> threads.submit(() -> check(index)))
              .toList();
      for (int index = 0; index < CASES; index++) {
        checks.get(index).get();
        if ((index + 1) % BETWEEN_REPORTS == 0 || index + 1 == CASES) {
          System.out.println(
              (index + 1) + " scenarios: " + counts + ", failures=" + failures.size());
        }
      }
    } finally {
      RunThreads.stop(threads);
    }

    assertThat(failures).isEmpty();
    assertThat(count("compared"))
        .as("scenarios that ran alike with and without")
        .isGreaterThan(CASES * 9 / 10);
    assertThat(count("serializable")).isPositive();
    assertThat(count("not serializable")).isPositive();
    assertThat(count("with differences")).isPositive();
    assertThat(count("planted")).isGreaterThan(CASES * 8 / 10);
    assertThat(count("undecided")).isLessThanOrEqualTo(2 * count("compared") / 100);
  }

  private void check(int index) {
    PairedScripts scripts = new PairedScripts(SEED, index);
    Script plain = ScenarioReader.read("plain", scripts.plain).script();
    Script generated = ScenarioReader.read("generated", scripts.generated).script();
    List<Judged> without = onBothServers(plain, scripts.level, /* observe= */ false);
    List<Judged> with = onBothServers(generated, scripts.level, /* observe= */ true);
    for (int side = 0; side < 2; side++) {
      // A race, or one more index in InnoDB's weighing of a deadlock's victim, makes it another
      // run.
      if (without.get(side).run().trace().freedTogether()
          || !without.get(side).behaviour().equals(with.get(side).behaviour())) {
        add("ran otherwise");
        return;
      }
    }
    add("compared");
    String name = "case %d at %s: ".formatted(index, scripts.level.id());
    for (int side = 0; side < 2; side++) {
      Verdict verdict = with.get(side).verdict();
      add(VerdictWording.label(verdict));
      if (verdict instanceof Verdict.Undecided undecided) {
        System.out.println(name + "undecided on server " + side + ": " + undecided.reason());
      } else if (!verdict.serializable().equals(without.get(side).verdict().serializable())) {
        fail(
            name + verdict + " instead of " + without.get(side).verdict() + " on server " + side,
            scripts);
      }
    }
    Set<Difference> expected = new HashSet<>(compare(plain, without).differences());
    if (!expected.isEmpty()) {
      add("with differences");
    }
    List<Difference> planted = planted(scripts, with);
    // Other data outranks another wait at the same step.
    expected.removeIf(place -> planted.stream().anyMatch(place::samePlaceAs));
    expected.addAll(planted);
    RunDifferences found = compare(generated, with);
    if (!Set.copyOf(found.differences()).equals(expected) || !found.unknown().isEmpty()) {
      fail(name + found + " instead of " + expected, scripts);
    }
  }

  /**
   * Wherever both servers read the planted row, as a retry may too, and the table that it ends in.
   */
  private List<Difference> planted(PairedScripts scripts, List<Judged> runs) {
    List<Difference> places = new ArrayList<>();
    for (int step = 1; step <= scripts.plantedStep; step++) {
      for (boolean inRetry : List.of(false, true)) {
        Difference place = new Difference.AtStep(step, Difference.Rank.DATA, inRetry);
        if (runs.stream().allMatch(it -> readsPlantedRow(place, it))) {
          places.add(place);
        }
      }
    }
    if (!places.isEmpty()) {
      add("planted");
    }
    if (scripts.plantIsKept) {
      places.add(new Difference.InTable("t"));
    }
    return places;
  }

  private static boolean readsPlantedRow(Difference place, Judged judged) {
    return place.rowsIn(judged.run().trace()).stream()
        .flatMap(rows -> rows.rows().stream())
        .anyMatch(row -> row.size() > 2 && "902".equals(row.get(0)));
  }

  /** The plain script is the yardstick, so its values are taken as they stand. */
  private static List<Judged> onBothServers(Script script, Level level, boolean observe) {
    List<Judged> runs = new ArrayList<>();
    for (Engine engine : List.of(TestEngines.postgres(), TestEngines.mysql())) {
      SerializabilityChecker checker = new SerializabilityChecker(engine, script);
      Trace.Ran ran = (Trace.Ran) Runner.run(engine, script, level);
      ObservedRun run = observe ? checker.observe(level, ran) : ObservedRun.literal(ran);
      runs.add(new Judged(run, checker.check(level, run)));
    }
    return runs;
  }

  private static RunDifferences compare(Script script, List<Judged> runs) {
    return ResultComparator.of(script).compare(runs.get(0).run(), runs.get(1).run());
  }

  private void fail(String what, PairedScripts scripts) {
    failures.add(what + "\n" + scripts.generated);
    System.out.println(what);
  }

  private void add(String what) {
    counts.merge(what, 1, Integer::sum);
  }

  private int count(String what) {
    return counts.getOrDefault(what, 0);
  }
}
