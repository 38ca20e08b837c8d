package dev.isodiff.report.html;

import dev.isodiff.analysis.comparison.Disagreement;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.Race;
import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.report.Finding;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.StepText;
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
 * @param summary the one sentence for a level without differences
 * @param differences the first, and then the gravest if that is another
 */
public record LevelPanel(
    Scenario scenario,
    Level level,
    Finding finding,
    String summary,
    List<Told> differences,
    Optional<String> race,
    List<String> shortfalls,
    List<String> unmet,
    Timeline timeline,
    List<RaceTable> races) {

  /**
   * A difference in words.
   *
   * @param place the end of its row's id
   */
  public record Told(Finding finding, String sentence, String place) {}

  /** One engine's outcomes: a column for each, and a row for each place that varies. */
  public record RaceTable(String engine, int attempts, List<Integer> times, List<RaceRow> rows) {}

  /** A step or a final table, in each outcome. */
  public record RaceRow(String subject, List<String> cells) {}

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
        narrator.summary(level),
        level.firstAndGravest().stream().map(it -> told(it, narrator)).toList(),
        narrator.race(level),
        narrator.shortfalls(level),
        narrator.unmet(level),
        Timeline.of(level, narrator),
        races);
  }

  private static Told told(Disagreement disagreement, Narrator narrator) {
    Difference difference = disagreement.difference();
    String place = difference instanceof Difference.AtStep at ? "step-" + at.step() : "end";
    return new Told(Finding.of(difference.rank()), narrator.sentence(disagreement), place);
  }

  private static RaceTable raceTable(String engine, EngineRun run, Race race) {
    List<RaceRow> rows = new ArrayList<>();
    for (int step : race.steps()) {
      String session = race.sightings().get(0).trace().steps().get(step - 1).session();
      rows.add(raceRow(session + ", step " + step, race, trace -> StepText.cell(trace, step)));
    }
    for (String table : race.tables()) {
      rows.add(
          raceRow(
              "Table " + table,
              race,
              it -> it.finalTable(table).map(StepText::rows).orElse("no such table")));
    }
    return new RaceTable(
        engine, run.attempts(), race.sightings().stream().map(Race.Sighting::times).toList(), rows);
  }

  private static RaceRow raceRow(String subject, Race race, Function<Trace.Ran, String> cell) {
    return new RaceRow(
        subject, race.sightings().stream().map(Race.Sighting::trace).map(cell).toList());
  }
}
