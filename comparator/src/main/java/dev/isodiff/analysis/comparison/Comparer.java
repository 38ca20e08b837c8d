package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Meaning;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Carries out a plan. Each engine works through it on a thread of its own, so the whole takes about
 * as long as the slowest engine.
 */
public final class Comparer {
  /** The reference engine recurses on the caller's stack, as deep as SQL may nest. */
  private static final long STACK_BYTES = 16L << 20;

  /** How long a thread that was told to stop is waited for. */
  private static final long MILLISECONDS_TO_STOP = 3_000;

  /** Told of each finished run, from the engines' threads. */
  @FunctionalInterface
  public interface Progress {
    void show(long done, long total, String scenario);
  }

  private record Key(String file, String name, Level level) {}

  private final List<Engine> engines;
  private final Plan plan;
  private final Progress progress;
  private final Map<Key, Job> jobs = new LinkedHashMap<>();
  private final IdentityHashMap<Scenario, Meaning> meanings = new IdentityHashMap<>();
  private final List<Gap> gaps = new CopyOnWriteArrayList<>();
  private final AtomicInteger done = new AtomicInteger();
  private volatile boolean stopping;

  private Comparer(List<Engine> engines, Plan plan, Progress progress) {
    this.engines = engines;
    this.plan = plan;
    this.progress = progress;
  }

  /**
   * Runs the plan. A lost engine or an interrupt of this thread ends it early: the result then
   * holds the finished runs and a {@link Gap}, and the thread stays interrupted.
   */
  public static Comparison compare(List<Engine> engines, Plan plan, Progress progress) {
    return new Comparer(engines, plan, progress).compare();
  }

  private Comparison compare() {
    List<Assignment> assignments = plan.scenarios().stream().map(this::assign).toList();
    runJobs();
    List<EngineInfo> infos = engines.stream().map(Engine::info).toList();
    List<ScenarioComparison> scenarios =
        assignments.stream().flatMap(assignment -> assignment.result(infos).stream()).toList();
    for (ScenarioComparison scenario : scenarios) {
      LevelComparison level = scenario.levels().get(0);
      if (level.runs().stream().filter(run -> run.ran().isEmpty()).count() == infos.size()) {
        gaps.add(new Gap.NoSetup(level));
      }
    }
    return new Comparison(infos, scenarios, gaps);
  }

  /**
   * The jobs of one scenario. Its fixes are run too, as evidence, even if nobody asked for them.
   */
  private record Assignment(Scenario scenario, List<Job> levels, Map<String, Optional<Job>> fixes) {
    Optional<ScenarioComparison> result(List<EngineInfo> engines) {
      List<LevelComparison> finished =
          levels.stream().flatMap(job -> job.comparison(engines).stream()).toList();
      List<ScenarioComparison.Fix> shown = new ArrayList<>();
      fixes.forEach(
          (name, job) ->
              shown.add(
                  new ScenarioComparison.Fix(name, job.flatMap(it -> it.comparison(engines)))));
      return finished.isEmpty()
          ? Optional.empty()
          : Optional.of(new ScenarioComparison(scenario, finished, shown));
    }
  }

  private Assignment assign(Scenario scenario) {
    List<Job> levels = plan.levelsOf(scenario).stream().map(level -> job(scenario, level)).toList();
    Map<String, Optional<Job>> fixes = new LinkedHashMap<>();
    for (String name : scenario.description().fixedBy()) {
      fixes.put(name, plan.findFix(scenario, name).map(fix -> job(fix, fix.level())));
    }
    return new Assignment(scenario, levels, fixes);
  }

  private Job job(Scenario scenario, Level level) {
    Meaning meaning = meanings.computeIfAbsent(scenario, key -> Meaning.of(key.script()));
    return jobs.computeIfAbsent(
        new Key(scenario.file(), scenario.name(), level), key -> new Job(scenario, level, meaning));
  }

  private void runJobs() {
    List<Thread> threads = new ArrayList<>();
    for (Engine engine : engines) {
      Thread thread =
          new Thread(null, () -> work(engine), "run " + engine.info().id(), STACK_BYTES);
      thread.setDaemon(true);
      thread.start();
      threads.add(thread);
    }
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException interrupt) {
      stop(threads);
      gaps.add(new Gap.Interrupted());
      Thread.currentThread().interrupt();
    }
  }

  private void stop(List<Thread> threads) {
    stopping = true;
    threads.forEach(Thread::interrupt);
    try {
      for (Thread thread : threads) {
        thread.join(MILLISECONDS_TO_STOP);
      }
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }

  private void work(Engine engine) {
    String id = engine.info().id();
    for (Job job : jobs.values()) {
      try {
        job.runOn(engine, plan.repeat());
      } catch (CancellationException interrupted) {
        return;
      } catch (EngineException lost) {
        note(new Gap.Lost(id, String.valueOf(lost.getMessage())));
        return;
      } catch (RuntimeException | Error bug) {
        note(new Gap.Crash(id, job.scenario().name(), bug));
      }
      if (stopping) {
        return;
      }
      progress.show(
          done.incrementAndGet(), (long) jobs.size() * engines.size(), job.scenario().name());
    }
  }

  /** A failure while stopping is only the echo of the interrupt. */
  private void note(Gap gap) {
    if (!stopping) {
      gaps.add(gap);
    }
  }
}
