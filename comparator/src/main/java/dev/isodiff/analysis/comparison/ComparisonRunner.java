package dev.isodiff.analysis.comparison;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.schedule.ScheduleAnalysis;
import dev.isodiff.analysis.verdict.SerializabilityChecker;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.Warning;
import dev.isodiff.run.RunThreads;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.textbook.ScheduleMapping;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a plan. Each engine works through it on threads of its own, so the whole takes about
 * as long as the slowest engine.
 */
public final class ComparisonRunner {

  /** Told of each finished run, from the engines' threads. */
  @FunctionalInterface
  public interface Progress {
    void show(long done, long total, String scenario);
  }

  private record Key(String file, String name, Level level) {}

  private final List<Engine> engines;
  private final ComparisonPlan plan;
  private final Progress progress;
  private final Map<Key, Job> jobs = new LinkedHashMap<>();

  private final List<IncompleteReason> incompleteReasons = new CopyOnWriteArrayList<>();
  private final Set<EngineInfo> lost = ConcurrentHashMap.newKeySet();
  private final AtomicInteger done = new AtomicInteger();
  private @Nullable ResultComparator latestComparator;
  private volatile boolean stopping;

  private ComparisonRunner(List<Engine> engines, ComparisonPlan plan, Progress progress) {
    this.engines = engines;
    this.plan = plan;
    this.progress = progress;
  }

  /**
   * Runs the plan. A lost engine or an interrupt of this thread ends it early: the result then
   * holds the finished runs and a {@link IncompleteReason}, and the thread stays interrupted.
   */
  public static Comparison compare(List<Engine> engines, ComparisonPlan plan, Progress progress) {
    return compare(engines, plan, progress, scenario -> {});
  }

  /**
   * The same, but puts this thread to use while the servers are still running, once the reference
   * engine has finished.
   *
   * @param meanwhile given one scenario after another, with the reference engine's runs alone
   */
  public static Comparison compare(
      List<Engine> engines,
      ComparisonPlan plan,
      Progress progress,
      Consumer<ScenarioComparison> meanwhile) {
    return new ComparisonRunner(engines, plan, progress).compare(meanwhile);
  }

  private Comparison compare(Consumer<ScenarioComparison> meanwhile) {
    List<Assignment> assignments = plan.scenarios().stream().map(this::assign).toList();
    List<EngineInfo> infos = engines.stream().map(Engine::info).toList();
    List<EngineInfo> builtIn = infos.stream().filter(EngineInfo::isBuiltIn).toList();
    runJobs(
        assignments.stream()
            .<Runnable>map(assignment -> () -> assignment.result(builtIn).ifPresent(meanwhile))
            .iterator());
    List<ScenarioComparison> scenarios =
        assignments.stream().flatMap(assignment -> assignment.result(infos).stream()).toList();
    for (ScenarioComparison scenario : scenarios) {
      LevelComparison level = scenario.levels().get(0);
      if (level.runs().stream().filter(run -> run.ran().isEmpty()).count() == infos.size()) {
        incompleteReasons.add(new IncompleteReason.NoSetup(level));
      }
    }
    return new Comparison(infos, scenarios, incompleteReasons, Warning.from(engines));
  }

  /**
   * The jobs of one scenario. Its fixes are run too, as evidence, even if nobody asked for them.
   */
  private record Assignment(
      Scenario scenario,
      List<Job> levels,
      Map<String, Optional<Job>> fixes,
      Optional<ScheduleAnalysis> schedule) {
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
          : Optional.of(new ScenarioComparison(scenario, finished, shown, schedule));
    }
  }

  private Assignment assign(Scenario scenario) {
    List<Job> levels = plan.levelsOf(scenario).stream().map(level -> job(scenario, level)).toList();
    Map<String, Optional<Job>> fixes = new LinkedHashMap<>();
    for (String name : scenario.description().fixedBy()) {
      fixes.put(name, plan.findFix(scenario, name).map(fix -> job(fix, fix.level())));
    }
    return new Assignment(
        scenario,
        levels,
        fixes,
        ScheduleMapping.of(scenario).map(it -> ScheduleAnalysis.of(it.schedule())));
  }

  private Job job(Scenario scenario, Level level) {
    Script script = scenario.script();
    ResultComparator comparator =
        latestComparator == null ? ResultComparator.of(script) : latestComparator.forScript(script);
    latestComparator = comparator;
    return jobs.computeIfAbsent(
        new Key(scenario.file(), scenario.name(), level),
        key -> new Job(scenario, level, comparator));
  }

  private void runJobs(Iterator<Runnable> spareWork) {
    List<Thread> threads = new ArrayList<>();
    List<Thread> builtIn = new ArrayList<>();
    Collection<List<Job>> scenarios =
        jobs.values().stream()
            .collect(
                groupingBy(
                    job -> List.of(job.scenario().file(), job.scenario().name()),
                    LinkedHashMap::new,
                    toList()))
            .values();
    for (Engine engine : engines) {
      ScenarioQueue queue = new ScenarioQueue(engine, scenarios);
      int wanted = engine.info().isBuiltIn() ? 1 : engine.parallelism();
      for (int count = 0; count < Math.min(wanted, scenarios.size()); count++) {
        Thread thread = RunThreads.newThread(() -> work(engine, queue));
        thread.setUncaughtExceptionHandler(
            (unused, bug) ->
                note(new IncompleteReason.Crash(engine.info().id(), "the next scenario", bug)));
        thread.start();
        threads.add(thread);
        if (engine.info().isBuiltIn()) {
          builtIn.add(thread);
        }
      }
    }
    try {
      for (Thread thread : builtIn) {
        thread.join();
      }
      while (spareWork.hasNext() && threads.stream().anyMatch(Thread::isAlive)) {
        PollBackoff.stopIfInterrupted();
        spareWork.next().run();
      }
      for (Thread thread : threads) {
        thread.join();
      }
      PollBackoff.stopIfInterrupted();
    } catch (InterruptedException | CancellationException interrupt) {
      stop(threads);
      incompleteReasons.add(new IncompleteReason.Interrupted());
      Thread.currentThread().interrupt();
    }
  }

  private void stop(List<Thread> threads) {
    stopping = true;
    threads.forEach(Thread::interrupt);
    try {
      long deadline = System.nanoTime() + RunThreads.timeToStop().toNanos();
      for (Thread thread : threads) {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
      }
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Runs one scenario at a time, so that its levels can share one checker and its cached replays.
   */
  private void work(Engine engine, ScenarioQueue queue) {
    SerializabilityChecker checker = null;
    for (ScenarioQueue.Item item = queue.next(); item != null && !stopping; item = queue.next()) {
      Scenario scenario = item.levels().get(0).scenario();
      try {
        checker =
            checker == null
                ? new SerializabilityChecker(engine, scenario.script(), item.runner())
                : checker.forScript(scenario.script(), item.runner());
        Map<Level, RepeatedRuns> made = new EnumMap<>(Level.class);
        for (Job job : item.levels()) {
          job.runOn(engine.info(), item.runner(), checker, plan, made);
          progress.show(
              done.incrementAndGet(), (long) jobs.size() * engines.size(), scenario.name());
        }
      } catch (CancellationException interrupted) {
        return;
      } catch (EngineException loss) {
        queue.clear();
        if (lost.add(engine.info())) {
          note(new IncompleteReason.Lost(engine.info().id(), String.valueOf(loss.getMessage())));
        }
      } catch (RuntimeException | Error bug) {
        note(new IncompleteReason.Crash(engine.info().id(), scenario.name(), bug));
      }
    }
  }

  /**
   * Records the reason, unless the command is stopping: then the interrupt itself caused the
   * failure.
   */
  private void note(IncompleteReason incomplete) {
    if (!stopping && !Thread.currentThread().isInterrupted()) {
      incompleteReasons.add(incomplete);
    }
  }
}
