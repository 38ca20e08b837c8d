package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.ComparisonPlan;
import dev.isodiff.analysis.comparison.ComparisonRunner;
import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.explore.Explorer.Explored;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Warning;
import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.sql.ScenarioWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** Explores a scenario on each engine and level in turn, each with all the cores. */
public final class ExploreRunner {
  /** Told now and then how far the exploration of one engine and level has got. */
  @FunctionalInterface
  public interface Progress {
    void show(EngineInfo engine, Level level, double share, long counted);
  }

  private final ExploreRequest request;
  private final Progress progress;
  private final InterleavingSpace space;
  private final ResultComparator comparator;
  private final List<Explored> explored = new ArrayList<>();

  /** The default levels of a move's two engines, where they were not asked for. */
  private final List<Exploration> defaults = new ArrayList<>();

  private final List<IncompleteReason> incompleteReasons;

  private ExploreRunner(
      ExploreRequest request, List<IncompleteReason> incompleteReasons, Progress progress) {
    this.request = request;
    this.progress = progress;
    this.incompleteReasons = new ArrayList<>(incompleteReasons);
    space = new InterleavingSpace(request.scenario().script());
    comparator = ResultComparator.of(request.scenario().script());
  }

  /**
   * Carries out the request. A lost engine or an interrupt ends it early: the result then holds the
   * explorations that were finished, and one more {@link IncompleteReason} than those already
   * known.
   */
  public static ExploreResult run(
      List<Engine> engines,
      ExploreRequest request,
      List<IncompleteReason> known,
      Progress progress) {
    return new ExploreRunner(request, known, progress).run(engines);
  }

  private ExploreResult run(List<Engine> engines) {
    List<Engine> alive = new ArrayList<>();
    Optional<ExploreResult.DivergentRun> divergentRun = Optional.empty();
    try {
      for (Engine engine : engines) {
        try {
          explore(engine);
          alive.add(engine);
        } catch (EngineException loss) {
          incompleteReasons.add(
              new IncompleteReason.Lost(engine.info().id(), String.valueOf(loss.getMessage())));
        }
      }
      divergentRun = divergentRun(alive.stream().filter(this::isOnRoute).toList());
    } catch (CancellationException interrupt) {
      incompleteReasons.add(new IncompleteReason.Interrupted());
    }
    List<Exploration> explorations = explored.stream().map(Explored::exploration).toList();
    return new ExploreResult(
        request,
        space.count(),
        engines.stream().map(Engine::info).toList(),
        explorations,
        request
            .route()
            .map(route -> Migration.of(request, route, explorations, defaults))
            .orElse(List.of()),
        divergentRun,
        incompleteReasons,
        Warning.from(engines));
  }

  /**
   * Explores each level that was asked for. {@code default} is an alias of a named level, and
   * shares its exploration.
   */
  private void explore(Engine engine) {
    EngineInfo info = engine.info();
    Explorer explorer = new Explorer(engine, space, comparator, request.sampling());
    Map<Level, Explored> known = new EnumMap<>(Level.class);
    Function<Level, Explored> exploreOnce =
        level ->
            known.computeIfAbsent(
                level.resolve(info.defaultLevel()),
                actual ->
                    explorer.explore(
                        actual, (share, counted) -> progress.show(info, level, share, counted)));
    List<Level> asked = request.levelsOf(info);
    for (Level level : asked) {
      Explored found = exploreOnce.apply(level);
      explored.add(new Explored(found.exploration().at(level), found.simplest()));
    }
    if (request.route().isPresent() && isOnRoute(engine) && !asked.contains(Level.DEFAULT)) {
      defaults.add(exploreOnce.apply(Level.DEFAULT).exploration().at(Level.DEFAULT));
    }
  }

  private boolean isOnRoute(Engine engine) {
    String id = engine.info().id();
    return request.route().map(it -> it.from().equals(id) || it.to().equals(id)).orElse(true);
  }

  /**
   * Finds where those engines diverge, and runs that interleaving on them once more, side by side.
   */
  private Optional<ExploreResult.DivergentRun> divergentRun(List<Engine> engines) {
    List<EngineInfo> infos = engines.stream().map(Engine::info).toList();
    Optional<Divergence> divergence =
        Divergence.simplest(
            explored.stream().filter(it -> infos.contains(it.exploration().engine())).toList());
    if (divergence.isEmpty()) {
      return Optional.empty();
    }
    Scenario original = request.scenario();
    Scenario scenario =
        ScenarioWriter.scenario(
            original.name() + "-parting",
            divergence.get().level(),
            space.script(divergence.get().order()),
            Description.titled(original.description().title() + ": where the engines part"));
    Comparison comparison =
        ComparisonRunner.compare(
            engines,
            new ComparisonPlan(List.of(scenario), List.of(), 1),
            (done, total, name) -> {});
    incompleteReasons.addAll(comparison.incompleteReasons());
    return comparison.scenarios().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ExploreResult.DivergentRun(space.sessions(divergence.get().order()), comparison));
  }
}
