package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.explore.search.Coverage;
import dev.isodiff.analysis.explore.search.CoveredOrder;
import dev.isodiff.analysis.explore.search.Interleaving;
import dev.isodiff.run.Trace;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeSet;

/** Runs each order that a source gives, and counts it once. Its memory has a fixed bound. */
final class OneByOne implements SearchStrategy {
  private final OrderSource source;
  private final InterleavingRunner runner;
  private final OutcomeTable outcomes;
  private final Map<OutcomeTable.Entry, Coverage.Tally> tallies = new HashMap<>();
  private final NavigableSet<CoveredOrder<OutcomeTable.Entry>> simplest =
      new TreeSet<>(Comparator.comparing(CoveredOrder::order));

  OneByOne(OrderSource source, InterleavingRunner runner, OutcomeTable outcomes) {
    this.source = source;
    this.runner = runner;
    this.outcomes = outcomes;
  }

  @Override
  public void work() throws InterruptedException {
    for (Interleaving order = source.next(); order != null; order = source.next()) {
      InterleavingRunner.Attempt attempt = runner.attempt(order);
      if (attempt.whole().isPresent()) {
        Trace.Ran ran = attempt.whole().get();
        count(
            new CoveredOrder<>(
                order, outcomes.findAndImprove(order, ran), attempt.waiting(), ran.freedTogether()),
            ExampleRun.hasWait(ran));
      }
      source.report(order, attempt.waiting());
    }
  }

  private synchronized void count(CoveredOrder<OutcomeTable.Entry> run, boolean waited) {
    Coverage.Tally one =
        new Coverage.Tally(
            BigInteger.ONE,
            waited ? BigInteger.ONE : BigInteger.ZERO,
            run.raced() ? BigInteger.ONE : BigInteger.ZERO,
            run.order());
    tallies.merge(run.outcome(), one, Coverage.Tally::plus);
    if (simplest.size() < SIMPLEST || run.order().compareTo(simplest.last().order()) < 0) {
      simplest.add(run);
      if (simplest.size() > SIMPLEST) {
        simplest.pollLast();
      }
    }
  }

  @Override
  public Coverage<OutcomeTable.Entry> coverage() {
    // Asked first, so that it claims no order that the counts lack.
    OptionalInt switches = source.switchesCovered();
    synchronized (this) {
      return new Coverage<>(Map.copyOf(tallies), switches);
    }
  }

  @Override
  public boolean isComplete(Coverage<OutcomeTable.Entry> coverage) {
    return coverage.switches().isEmpty() && source.isComplete();
  }

  @Override
  public OptionalDouble progress() {
    return OptionalDouble.of(source.progress());
  }

  @Override
  public synchronized List<CoveredOrder<OutcomeTable.Entry>> simplest() {
    return List.copyOf(simplest);
  }
}
