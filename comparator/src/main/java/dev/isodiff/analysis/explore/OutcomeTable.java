package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.explore.search.Coverage;
import dev.isodiff.analysis.explore.search.Interleaving;
import dev.isodiff.analysis.generated.ObservedRun;
import dev.isodiff.analysis.generated.Observer;
import dev.isodiff.analysis.verdict.SerializabilityChecker;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.Result;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Step;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The outcomes that have been seen on one engine at one level, in a fixed amount of memory. Each is
 * judged as soon as it is seen, so that a search can stop at any moment. Threads may share it.
 */
final class OutcomeTable {
  /** Past these limits, a new outcome is merged with others that have the same {@link Problem}s. */
  private static final int OUTCOMES = 2000;

  private static final long ROWS = 50_000;

  /** One outcome. It is equal only to itself. */
  static final class Entry {
    /** Its simplest order so far, with counts of 1. */
    private volatile OutcomeGroup example;

    private Entry(OutcomeGroup example) {
      this.example = example;
    }

    OutcomeGroup example() {
      return example;
    }
  }

  private final InterleavingSpace space;
  private final ResultComparator comparator;
  private final SerializabilityChecker checker;
  private final Level level;
  private final Consumer<OutcomeGroup> onNew;
  private final Map<Fingerprint, Entry> entries = new HashMap<>();
  private final Map<Set<Problem>, Entry> mergedEntries = new HashMap<>();
  private long rowsKept;

  OutcomeTable(
      InterleavingSpace space,
      ResultComparator comparator,
      SerializabilityChecker checker,
      Level level,
      Consumer<OutcomeGroup> onNew) {
    this.space = space;
    this.comparator = comparator;
    this.checker = checker;
    this.level = level;
    this.onNew = onNew;
  }

  /** The outcome of that run. If it is a new one, the run is its example. */
  Entry find(Interleaving order, Trace.Ran ran) {
    return find(order, ran, /* improve= */ false);
  }

  /** The same, and the run also takes the place of an example that is less simple. */
  Entry findAndImprove(Interleaving order, Trace.Ran ran) {
    return find(order, ran, /* improve= */ true);
  }

  private Entry find(Interleaving order, Trace.Ran ran, boolean improve) {
    List<Step> issued = space.steps(order);
    Fingerprint fingerprint = fingerprint(issued, ObservedRun.literal(ran), Set.of());
    // An order that gives exactly the results of one without generated values needs no twin.
    Entry entry = known(fingerprint);
    ObservedRun run = null;
    Verdict verdict = null;
    if (entry == null) {
      run = checker.observer().observe(level, issued, ran, Observer.Care.QUICK);
      // Results with unexplained values could hide an anomaly.
      verdict = run.forComparing().unexplained() > 0 ? checker.decide(level, issued, run) : null;
      fingerprint = fingerprint(issued, run, verdict == null ? Set.of() : Problem.of(ran, verdict));
      entry = known(fingerprint);
    }
    if (entry != null && !(improve && order.compareTo(entry.example.example().order) < 0)) {
      return entry;
    }
    if (verdict == null) {
      verdict =
          run == null ? checker.decide(level, issued, ran) : checker.decide(level, issued, run);
    }
    return keep(new ExampleRun(space, order, ran, fingerprint), verdict);
  }

  private Fingerprint fingerprint(List<Step> issued, ObservedRun run, Set<Problem> problems) {
    return new Fingerprint(comparator, space.script.steps(), issued, run, problems);
  }

  private synchronized @Nullable Entry known(Fingerprint fingerprint) {
    return entries.get(fingerprint);
  }

  /**
   * A verdict rests on the results alone, so one example settles it for all orders of an outcome.
   */
  private synchronized Entry keep(ExampleRun example, Verdict verdict) {
    Entry entry = entries.get(example.fingerprint);
    boolean merged = entry == null && (entries.size() >= OUTCOMES || rowsKept > ROWS);
    OutcomeGroup group =
        new OutcomeGroup(
            BigInteger.ONE,
            example.waited() ? BigInteger.ONE : BigInteger.ZERO,
            merged,
            verdict,
            example);
    if (merged) {
      entry = mergedEntries.get(group.problems());
    }
    if (entry == null) {
      entry = new Entry(group);
      if (merged) {
        mergedEntries.put(group.problems(), entry);
      } else {
        entries.put(example.fingerprint, entry);
        rowsKept += rowsIn(example.trace());
      }
      onNew.accept(group);
    } else if (example.order.compareTo(entry.example.example().order) < 0) {
      entry.example = group;
    }
    return entry;
  }

  private static long rowsIn(Trace.Ran ran) {
    long rows = ran.touchedTables().mapToLong(table -> table.rows().size()).sum();
    for (StepTrace step : ran.allSteps()) {
      if (step.result().orElse(null) instanceof Result.Rows read) {
        rows += read.rows().size();
      }
    }
    return rows;
  }

  synchronized List<Entry> all() {
    List<Entry> all = new ArrayList<>(entries.values());
    all.addAll(mergedEntries.values());
    return all;
  }

  /**
   * The outcomes with their counts, those that went wrong first and then the most frequent. One
   * that a search has run but not counted is never dropped if it is wrong.
   */
  List<OutcomeGroup> groups(Coverage<Entry> coverage) {
    List<OutcomeGroup> groups = new ArrayList<>();
    for (Entry entry : all()) {
      Coverage.Tally tally = coverage.outcomes().get(entry);
      OutcomeGroup one = entry.example;
      if (tally != null) {
        groups.add(
            new OutcomeGroup(
                tally.count(), tally.waited(), one.merged(), one.verdict(), one.example()));
      } else if (one.isWrong()) {
        groups.add(one);
      }
    }
    groups.sort(
        Comparator.comparing((OutcomeGroup group) -> !group.isWrong())
            .thenComparing(OutcomeGroup::count, Comparator.reverseOrder())
            .thenComparing(group -> group.example().order));
    return groups;
  }
}
