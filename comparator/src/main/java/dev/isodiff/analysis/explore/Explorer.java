package dev.isodiff.analysis.explore;

import static java.util.Objects.requireNonNull;

import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.explore.OutcomeTable.Entry;
import dev.isodiff.analysis.explore.search.Coverage;
import dev.isodiff.analysis.explore.search.CoveredOrder;
import dev.isodiff.analysis.explore.search.IrreducibleException;
import dev.isodiff.analysis.explore.search.ReducedSearch;
import dev.isodiff.analysis.verdict.SerializabilityChecker;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.access.UnobservableException;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepListener;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Explores one script on one engine at one level. */
final class Explorer {
  /** Up to this many orders, running them all is a way out if the reduction gains little. */
  private static final BigInteger FEW_ORDERS = BigInteger.TEN.pow(6);

  /** More than any engine runs one by one in months. Such a search is given a limit of time. */
  private static final BigInteger ENDLESS = BigInteger.TEN.pow(12);

  private static final Duration TIME_FOR_ENDLESS = Duration.ofMinutes(1);

  /** So many outcomes are shown. Only those are worth a run that the counts do not need. */
  private static final int SHOWN = 20;

  /** Counting for the progress line may take a twentieth of the time at most. */
  private static final int COUNTING_SHARE = 20;

  private static final Duration BETWEEN_REPORTS = Duration.ofMillis(400);

  /** What all the levels of one script on one engine share. */
  record Subject(
      Engine engine,
      InterleavingSpace space,
      ResultComparator comparator,
      Runner runner,
      SerializabilityChecker checker) {

    static Subject of(Engine engine, InterleavingSpace space) {
      Runner runner = new Runner(engine, space.script);
      SerializabilityChecker checker = new SerializabilityChecker(engine, space.script, runner);
      return new Subject(engine, space, checker.comparator(), runner, checker);
    }
  }

  /** An exploration with its simplest orders, which {@link Divergence} compares with another's. */
  record Explored(ExploredScenario exploration, List<CoveredOrder<Entry>> simplest) {}

  /** What one way of searching has come to. */
  private record Findings(
      Coverage<Entry> coverage, boolean complete, List<CoveredOrder<Entry>> simplest) {}

  private final Subject subject;
  private final ExploreRequest request;
  private final boolean keepsSimplest;
  private final ExploreProgress progress;
  private final ExploreProgress.Search named;
  private final OutcomeTable outcomes;
  private final InterleavingRunner runner;
  private Optional<String> everyOrderBecause = Optional.empty();
  private @Nullable Findings best;
  private long nextReport = System.nanoTime() + BETWEEN_REPORTS.toNanos();

  Explorer(
      Subject subject,
      Level level,
      ExploreRequest request,
      boolean keepsSimplest,
      ExploreProgress progress) {
    this.subject = subject;
    this.request = request;
    this.keepsSimplest = keepsSimplest;
    this.progress = progress;
    InterleavingSpace space = subject.space();
    named =
        new ExploreProgress.Search(
            request.scenario().name(), subject.engine().info(), level, space.count());
    outcomes =
        new OutcomeTable(
            space, subject.comparator(), subject.checker(), level, it -> progress.found(named, it));
    runner = new InterleavingRunner(space, subject.runner(), level, outcomes);
  }

  /** If this throws, {@link #soFar} still tells what was found. */
  Explored explore(Deadline deadline) {
    progress.begins(named);
    Optional<ExploreRequest.Sampling> sampling =
        request
            .sampling()
            .filter(it -> named.orders().compareTo(BigInteger.valueOf(it.most())) > 0);
    try {
      if (sampling.isPresent()) {
        oneByOne(
            new RandomSample(subject.space(), sampling.get().most(), sampling.get().seed()),
            deadline);
      } else if (!request.reduces() || !reduce(deadline)) {
        boolean endless = named.orders().compareTo(ENDLESS) > 0 && deadline.nanoTime().isEmpty();
        oneByOne(
            new EveryOrder(subject.space()),
            endless ? Deadline.after(Optional.of(TIME_FOR_ENDLESS)) : deadline);
      }
    } catch (InterleavingRunner.CannotRun e) {
      return new Explored(
          ExploredScenario.failed(named.engine(), named.level(), e.trace), List.of());
    }
    return report(requireNonNull(best), this::withLocks);
  }

  /** What was found before the search was stopped, if anything. It makes no run. */
  Optional<Explored> soFar() {
    return Optional.ofNullable(best)
        .filter(findings -> !outcomes.groups(findings.coverage()).isEmpty())
        .map(findings -> report(findings, group -> group));
  }

  /** False if every order has to be run after all. */
  private boolean reduce(Deadline deadline) {
    InterleavingSpace space = subject.space();
    ScriptCautions cautions =
        new ScriptCautions(space.script, named.engine().flavor(), subject.comparator().outline());
    everyOrderBecause = cautions.obstacle();
    if (everyOrderBecause.isEmpty()) {
      ReducedSearch<Entry> search =
          new ReducedSearch<>(
              runner.asProgram(cautions),
              cautions.assumptions(space.everySession.size()),
              named.orders().compareTo(FEW_ORDERS) <= 0);
      try {
        // The built-in engine's runs cost less than the threads would spend waiting for the graph.
        boolean alone = named.engine().isBuiltIn() || subject.runner().runsAlone();
        search(new ReducedStrategy(search), alone ? 1 : subject.engine().parallelism(), deadline);
        runSimplestExamples(requireNonNull(best));
        return true;
      } catch (IrreducibleException | UnobservableException e) {
        everyOrderBecause = Optional.ofNullable(e.getMessage());
        if (e instanceof IrreducibleException it
            && it.reason() == IrreducibleException.Reason.CONTRADICTED) {
          best = null;
        }
      }
    }
    progress.runsEveryOrder(named, everyOrderBecause.orElseThrow());
    return false;
  }

  /** Each of these runs also checks the graph, which says what its outcome has to be. */
  private void runSimplestExamples(Findings found) {
    Map<Entry, Coverage.Tally> tallies = found.coverage().outcomes();
    if (!found.complete() && tallies.size() > SHOWN) {
      return;
    }
    boolean mayBeTiming = tallies.values().stream().anyMatch(tally -> tally.raced().signum() > 0);
    for (Entry entry : outcomes.all()) {
      Coverage.Tally tally = tallies.get(entry);
      boolean fits =
          tally == null
              ? !found.complete()
              : tally.simplest().equals(entry.example().example().order)
                  || runner
                      .attempt(tally.simplest())
                      .whole()
                      .filter(ran -> outcomes.findAndImprove(tally.simplest(), ran) == entry)
                      .isPresent();
      if (!fits && !mayBeTiming) {
        throw new IrreducibleException(IrreducibleException.Reason.CONTRADICTED);
      }
    }
  }

  private void oneByOne(OrderSource source, Deadline deadline) {
    search(new OneByOne(source, runner, outcomes), subject.engine().parallelism(), deadline);
  }

  private void search(SearchStrategy search, int threads, Deadline deadline) {
    try {
      SearchThreads.run(search, threads, deadline, () -> showProgress(search));
    } finally {
      Coverage<Entry> coverage = search.coverage();
      boolean complete = search.isComplete(coverage);
      // A reduced search that was given up may have got further than the one after it.
      if (best == null || complete || coverage.orders().compareTo(best.coverage().orders()) >= 0) {
        best = new Findings(coverage, complete, keepsSimplest ? search.simplest() : List.of());
      }
    }
  }

  private void showProgress(SearchStrategy search) {
    long start = System.nanoTime();
    if (start - nextReport >= 0) {
      Coverage<Entry> coverage = search.coverage();
      progress.show(
          new ExploreProgress.Status(
              named, runner.runs(), coverage.orders(), coverage.switches(), search.progress()));
      nextReport =
          start + Math.max(BETWEEN_REPORTS.toNanos(), COUNTING_SHARE * (System.nanoTime() - start));
    }
  }

  private Explored report(Findings found, UnaryOperator<OutcomeGroup> forShowing) {
    List<OutcomeGroup> groups = new ArrayList<>(outcomes.groups(found.coverage()));
    groups.subList(0, Math.min(SHOWN, groups.size())).replaceAll(forShowing);
    BigInteger raced =
        found.coverage().outcomes().values().stream()
            .map(Coverage.Tally::raced)
            .reduce(BigInteger.ZERO, BigInteger::add);
    ExploredScenario.Extent extent =
        new ExploredScenario.Extent(
            found.complete(), found.coverage().switches(), runner.runs(), everyOrderBecause);
    return new Explored(
        new ExploredScenario(
            named.engine(), named.level(), extent, groups, raced, Optional.empty()),
        found.simplest());
  }

  /** Runs an example that waits or deadlocks once more, to tell which locks were in the way. */
  private OutcomeGroup withLocks(OutcomeGroup group) {
    ExampleRun example = group.example();
    if (!example.waited() && !group.problems().contains(Problem.DEADLOCK)) {
      return group;
    }
    Trace again =
        new Runner(subject.engine(), example.script()).withLocks(named.level(), StepListener.NONE);
    return again instanceof Trace.Ran ran
        ? new OutcomeGroup(
            group.count(),
            group.waited(),
            group.merged(),
            group.verdict(),
            example.withLocksOf(ran))
        : group;
  }
}
