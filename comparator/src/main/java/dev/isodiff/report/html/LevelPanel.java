package dev.isodiff.report.html;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.Highlight;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.Race;
import dev.isodiff.report.Finding;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.StepText;
import dev.isodiff.report.Summaries;
import dev.isodiff.report.Wording;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * One level's tab on a scenario's page.
 *
 * @param summary what happened, the gravest first
 */
public record LevelPanel(
    Scenario scenario,
    Level level,
    Finding finding,
    boolean goesWrong,
    List<SummaryLine> summary,
    Optional<String> race,
    List<String> stopReasons,
    List<String> failedInvariants,
    List<String> unmet,
    Timeline timeline,
    List<RaceTable> races) {

  /**
   * One sentence of the summary.
   *
   * @param label what kind of thing it tells of; empty if of what the engines have in common
   * @param place the end of its row's id
   */
  public record SummaryLine(String label, String sentence, String place) {}

  /** One engine's outcomes: a column for each, and a row for each place that varies. */
  public record RaceTable(String engine, int attempts, List<Integer> times, List<RaceRow> rows) {}

  /** A step or a final table, in each outcome. */
  public record RaceRow(String subject, List<String> cells) {}

  /** The summary's colour: that of an anomaly or a deadlock even where there is no difference. */
  public String tone() {
    return goesWrong && !finding.isDifference() ? "bad" : finding.tone();
  }

  public String heading() {
    return Wording.level(level);
  }

  static LevelPanel of(LevelComparison level, Narrator narrator) {
    List<RaceTable> races = new ArrayList<>();
    for (EngineRun run : level.runs()) {
      run.race()
          .ifPresent(
              race -> races.add(raceTable(narrator.names().heading(run.engine()), run, race)));
    }
    return new LevelPanel(
        level.scenario(),
        level.level(),
        Finding.of(level),
        level.highlights().stream().anyMatch(it -> it.severity().goesWrong()),
        narrator.summaries().sentences(level).stream().map(LevelPanel::summaryLine).toList(),
        narrator.race(level),
        narrator.stopReasons(level),
        narrator.failedInvariants(level),
        narrator.unmet(level),
        Timeline.of(level, narrator),
        races);
  }

  private static SummaryLine summaryLine(Summaries.Sentence sentence) {
    return new SummaryLine(
        sentence.about().map(it -> label(it.severity())).orElse(""),
        sentence.text(),
        sentence.about().flatMap(Highlight::step).map(Timeline::anchorOf).orElse("end"));
  }

  private static String label(Highlight.Severity severity) {
    return switch (severity) {
      case BROKEN_INVARIANT, NOT_SERIALIZABLE -> "Anomaly";
      case DEADLOCK -> "Deadlock";
      case SILENT_DATA_DIFFERENCE, RESULTING_DATA_DIFFERENCE -> "Data differs";
      case ERROR_DIFFERENCE -> "Error differs";
      case NEVER_FINISHES -> "Never finishes";
      case ERROR -> "Error";
      case WAIT_DIFFERENCE -> "Wait differs";
      case WAIT -> "Wait";
    };
  }

  private static RaceTable raceTable(String engine, EngineRun run, Race race) {
    List<RaceRow> rows = new ArrayList<>();
    for (int step : race.steps()) {
      String session = race.variants().get(0).trace().steps().get(step - 1).session();
      rows.add(raceRow(session + ", step " + step, race, trace -> StepText.cell(trace.step(step))));
    }
    for (int step : race.retriedSteps()) {
      rows.add(
          raceRow(
              "The retry of step " + step,
              race,
              trace -> trace.repetitionOf(step).map(StepText::cell).orElse("not retried")));
    }
    for (String table : race.tables()) {
      rows.add(
          raceRow(
              "Table " + table,
              race,
              it -> it.finalTable(table).map(StepText::rows).orElse("no such table")));
    }
    return new RaceTable(
        engine, run.attempts(), race.variants().stream().map(Race.Variant::times).toList(), rows);
  }

  private static RaceRow raceRow(String subject, Race race, Function<Trace.Ran, String> cell) {
    return new RaceRow(
        subject, race.variants().stream().map(Race.Variant::trace).map(cell).toList());
  }
}
