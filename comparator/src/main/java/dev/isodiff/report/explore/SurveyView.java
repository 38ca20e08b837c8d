package dev.isodiff.report.explore;

import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.explore.Ending;
import dev.isodiff.analysis.explore.Exploration;
import dev.isodiff.analysis.explore.Move;
import dev.isodiff.analysis.explore.Survey;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.Warning;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.report.explore.Conclusions.Sentence;
import dev.isodiff.report.explore.Figures.Cell;
import dev.isodiff.report.explore.Figures.Mark;
import dev.isodiff.report.explore.Outcomes.Fact;
import dev.isodiff.report.html.Timeline;
import dev.isodiff.scenario.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A survey in words and figures, as both the terminal and {@code explore.ftlh} show it. */
public final class SurveyView {
  /** How many outcomes of one list are shown. */
  private static final int SHOWN = 20;

  /** One engine at one level. */
  public record Row(
      String id, String engine, String level, Mark mark, List<Cell> cells, Listing outcomes) {}

  /** Some outcomes, and how many more there are. */
  public record Listing(List<Told> shown, int more) {}

  /** One outcome. */
  public record Told(
      String orders,
      List<Mark> marks,
      Optional<String> doubt,
      List<Fact> facts,
      Ending ending,
      String engine) {
    public List<String> example() {
      return ending.example().sessions();
    }

    public Timeline timeline() {
      return Timeline.of(ending.example().script(), engine, ending.example().trace());
    }
  }

  /** What a move changes. */
  public record Moved(String heading, List<Sentence> sentences, Listing added, Listing vanished) {}

  /** The order at which the engines part, and what happens in it. */
  public record Parted(String level, List<String> example, List<String> sentences) {}

  private final Survey survey;
  private final EngineNames names;
  private final Figures figures;
  private final Outcomes outcomes;
  private final Conclusions conclusions;

  public SurveyView(Survey survey) {
    this.survey = survey;
    names = new EngineNames(survey.engines());
    figures =
        new Figures(
            survey.explorations(), survey.request().scenario().script().invariant().isPresent());
    outcomes = new Outcomes(survey);
    conclusions = new Conclusions(survey);
  }

  public Scenario scenario() {
    return survey.request().scenario();
  }

  public List<String> sessions() {
    return scenario().script().sessions();
  }

  public List<String> engines() {
    return survey.engines().stream().map(names::inFull).toList();
  }

  public List<String> gaps() {
    return survey.gaps().stream().map(Narrator::gap).toList();
  }

  public List<String> warnings() {
    return survey.warnings().stream().map(Warning::inFull).toList();
  }

  public String scope() {
    return conclusions.scope();
  }

  public List<String> headings() {
    return figures.headings();
  }

  public List<Row> rows() {
    return IntStream.range(0, survey.explorations().size()).mapToObj(this::row).toList();
  }

  private Row row(int index) {
    Exploration exploration = survey.explorations().get(index);
    return new Row(
        "outcomes-" + (index + 1),
        names.heading(exploration.engine()),
        Figures.level(exploration),
        Figures.mark(exploration),
        figures.cells(exploration),
        listing(exploration, exploration.endings()));
  }

  private Listing listing(Exploration exploration, List<Ending> endings) {
    List<Told> shown =
        endings.stream().limit(SHOWN).map(ending -> told(exploration, ending)).toList();
    return new Listing(shown, endings.size() - shown.size());
  }

  private Told told(Exploration exploration, Ending ending) {
    return new Told(
        Text.count(ending.count(), "order"),
        Outcomes.marks(ending),
        ending.verdict() instanceof Verdict.Undecided undecided
            ? Optional.of(Text.capitalized(undecided.reason()) + ".")
            : Optional.empty(),
        outcomes.facts(ending, exploration.engine().flavor()),
        ending,
        names.heading(exploration.engine()));
  }

  /** Which level is safe on each engine. */
  public List<Sentence> safety() {
    return survey.engines().stream()
        .flatMap(engine -> conclusions.safety(engine).stream())
        .toList();
  }

  public List<String> races() {
    return conclusions.races();
  }

  public List<Moved> moves() {
    return survey.moves().stream().map(this::moved).toList();
  }

  private Moved moved(Move move) {
    MoveWording wording = new MoveWording(names, move);
    return new Moved(
        wording.heading(),
        wording.sentences(),
        listing(move.asIs().target(), move.asIs().added()),
        listing(move.source(), move.asIs().vanished()));
  }

  /** Whether two engines ran the script at one level, so that they could have parted. */
  public boolean compared() {
    List<Exploration> ran =
        survey.explorations().stream().filter(it -> it.obstacle().isEmpty()).toList();
    return ran.stream().map(Exploration::level).distinct().count() < ran.size();
  }

  public Optional<Parted> parting() {
    return survey
        .parting()
        .map(
            split -> {
              LevelComparison level = split.comparison().levels().get(0);
              return new Parted(
                  Wording.atLevel(level.level()),
                  split.sessions(),
                  level.disagreements().isEmpty()
                      ? List.of(
                          "They did not differ when it was run again, so timing or something outside the script plays a part.")
                      : new Narrator(split.comparison().engines()).summaries().inFull(level));
            });
  }
}
