package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.ComparisonPlan;
import dev.isodiff.analysis.comparison.ComparisonRunner;
import dev.isodiff.analysis.comparison.IncompleteReason;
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
import java.util.stream.Stream;

/** Explores a scenario on each engine and level in turn, each with all the cores. */
public final class ExploreRunner {
  private final ExploreRequest request;
  private final ExploreProgress progress;
  private final InterleavingSpace space;
  private final Deadline deadline;
  private final List<Explored> explored = new ArrayList<>();

  /** The default levels of a move's two engines, where they were not asked for. */
  private final List<ExploredScenario> defaults = new ArrayList<>();

  private final List<IncompleteReason> incompleteReasons;

  private ExploreRunner(
      ExploreRequest request, List<IncompleteReason> incompleteReasons, ExploreProgress progress) {
    this.request = request;
    this.progress = progress;
    this.incompleteReasons = new ArrayList<>(incompleteReasons);
    space = new InterleavingSpace(request.scenario().script());
    deadline = Deadline.after(request.timeLimit());
  }

  /**
   * Carries out the request. A lost engine or an interrupt ends it early: the result then holds the
   * explorations as far as they got, and one more {@link IncompleteReason} than those already
   * known.
   */
  public static ExploreResult run(
      List<Engine> engines,
      ExploreRequest request,
      List<IncompleteReason> known,
      ExploreProgress progress) {
    return new ExploreRunner(request, known, progress).run(engines);
  }

  private ExploreResult run(List<Engine> engines) {
    List<Engine> alive = new ArrayList<>();
    Optional<ExploreResult.DivergentRun> divergentRun = Optional.empty();
    try {
      for (int place = 0; place < engines.size(); place++) {
        Engine engine = engines.get(place);
        try {
          int later =
              engines.subList(place + 1, engines.size()).stream()
                  .mapToInt(it -> searchesOn(it).size())
                  .sum();
          explore(engine, later, /* isCompared= */ engines.size() > 1);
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
    List<ExploredScenario> explorations = explored.stream().map(Explored::exploration).toList();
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
   *
   * @param later how many searches on other engines the time that is left has to serve too
   */
  private void explore(Engine engine, int later, boolean isCompared) {
    EngineInfo info = engine.info();
    Explorer.Subject subject = Explorer.Subject.of(engine, space);
    List<Level> searches = searchesOn(engine);
    Map<Level, Explored> known = new EnumMap<>(Level.class);
    try {
      for (Level level : searches) {
        Explorer explorer = new Explorer(subject, level, request, isCompared, progress);
        Deadline share = Deadline.after(deadline.shareOf(later + searches.size() - known.size()));
        try {
          known.put(level, explorer.explore(share));
        } catch (CancellationException | EngineException stop) {
          explorer.soFar().ifPresent(part -> known.put(level, part));
          throw stop;
        }
      }
    } finally {
      for (Level level : levelsOn(engine)) {
        Explored found = known.get(level.resolve(info.defaultLevel()));
        if (found != null && request.levelsOf(info).contains(level)) {
          explored.add(new Explored(found.exploration().at(level), found.simplest()));
        } else if (found != null) {
          defaults.add(found.exploration().at(level));
        }
      }
    }
  }

  /** Those asked for, and the default level of an engine that a move leaves or goes to. */
  private List<Level> levelsOn(Engine engine) {
    boolean moves = request.route().isPresent() && isOnRoute(engine);
    return Stream.concat(
            request.levelsOf(engine.info()).stream(),
            moves ? Stream.of(Level.DEFAULT) : Stream.empty())
        .distinct()
        .toList();
  }

  private List<Level> searchesOn(Engine engine) {
    return levelsOn(engine).stream()
        .map(level -> level.resolve(engine.info().defaultLevel()))
        .distinct()
        .toList();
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
