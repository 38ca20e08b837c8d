package dev.isodiff.cli;

import dev.isodiff.analysis.comparison.Comparer;
import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.Gap;
import dev.isodiff.analysis.comparison.Plan;
import dev.isodiff.analysis.explain.ScenarioExplainer;
import dev.isodiff.provision.RunningEngines;
import dev.isodiff.report.OutputFolder;
import dev.isodiff.report.html.Steppers;
import dev.isodiff.report.terminal.ProgressBar;
import dev.isodiff.report.terminal.Style;
import dev.isodiff.report.terminal.Terminal;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletionException;

/** What the commands that compare engines have in common. */
final class Comparing {
  private Comparing() {}

  static Comparison compare(RunningEngines running, Plan plan, Console console, Steppers steppers) {
    try (ProgressBar bar = console.progressBar()) {
      return Comparer.compare(running.engines(), plan, bar::show, steppers::drawAhead);
    }
  }

  /** After Ctrl-C the pages get no more steppers, since each one runs its script again. */
  static Steppers steppers() {
    return new Steppers(
        scenario -> CtrlC.wasPressed() ? List.of() : ScenarioExplainer.explain(scenario));
  }

  static List<Gap> leftOut(RunningEngines running) {
    return running.leftOut().stream()
        .<Gap>map(engine -> new Gap.LeftOut(engine.id(), engine.reason()))
        .toList();
  }

  static void printPaths(Terminal terminal, OutputFolder folder, Collection<String> names) {
    String label = "Report:  ";
    for (String name : names) {
      terminal.line(label + folder.resolve(name), Style.PLAIN);
      label = " ".repeat(label.length());
    }
  }

  static int status(List<Gap> gaps, boolean checkFailed) {
    for (Gap gap : gaps) {
      if (gap instanceof Gap.Crash crash) {
        throw new CompletionException(crash.cause());
      }
    }
    if (gaps.stream().anyMatch(Gap.Lost.class::isInstance)) {
      return ExitStatus.ENGINE_FAILED;
    }
    if (gaps.stream().anyMatch(Gap.Interrupted.class::isInstance)) {
      return ExitStatus.INTERRUPTED;
    }
    if (gaps.stream().anyMatch(gap -> gap instanceof Gap.BadInput || gap instanceof Gap.NoSetup)) {
      return ExitStatus.BAD_INPUT;
    }
    return checkFailed ? ExitStatus.CHECK_FAILED : ExitStatus.OK;
  }
}
