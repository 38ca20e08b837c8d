package dev.isodiff.report.explore;

import static java.util.stream.Collectors.joining;

import dev.isodiff.analysis.explore.ExploreResult;
import dev.isodiff.analysis.explore.ExploredScenario;
import dev.isodiff.analysis.explore.Migration;
import dev.isodiff.analysis.explore.OutcomeGroup;
import dev.isodiff.analysis.explore.Problem;
import dev.isodiff.analysis.explore.pairs.PairsResult;
import dev.isodiff.analysis.explore.pairs.PairsResult.ExploredPair;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Warning;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.Text;
import dev.isodiff.report.explore.CountsTable.Mark;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The table of {@code explore --pairs}, as the terminal, {@code pairs.ftlh} and Markdown show it.
 */
public final class PairsView {
  private static final int LONGEST_SQL = 70;

  /** One pair, with a mark for each heading. */
  public record Line(String id, String name, List<Mark> marks) {}

  /** One transaction, and the statements by which the reader knows it. */
  public record Legend(String name, String statements) {}

  private record Place(EngineInfo engine, Level level) {}

  private final PairsResult result;
  private final Map<Place, String> places = new LinkedHashMap<>();

  public PairsView(PairsResult result) {
    this.result = result;
    EngineNames names = new EngineNames(result.engines());
    result.results().stream()
        .flatMap(it -> it.explorations().stream())
        .forEach(
            it ->
                places.putIfAbsent(
                    new Place(it.engine(), it.level()),
                    names.heading(it.engine()) + "\n" + CountsTable.level(it)));
  }

  public Scenario scenario() {
    return result.request().scenario();
  }

  public List<String> incompleteReasons() {
    return result.incompleteReasons().stream().map(Narrator::incompleteReason).toList();
  }

  public List<String> warnings() {
    return result.warnings().stream().map(Warning::inFull).toList();
  }

  public String summary() {
    long unsure =
        result.results().stream()
            .filter(
                it ->
                    it.explorations().isEmpty()
                        || !it.explorations().stream().allMatch(PairsView::isSettled))
            .count();
    return "%s, explored two at a time in %s. Going wrong on some engine and level: %d. Deadlocking: %d.%s"
        .formatted(
            Text.count(result.transactions().size(), "transaction"),
            Text.count(result.pairs().size(), "pair"),
            pairsWith(it -> it.has(OutcomeGroup::isWrong)),
            pairsWith(it -> it.has(Problem.DEADLOCK)),
            unsure == 0 ? "" : " Not settled everywhere: " + unsure + ".");
  }

  private static boolean isSettled(ExploredScenario exploration) {
    return exploration.isSafe() || exploration.has(OutcomeGroup::isWrong);
  }

  private long pairsWith(Predicate<ExploredScenario> finding) {
    return result.results().stream()
        .filter(it -> it.explorations().stream().anyMatch(finding))
        .count();
  }

  /** An engine's name and its level are on two lines. */
  public List<String> headings() {
    List<String> headings = new ArrayList<>(places.values());
    result.request().route().ifPresent(route -> headings.add("New after\nthe move"));
    return headings;
  }

  public List<Line> lines() {
    return result.pairs().stream().map(this::line).toList();
  }

  private Line line(ExploredPair pair) {
    List<Mark> marks = new ArrayList<>();
    for (Place place : places.keySet()) {
      marks.add(
          pair.result().explorations().stream()
              .filter(it -> place.equals(new Place(it.engine(), it.level())))
              .findFirst()
              .map(PairsView::mark)
              .orElse(new Mark("unknown", "not run")));
    }
    result.request().route().ifPresent(route -> marks.add(afterMove(pair.result())));
    return new Line(pair.id(), pair.result().request().scenario().description().title(), marks);
  }

  private static Mark mark(ExploredScenario exploration) {
    Mark mark = CountsTable.mark(exploration);
    if (!exploration.has(Problem.DEADLOCK)) {
      return mark;
    }
    return exploration.isSafe()
        ? new Mark("warn", "deadlocks")
        : new Mark(mark.tone(), mark.label() + ", deadlocks");
  }

  /** At the level that the application runs at now, which the last of the migrations is for. */
  static Mark afterMove(ExploreResult result) {
    if (result.migrations().isEmpty()) {
      return new Mark("unknown", "not run");
    }
    Migration move = result.migrations().get(result.migrations().size() - 1);
    ExploredScenario target = move.asIs().target();
    boolean wrong = move.asIs().added().stream().anyMatch(OutcomeGroup::isWrong);
    List<String> news = new ArrayList<>(wrong ? List.of("goes wrong") : List.of());
    if (target.has(Problem.DEADLOCK) && !move.source().has(Problem.DEADLOCK)) {
      news.add("deadlocks");
    } else if (target.has(Problem.RETRY) && !move.source().has(Problem.RETRY)) {
      news.add("needs a retry");
    }
    if (!news.isEmpty()) {
      return new Mark(wrong ? "bad" : "warn", String.join(", ", news));
    }
    return target.complete() && move.asIs().added().stream().noneMatch(OutcomeGroup::isUndecided)
        ? new Mark("good", "nothing wrong")
        : new Mark("unknown", "unknown");
  }

  public List<Legend> legend() {
    return result.transactions().stream()
        .map(
            it ->
                new Legend(
                    it.name(),
                    it.steps().stream()
                        .map(
                            step ->
                                Text.abridged(
                                    step.sql().lines().values().iterator().next().sql(),
                                    LONGEST_SQL))
                        .collect(joining("; "))))
        .toList();
  }
}
