package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.comparison.Comparer;
import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.Gap;
import dev.isodiff.analysis.comparison.Plan;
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
public final class Surveyor {
  /** Told now and then how far the exploration of one engine and level has got. */
  @FunctionalInterface
  public interface Progress {
    void show(EngineInfo engine, Level level, double share, long counted);
  }

  private final Request request;
  private final Progress progress;
  private final Orders orders;
  private final ResultComparator comparator;
  private final List<Explored> explored = new ArrayList<>();

  /** The default levels of a move's two engines, where they were not asked for. */
  private final List<Exploration> defaults = new ArrayList<>();

  private final List<Gap> gaps;

  private Surveyor(Request request, List<Gap> gaps, Progress progress) {
    this.request = request;
    this.progress = progress;
    this.gaps = new ArrayList<>(gaps);
    orders = new Orders(request.scenario().script());
    comparator = ResultComparator.of(request.scenario().script());
  }

  /**
   * Carries out the request. A lost engine or an interrupt ends it early: the survey then holds the
   * explorations that were finished, and one more {@link Gap} than those known before.
   */
  public static Survey survey(
      List<Engine> engines, Request request, List<Gap> known, Progress progress) {
    return new Surveyor(request, known, progress).survey(engines);
  }

  private Survey survey(List<Engine> engines) {
    List<Engine> alive = new ArrayList<>();
    Optional<Survey.Split> split = Optional.empty();
    try {
      for (Engine engine : engines) {
        try {
          explore(engine);
          alive.add(engine);
        } catch (EngineException loss) {
          gaps.add(new Gap.Lost(engine.info().id(), String.valueOf(loss.getMessage())));
        }
      }
      split = split(alive.stream().filter(this::isOnRoute).toList());
    } catch (CancellationException interrupt) {
      gaps.add(new Gap.Interrupted());
    }
    List<Exploration> explorations = explored.stream().map(Explored::exploration).toList();
    return new Survey(
        request,
        orders.count(),
        engines.stream().map(Engine::info).toList(),
        explorations,
        request
            .route()
            .map(route -> Move.of(request, route, explorations, defaults))
            .orElse(List.of()),
        split,
        gaps,
        Warning.from(engines));
  }

  /** The default is one of the named levels, and is not explored a second time. */
  private void explore(Engine engine) {
    EngineInfo info = engine.info();
    Explorer explorer = new Explorer(engine, orders, comparator, request.sampling());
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

  /** Finds where those engines part, and runs that order on them once more, side by side. */
  private Optional<Survey.Split> split(List<Engine> engines) {
    List<EngineInfo> infos = engines.stream().map(Engine::info).toList();
    Optional<Parting> parting =
        Parting.simplest(
            explored.stream().filter(it -> infos.contains(it.exploration().engine())).toList());
    if (parting.isEmpty()) {
      return Optional.empty();
    }
    Scenario original = request.scenario();
    Scenario scenario =
        ScenarioWriter.scenario(
            original.name() + "-parting",
            parting.get().level(),
            orders.script(parting.get().order()),
            Description.titled(original.description().title() + ": where the engines part"));
    Comparison comparison =
        Comparer.compare(
            engines, new Plan(List.of(scenario), List.of(), 1), (done, total, name) -> {});
    gaps.addAll(comparison.gaps());
    return comparison.scenarios().isEmpty()
        ? Optional.empty()
        : Optional.of(new Survey.Split(orders.sessions(parting.get().order()), comparison));
  }
}
