package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.generated.ObservedRun;
import dev.isodiff.analysis.generated.Observer;
import dev.isodiff.analysis.verdict.SerializabilityChecker;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Counts the orders of one engine and level by outcome, in a fixed amount of memory. */
final class OutcomeCounter {
  /** Past these limits, a new outcome is merged with others that have the same {@link Problem}s. */
  private static final int OUTCOMES = 2000;

  private static final long ROWS = 50_000;

  /** How many of the simplest interleavings are kept, for comparison with another engine's. */
  private static final int SIMPLEST = 5000;

  /**
   * What one order did.
   *
   * @param waits a hash of which steps waited, and until when
   * @param certain false if it may have been a race, or if its outcome was merged with others
   */
  record RunSummary(Fingerprint fingerprint, long waits, boolean certain) {}

  private static final class Group {
    final boolean merged;
    Fingerprint fingerprint;
    Interleaving example;
    Trace.Ran trace;
    long count;
    long waited;

    Group(Fingerprint fingerprint, Interleaving example, Trace.Ran trace, boolean merged) {
      this.fingerprint = fingerprint;
      this.example = example;
      this.trace = trace;
      this.merged = merged;
    }
  }

  private final InterleavingSpace space;
  private final ResultComparator comparator;
  private final SerializabilityChecker checker;
  private final Level level;
  private final Map<Fingerprint, Group> groups = new HashMap<>();
  private final Map<Set<Problem>, Group> mergedGroups = new HashMap<>();
  private final NavigableMap<Interleaving, RunSummary> simplest = new TreeMap<>();
  private long rowsKept;
  private long counted;
  private long raced;

  OutcomeCounter(
      InterleavingSpace space,
      ResultComparator comparator,
      SerializabilityChecker checker,
      Level level) {
    this.space = space;
    this.comparator = comparator;
    this.checker = checker;
    this.level = level;
  }

  void add(Interleaving order, Trace.Ran ran) {
    List<Step> issued = space.steps(order);
    Fingerprint fingerprint = fingerprint(issued, ObservedRun.literal(ran), Set.of());
    // An order that gives exactly the results of one without generated values needs no twin.
    if (!isKnown(fingerprint)) {
      ObservedRun run = checker.observer().observe(level, issued, ran, Observer.Care.QUICK);
      boolean resultsMayMislead = run.forComparing().unexplained() > 0;
      fingerprint =
          fingerprint(
              issued, run, resultsMayMislead ? Problem.of(ran, decide(order, ran)) : Set.of());
    }
    if (!addToItsOwn(fingerprint, order, ran)) {
      addToMerged(Problem.of(ran, decide(order, ran)), fingerprint, order, ran);
    }
  }

  private Fingerprint fingerprint(List<Step> issued, ObservedRun run, Set<Problem> problems) {
    return new Fingerprint(comparator, space.script.steps(), issued, run, problems);
  }

  private synchronized boolean isKnown(Fingerprint fingerprint) {
    return groups.containsKey(fingerprint);
  }

  private synchronized boolean addToItsOwn(
      Fingerprint fingerprint, Interleaving order, Trace.Ran ran) {
    Group group = groups.get(fingerprint);
    if (group == null) {
      if (groups.size() >= OUTCOMES || rowsKept > ROWS) {
        return false;
      }
      group = new Group(fingerprint, order, ran, false);
      groups.put(fingerprint, group);
      rowsKept += rowsIn(ran);
    }
    count(group, fingerprint, order, ran);
    return true;
  }

  private synchronized void addToMerged(
      Set<Problem> problems, Fingerprint fingerprint, Interleaving order, Trace.Ran ran) {
    Group group =
        mergedGroups.computeIfAbsent(problems, unused -> new Group(fingerprint, order, ran, true));
    count(group, fingerprint, order, ran);
  }

  private void count(Group group, Fingerprint fingerprint, Interleaving order, Trace.Ran ran) {
    long waits = waitsOf(ran);
    counted++;
    raced += ran.freedTogether() ? 1 : 0;
    group.count++;
    group.waited += waits == 0 ? 0 : 1;
    if (simplest.size() < SIMPLEST || order.compareTo(simplest.lastKey()) < 0) {
      simplest.put(
          order, new RunSummary(group.fingerprint, waits, !group.merged && !ran.freedTogether()));
      if (simplest.size() > SIMPLEST) {
        simplest.pollLastEntry();
      }
    }
    if (order.compareTo(group.example) < 0) {
      group.fingerprint = fingerprint;
      group.example = order;
      group.trace = ran;
    }
  }

  private static long waitsOf(Trace.Ran ran) {
    long waits = 0;
    for (StepTrace step : ran.allSteps()) {
      if (step.waited()) {
        int until = step.outcome() instanceof Outcome.Finished it ? it.finishedAfter() : 0;
        waits = (waits * 1_000_003 + step.step()) * 1_000_003 + until;
      }
    }
    return waits;
  }

  private static long rowsIn(Trace.Ran ran) {
    long rows = ran.finalTables().values().stream().mapToLong(table -> table.rows().size()).sum();
    for (StepTrace step : ran.allSteps()) {
      if (step.result().orElse(null) instanceof Result.Rows read) {
        rows += read.rows().size();
      }
    }
    return rows;
  }

  private Verdict decide(Interleaving order, Trace.Ran ran) {
    return checker.decide(level, space.steps(order), ran);
  }

  synchronized long counted() {
    return counted;
  }

  synchronized long raced() {
    return raced;
  }

  synchronized NavigableMap<Interleaving, RunSummary> simplest() {
    return simplest;
  }

  /**
   * The outcomes, those that went wrong first and then the most frequent. A verdict rests on the
   * results alone, so one example settles it for all the orders of an outcome.
   */
  synchronized List<OutcomeGroup> outcomeGroups() {
    List<Group> all = new ArrayList<>(groups.values());
    all.addAll(mergedGroups.values());
    all.sort(Comparator.comparing(group -> group.example));
    return all.stream()
        .map(this::outcomeGroup)
        .sorted(
            Comparator.comparing((OutcomeGroup outcomeGroup) -> !outcomeGroup.isWrong())
                .thenComparing(OutcomeGroup::count, Comparator.reverseOrder()))
        .toList();
  }

  private OutcomeGroup outcomeGroup(Group group) {
    return new OutcomeGroup(
        group.count,
        group.waited,
        group.merged,
        decide(group.example, group.trace),
        new ExampleRun(space, group.example, group.trace, group.fingerprint));
  }
}
