package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.verdict.Judge;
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

  /** An exploration with the simplest of its orders, to be held against another engine's. */
  record Explored(Exploration exploration, NavigableMap<Order, Tally.Sighting> simplest) {}

  /** Told now and then how far a level has got. */
  @FunctionalInterface
  interface Progress {
    void report(double share, long counted);
  }

  private final Engine engine;
  private final Orders orders;
  private final ResultComparator comparator;
  private final Optional<Request.Sampling> sampling;
  private final Runner runner;
  private final Judge judge;

  Explorer(
      Engine engine,
      Orders orders,
      ResultComparator comparator,
      Optional<Request.Sampling> sampling) {
    this.engine = engine;
    this.orders = orders;
    this.comparator = comparator;
    this.sampling = sampling;
    runner = new Runner(engine, orders.script);
    judge = new Judge(engine, orders.script);
  }

  Explored explore(Level level, Progress progress) {
    Walk walk =
        sampling
            .filter(it -> orders.count().compareTo(BigInteger.valueOf(it.most())) > 0)
            .<Walk>map(it -> new Sample(orders, it.most(), it.seed()))
            .orElseGet(() -> new Enumeration(orders));
    Tally tally = new Tally(orders, comparator, judge, level);
    Runnable report = () -> progress.report(walk.progress(), tally.counted());
    EngineInfo info = engine.info();
    try {
      inParallel(
          () -> {
            walk.work(new Trials(orders, runner, level, tally));
            return walk;
          },
          report);
    } catch (Trials.CannotRun e) {
      Optional<Trace> obstacle = Optional.of(e.trace);
      return new Explored(
          new Exploration(info, level, false, List.of(), 0, obstacle), new TreeMap<>());
    }
    return new Explored(
        new Exploration(
            info, level, walk.isComplete(), tally.endings(), tally.raced(), Optional.empty()),
        tally.simplest());
  }

  /** The first failure, or an interrupt, stops every thread. */
  private void inParallel(Callable<Walk> work, Runnable report) {
    int threads = engine.parallelism();
    ExecutorService pool = RunThreads.newPool(threads);
    CompletionService<Walk> workers = new ExecutorCompletionService<>(pool);
    try {
      for (int started = 0; started < threads; started++) {
        var unused = workers.submit(work);
      }
      for (int ended = 0; ended < threads; ) {
        Future<Walk> worker = workers.poll(BETWEEN_REPORTS.toMillis(), TimeUnit.MILLISECONDS);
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
