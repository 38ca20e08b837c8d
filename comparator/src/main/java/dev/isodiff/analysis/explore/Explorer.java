package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.verdict.SerializabilityChecker;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.run.RunThreads;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Explores one script on one engine, a level at a time. */
final class Explorer {
  private static final Duration BETWEEN_REPORTS = Duration.ofMillis(100);

  /**
   * An exploration with its simplest interleavings, which {@link Divergence} compares with another
   * engine's.
   */
  record Explored(
      Exploration exploration, NavigableMap<Interleaving, OutcomeCounter.RunSummary> simplest) {}

  /** Told now and then how far a level has got. */
  @FunctionalInterface
  interface Progress {
    void report(double share, long counted);
  }

  private final Engine engine;
  private final InterleavingSpace space;
  private final ResultComparator comparator;
  private final Optional<ExploreRequest.Sampling> sampling;
  private final Runner runner;
  private final SerializabilityChecker checker;

  Explorer(
      Engine engine,
      InterleavingSpace space,
      ResultComparator comparator,
      Optional<ExploreRequest.Sampling> sampling) {
    this.engine = engine;
    this.space = space;
    this.comparator = comparator;
    this.sampling = sampling;
    runner = new Runner(engine, space.script);
    checker = new SerializabilityChecker(engine, space.script);
  }

  Explored explore(Level level, Progress progress) {
    SearchStrategy search =
        sampling
            .filter(it -> space.count().compareTo(BigInteger.valueOf(it.most())) > 0)
            .<SearchStrategy>map(it -> new RandomSample(space, it.most(), it.seed()))
            .orElseGet(() -> new ExhaustiveSearch(space));
    OutcomeCounter counter = new OutcomeCounter(space, comparator, checker, level);
    Runnable report = () -> progress.report(search.progress(), counter.counted());
    EngineInfo info = engine.info();
    try {
      inParallel(
          () -> {
            search.work(new InterleavingRunner(space, runner, level, counter));
            return search;
          },
          report);
    } catch (InterleavingRunner.CannotRun e) {
      Optional<Trace> failedRun = Optional.of(e.trace);
      return new Explored(
          new Exploration(info, level, false, List.of(), 0, failedRun), new TreeMap<>());
    }
    return new Explored(
        new Exploration(
            info,
            level,
            search.isComplete(),
            counter.outcomeGroups(),
            counter.raced(),
            Optional.empty()),
        counter.simplest());
  }

  /** The first failure, or an interrupt, stops every thread. */
  private void inParallel(Callable<SearchStrategy> work, Runnable report) {
    int threads = engine.parallelism();
    ExecutorService pool = RunThreads.newPool(threads);
    CompletionService<SearchStrategy> workers = new ExecutorCompletionService<>(pool);
    try {
      for (int started = 0; started < threads; started++) {
        var unused = workers.submit(work);
      }
      for (int ended = 0; ended < threads; ) {
        Future<SearchStrategy> worker =
            workers.poll(BETWEEN_REPORTS.toMillis(), TimeUnit.MILLISECONDS);
        if (worker != null) {
          worker.get();
          ended++;
        }
        report.run();
      }
    } catch (ExecutionException e) {
      throw RunThreads.causeOf(e);
    } catch (InterruptedException e) {
      RunThreads.stop(pool);
      throw PollBackoff.interrupted();
    } finally {
      RunThreads.stop(pool);
    }
  }
}
