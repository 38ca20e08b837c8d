package dev.isodiff.report.explore;

import static java.util.stream.Collectors.joining;

import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.explore.ExploreResult;
import dev.isodiff.analysis.explore.ExploredScenario;
import dev.isodiff.analysis.explore.Migration;
import dev.isodiff.analysis.explore.OutcomeGroup;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.Warning;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.Text;
import dev.isodiff.report.TranslationWording;
import dev.isodiff.report.Wording;
import dev.isodiff.report.explore.ConclusionWording.Sentence;
import dev.isodiff.report.explore.CountsTable.Cell;
import dev.isodiff.report.explore.CountsTable.Mark;
import dev.isodiff.report.explore.OutcomeWording.Fact;
import dev.isodiff.report.html.Timeline;
import dev.isodiff.report.html.TranslationSection;
import dev.isodiff.scenario.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What {@code explore} found, in words and figures, as both the terminal and {@code explore.ftlh}
 * show it.
 */
public final class ExploreView {
  /** How many outcomes of one list are shown. */
  private static final int SHOWN = 20;

  /** One engine at one level. */
  public record Row(
      String id, String engine, String level, Mark mark, List<Cell> cells, Listing outcomes) {}

  /** Some outcomes, and how many more there are. */
  public record Listing(List<OutcomeView> shown, int more) {}

  /** One outcome. */
  public record OutcomeView(
      String orders,
      List<Mark> marks,
      Optional<String> undecidedReason,
      List<Fact> facts,
      OutcomeGroup group,
      String engine) {
    public List<String> example() {
      return group.example().sessions();
    }

    /** Its marks, its count and its simplest order, in one line. */
    String summary() {
      String labels = marks.stream().map(Mark::label).collect(joining(", "));
      return labels + "; " + orders + ", such as " + String.join(" ", example());
    }

    public Timeline timeline() {
      return Timeline.of(group.example().script(), engine, group.example().shown());
    }
  }

  /** What a move changes. */
  public record MigrationView(
      String heading, List<Sentence> sentences, Listing added, Listing vanished) {}

  /** The interleaving at which the engines diverge, and what happens in it. */
  public record DivergenceView(String level, List<String> example, List<String> sentences) {}

  private final ExploreResult result;
  private final EngineNames names;
  private final CountsTable counts;
  private final OutcomeWording outcomes;
  private final ConclusionWording conclusions;

  public ExploreView(ExploreResult result) {
    this.result = result;
    names = new EngineNames(result.engines());
    counts =
        new CountsTable(
            result.explorations(), result.request().scenario().script().invariant().isPresent());
    outcomes = new OutcomeWording(result);
    conclusions = new ConclusionWording(result);
  }

  public Scenario scenario() {
    return result.request().scenario();
  }

  public List<String> sessions() {
    return scenario().script().sessions();
  }

  public List<String> engines() {
    return result.engines().stream().map(names::inFull).toList();
  }

  public List<String> incompleteReasons() {
    return result.incompleteReasons().stream().map(Narrator::incompleteReason).toList();
  }

  public List<String> warnings() {
    return Stream.concat(
            result.request().scenario().translation().stream()
                .flatMap(it -> TranslationWording.warnings(it).stream()),
            result.warnings().stream().map(Warning::inFull))
        .toList();
  }

  public List<TranslationSection> translations() {
    return TranslationSection.of(result.request().scenario());
  }

  public String scope() {
    return conclusions.scope();
  }

  public List<String> headings() {
    return counts.headings();
  }

  public List<Row> rows() {
    return IntStream.range(0, result.explorations().size()).mapToObj(this::row).toList();
  }

  private Row row(int index) {
    ExploredScenario exploration = result.explorations().get(index);
    return new Row(
        "outcomes-" + (index + 1),
        names.heading(exploration.engine()),
        CountsTable.level(exploration),
        CountsTable.mark(exploration),
        counts.cells(exploration),
        listing(exploration, exploration.outcomeGroups()));
  }

  private Listing listing(ExploredScenario exploration, List<OutcomeGroup> outcomeGroups) {
    List<OutcomeView> shown =
        outcomeGroups.stream().limit(SHOWN).map(group -> outcome(exploration, group)).toList();
    return new Listing(shown, outcomeGroups.size() - shown.size());
  }

  private OutcomeView outcome(ExploredScenario exploration, OutcomeGroup group) {
    return new OutcomeView(
        OrderCounts.orders(group.count()),
        OutcomeWording.marks(group),
        group.verdict() instanceof Verdict.Undecided undecided
            ? Optional.of(Text.capitalized(undecided.reason()) + ".")
            : Optional.empty(),
        outcomes.facts(group, exploration.engine().flavor()),
        group,
        names.heading(exploration.engine()));
  }

  /** Which level is safe on each engine. */
  public List<Sentence> safety() {
    return result.engines().stream()
        .flatMap(engine -> conclusions.safety(engine).stream())
        .toList();
  }

  /** Where every order had to be run, and why. */
  public List<String> unreduced() {
    return conclusions.unreduced();
  }

  public List<String> races() {
    return conclusions.races();
  }

  public List<MigrationView> migrations() {
    return result.migrations().stream().map(this::migrationView).toList();
  }

  private MigrationView migrationView(Migration migration) {
    MigrationWording wording = new MigrationWording(names, migration);
    return new MigrationView(
        wording.heading(),
        wording.sentences(),
        listing(migration.asIs().target(), migration.asIs().added()),
        listing(migration.source(), migration.asIs().vanished()));
  }

  /** Whether two engines ran the script at one level, so that they could have diverged. */
  public boolean compared() {
    List<ExploredScenario> ran =
        result.explorations().stream().filter(it -> it.failedRun().isEmpty()).toList();
    return ran.stream().map(ExploredScenario::level).distinct().count() < ran.size();
  }

  public Optional<DivergenceView> divergence() {
    return result
        .divergentRun()
        .map(
            split -> {
              LevelComparison level = split.comparison().levels().get(0);
              return new DivergenceView(
                  Wording.atLevel(level.level()),
                  split.sessions(),
                  level.disagreements().isEmpty()
                      ? List.of(
                          "They did not differ when it was run again, so timing or something outside the script plays a part.")
                      : new Narrator(split.comparison().engines()).summaries().inFull(level));
            });
  }
}
