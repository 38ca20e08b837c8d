package dev.isodiff.cli;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.ComparisonPlan;
import dev.isodiff.analysis.schedule.ScheduleAnalysis;
import dev.isodiff.family.Families;
import dev.isodiff.provision.RunningEngines;
import dev.isodiff.report.Content;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.OutputFolder;
import dev.isodiff.report.html.HtmlReport;
import dev.isodiff.report.html.Steppers;
import dev.isodiff.report.json.ResultsJson;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.report.textbook.ScheduleJson;
import dev.isodiff.report.textbook.TextbookPrinter;
import dev.isodiff.scenario.TextFile;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.ScheduleParser;
import dev.isodiff.textbook.ScheduleTranslator;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "schedule",
    description = "Analyses a textbook schedule, and shows the protocols beside the engines.",
    footer = {
      "Examples:",
      "  isodiff schedule \"R1(A) R2(B) W1(B) W2(A)\"",
      "  isodiff schedule exercise.txt -e reference -l all",
      "  isodiff schedule \"R1(staff) I2(staff.4) C2 R1(staff) C1\" --json"
    })
final class ScheduleCommand implements Callable<Integer> {
  /** No brackets, and a folder or an ending: meant as a file, even where there is none. */
  private static final Pattern PATH = Pattern.compile("[^(\\[]*(?:[/\\\\][^(\\[]*+|\\.[a-z]{2,8})");

  private final Console console;
  private final Steppers steppers = CommandSupport.steppers();

  @Parameters(
      paramLabel = "TEXT",
      arity = "1..*",
      hideParamSyntax = true,
      description = "The schedule, a file that holds it, or - for standard input.")
  private List<String> words = new ArrayList<>();

  @Option(names = "--json", description = "Print the analysis as JSON, and run no engine.")
  private boolean json;

  @Mixin final EngineOptions engines = new EngineOptions(Families.defaults());
  @Mixin final LevelOptions levels = new LevelOptions();
  @Mixin final OutputOption output = new OutputOption();

  ScheduleCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Schedule schedule = read(String.join(" ", words));
    if (json) {
      ScheduleJson.of(ScheduleAnalysis.of(schedule)).writeTo(console.out());
      return ExitStatus.OK;
    }
    ComparisonPlan plan =
        new ComparisonPlan(List.of(ScheduleTranslator.of(schedule)), levels.levels(), 1);
    OutputFolder folder = new OutputFolder(output.folder());
    folder.checkWritable(List.of(OutputFolder.INDEX, ResultsJson.FILE));
    try (RunningEngines running = engines.start(console)) {
      Comparison found = CommandSupport.compare(running, plan, console, steppers);
      Comparison comparison = found.withIncompleteReasons(CommandSupport.leftOut(running));
      if (!comparison.scenarios().isEmpty()) {
        report(comparison, folder);
      }
      found
          .incompleteReasons()
          .forEach(incomplete -> console.error(Narrator.incompleteReason(incomplete)));
      return CommandSupport.status(comparison.incompleteReasons(), false);
    }
  }

  private Schedule read(String argument) {
    if (argument.equals("-")) {
      return ScheduleParser.read(
          TextFile.read("standard input", console.in()), "standard input", 1);
    }
    File file = new File(argument);
    return file.exists() || PATH.matcher(argument).matches()
        ? ScheduleParser.read(TextFile.read(file.toPath()), argument, 1)
        : ScheduleParser.read(argument, "schedule", 1);
  }

  private void report(Comparison comparison, OutputFolder folder) throws IOException {
    Terminal terminal = console.terminal();
    TextbookPrinter.print(comparison, terminal);
    Map<String, Content> files =
        new LinkedHashMap<>(HtmlReport.files(comparison, steppers, CtrlC::isTimeShort));
    files.put(ResultsJson.FILE, ResultsJson.of(comparison));
    folder.replaceWith(files);
    CommandSupport.printPaths(terminal, folder, List.of(OutputFolder.INDEX));
  }
}
