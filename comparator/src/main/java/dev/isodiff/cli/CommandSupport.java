package dev.isodiff.cli;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.ComparisonPlan;
import dev.isodiff.analysis.comparison.ComparisonRunner;
import dev.isodiff.analysis.comparison.IncompleteReason;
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
final class CommandSupport {
  private CommandSupport() {}

  static Comparison compare(
      RunningEngines running, ComparisonPlan plan, Console console, Steppers steppers) {
    try (ProgressBar bar = console.progressBar()) {
      return ComparisonRunner.compare(running.engines(), plan, bar::show, steppers::drawAhead);
    }
  }

  /** After Ctrl-C the pages get no more steppers, since each one runs its script again. */
  static Steppers steppers() {
    return new Steppers(
        scenario -> CtrlC.wasPressed() ? List.of() : ScenarioExplainer.explain(scenario));
  }

  static List<IncompleteReason> leftOut(RunningEngines running) {
    return running.leftOut().stream()
        .<IncompleteReason>map(engine -> new IncompleteReason.LeftOut(engine.id(), engine.reason()))
        .toList();
  }

  static void printPaths(Terminal terminal, OutputFolder folder, Collection<String> names) {
    String label = "Report:  ";
    for (String name : names) {
      terminal.line(label + folder.resolve(name), Style.PLAIN);
      label = " ".repeat(label.length());
    }
  }

  static int status(List<IncompleteReason> incompleteReasons, boolean checkFailed) {
    for (IncompleteReason incomplete : incompleteReasons) {
      if (incomplete instanceof IncompleteReason.Crash crash) {
        throw new CompletionException(crash.cause());
      }
    }
    if (incompleteReasons.stream().anyMatch(IncompleteReason.Lost.class::isInstance)) {
      return ExitStatus.ENGINE_FAILED;
    }
    if (incompleteReasons.stream().anyMatch(IncompleteReason.Interrupted.class::isInstance)) {
      return ExitStatus.INTERRUPTED;
    }
    if (incompleteReasons.stream()
        .anyMatch(
            incomplete ->
                incomplete instanceof IncompleteReason.BadInput
                    || incomplete instanceof IncompleteReason.NoSetup)) {
      return ExitStatus.BAD_INPUT;
    }
    return checkFailed ? ExitStatus.CHECK_FAILED : ExitStatus.OK;
  }
}
