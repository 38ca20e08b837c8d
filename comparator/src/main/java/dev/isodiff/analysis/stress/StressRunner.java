package dev.isodiff.analysis.stress;

import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.LimitException;
import dev.isodiff.engine.LoadWorkspace;
import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.Warning;
import dev.isodiff.run.Runner;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Takes one measurement after another, so that no two compete for the machine. */
public final class StressRunner {
  /** Enough to run every path of the client and the server, conflicts among them. */
  private static final int WARM_UP_CLIENTS = 4;

  /** Told how far the work has got. */
  public interface Progress {
    /**
     * Called several times a second while a load runs.
     *
     * @param done the time under load so far, of all engines
     */
    void running(Load load, Duration done, long committed);

    void measured(LoadResult result);
  }

  /** One spell of load. */
  public record Load(
      Scenario scenario, EngineInfo engine, Level level, int clients, boolean isWarmUp) {}

  private final StressPlan plan;
  private final Progress progress;
  private final List<LoadResult> results = new ArrayList<>();
  private final List<StressResult.RefusedSetup> refusedSetups = new ArrayList<>();
  private final Set<IncompleteReason> incompleteReasons;
  private final Set<EngineInfo> warm = new HashSet<>();
  private Duration done = Duration.ZERO;

  private StressRunner(StressPlan plan, List<IncompleteReason> known, Progress progress) {
    this.plan = plan;
    this.progress = progress;
    incompleteReasons = new LinkedHashSet<>(known);
  }

  /**
   * Carries out the plan on those servers. After a lost engine or an interrupt, the result holds
   * what was measured until then, and says why that is not all. The interrupt is cleared.
   */
  public static StressResult run(
      List<Engine> engines, StressPlan plan, List<IncompleteReason> known, Progress progress) {
    return new StressRunner(plan, known, progress).run(engines);
  }

  private StressResult run(List<Engine> engines) {
    try {
      for (Engine engine : engines) {
        try {
          plan.scenarios().forEach(scenario -> measureCurves(engine, scenario));
        } catch (EngineException loss) {
          incompleteReasons.add(
              new IncompleteReason.Lost(engine.info().id(), String.valueOf(loss.getMessage())));
        }
      }
    } catch (CancellationException interrupt) {
      Thread.interrupted();
      incompleteReasons.add(new IncompleteReason.Interrupted());
    }
    return new StressResult(
        plan,
        engines.stream().map(Engine::info).toList(),
        List.copyOf(results),
        List.copyOf(refusedSetups),
        List.copyOf(incompleteReasons),
        Warning.from(engines));
  }

  private void measureCurves(Engine engine, Scenario scenario) {
    EngineInfo info = engine.info();
    Runner runner = new Runner(engine, scenario.script());
    List<Level> levels = plan.levelsOf(scenario);
    Map<Level, List<LoadResult>> curves = new EnumMap<>(Level.class);
    try {
      if (!plan.warmUp().isZero() && !warm.contains(info)) {
        int clients = Math.min(WARM_UP_CLIENTS, plan.mostClients());
        measure(runner, new Load(scenario, info, levels.get(0), clients, true));
        warm.add(info);
      }
      for (Level level : levels) {
        List<LoadResult> curve = curves.get(level.resolve(info.defaultLevel()));
        if (curve != null) {
          curve.forEach(result -> results.add(result.askedAs(level)));
          continue;
        }
        int first = results.size();
        for (int clients : plan.clients()) {
          measure(runner, new Load(scenario, info, level, clients, false));
        }
        curves.put(
            level.resolve(info.defaultLevel()),
            List.copyOf(results.subList(first, results.size())));
      }
    } catch (SetupRefusedException e) {
      refusedSetups.add(new StressResult.RefusedSetup(scenario, info, runner.placed(e)));
    }
  }

  private void measure(Runner runner, Load load) throws SetupRefusedException {
    Duration duration = load.isWarmUp() ? plan.warmUp() : plan.duration();
    try (LoadWorkspace workspace = runner.openForLoad()) {
      LoadWorkspace.ServerProfile profile = workspace.profile();
      // Finding that out by trying would lock everybody else out of the server.
      if (load.clients() > profile.freeConnections()) {
        throw new LimitException(
            "the server has room for only "
                + Math.max(0, profile.freeConnections())
                + " more connections");
      }
      LoadScript script = new LoadScript(load.scenario(), load.engine().flavor());
      ClientGroup group =
          new ClientGroup(workspace, script, load.level(), load.clients(), duration, plan.seed());
      LoadClock clock = group.clock;
      List<Tally> tallies =
          group.run(
              () ->
                  progress.running(
                      load, done.plusNanos(Math.min(clock.now(), clock.end())), clock.commits()));
      if (!load.isWarmUp()) {
        long nanos = tallies.stream().mapToLong(it -> it.lastCommit).reduce(clock.end(), Math::max);
        LoadResult result =
            new LoadResult(
                load.scenario(),
                load.engine(),
                load.level(),
                load.clients(),
                (double) Math.max(nanos, 1) / 1e9,
                !group.wasInterrupted(),
                clock.wasSteady(),
                Tally.sum(tallies),
                clock.latency(),
                checkInvariant(workspace, load, tallies),
                workspace.rowCounts(),
                script.pinsClients(),
                profile.flushesAtCommit());
        results.add(result);
        progress.measured(result);
      }
      if (group.wasInterrupted()) {
        throw new CancellationException("interrupted");
      }
    } catch (LimitException limit) {
      if (!load.isWarmUp()) {
        incompleteReasons.add(
            new IncompleteReason.BadInput(
                "%s was not measured on %s with --clients %d: %s"
                    .formatted(
                        load.scenario().name(),
                        load.engine().id(),
                        load.clients(),
                        limit.getMessage())));
      }
    } finally {
      done = done.plus(duration);
    }
  }

  private static LoadResult.InvariantCheck checkInvariant(
      LoadWorkspace workspace, Load load, List<Tally> tallies) {
    return new LoadResult.InvariantCheck(
        load.scenario()
            .script()
            .invariant()
            .flatMap(sql -> sql.in(load.engine().flavor()))
            .map(query -> workspace.query(query.sql())),
        tallies.stream().anyMatch(tally -> tally.cutMidRound));
  }
}
