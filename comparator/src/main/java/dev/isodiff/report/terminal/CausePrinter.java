package dev.isodiff.report.terminal;

import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Wording;
import dev.isodiff.report.cause.CauseWording;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Prints causes, with the commands that show their pitfalls and their fixes. */
public record CausePrinter(Terminal terminal) {
  /** Those of the levels that a summary tells of, each once. */
  void print(ScenarioComparison scenario, EngineNames names) {
    Set<List<String>> told = new HashSet<>();
    for (LevelComparison level : scenario.levelsThatMatter()) {
      for (CauseWording cause : CauseWording.of(scenario, level, names)) {
        if (told.add(List.of(cause.heading(), cause.sentence()))) {
          print(cause, scenario.levels().size() > 1 ? ", " + Wording.atLevel(level.level()) : "");
        }
      }
    }
  }

  public void print(CauseWording cause, String where) {
    terminal.blankLine();
    terminal.paragraph("Cause: ", cause.heading() + where, Style.STRONG);
    cause.lines().forEach(line -> terminal.paragraph("  ", line, Style.PLAIN));
  }
}
