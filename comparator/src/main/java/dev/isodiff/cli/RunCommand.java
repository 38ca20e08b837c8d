package dev.isodiff.cli;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.ComparisonPlan;
import dev.isodiff.analysis.comparison.FailOn;
import dev.isodiff.analysis.comparison.Gate;
import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.family.Families;
import dev.isodiff.provision.RunningEngines;
import dev.isodiff.report.Content;
import dev.isodiff.report.GateWording;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.OutputFolder;
import dev.isodiff.report.html.HtmlReport;
import dev.isodiff.report.html.Steppers;
import dev.isodiff.report.json.ResultsJson;
import dev.isodiff.report.pipeline.JUnitReport;
import dev.isodiff.report.pipeline.MarkdownReport;
import dev.isodiff.report.terminal.RunPrinter;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.load.Loaded;
import dev.isodiff.scenario.load.ScenarioLoader;
import dev.isodiff.textbook.ScheduleMapping;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Runs scenarios on each engine, and reports where the engines differ.",
    footer = {
      "Examples:",
      "  isodiff run",
      "  isodiff run p4-lost-update -l all",
      "  isodiff run checks/ -e postgres,mysql --fail-on difference --format junit"
    })
final class RunCommand implements Callable<Integer> {
  /** The files that can be asked for. The first two are always written. */
  enum Format {
    HTML(OutputFolder.INDEX),
    JSON(ResultsJson.FILE),
    MARKDOWN(MarkdownReport.FILE),
    MD(MarkdownReport.FILE),
    JUNIT(JUnitReport.FILE);

    final String file;

    Format(String file) {
      this.file = file;
    }
  }

  private final Console console;
  private final Steppers steppers = CommandSupport.steppers();

  @Parameters(
      paramLabel = "PATH",
      description =
          "A .sql or .spec file, a folder of them, or a name or topic that 'isodiff list' shows."
              + " Default: the whole catalogue at every level.")
  private List<String> paths = new ArrayList<>();

  @Mixin final EngineOptions engines = new EngineOptions(Families.defaults());
  @Mixin final LevelOptions levels = new LevelOptions();
  @Mixin final WrittenForOption writtenFor = new WrittenForOption();
  @Mixin final OutputOption output = new OutputOption();

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Make each run N times on the servers, to look for races.")
  private int repeat = 1;

  @Option(names = "--no-locks", description = "Do not read which locks the sessions hold and want.")
  private boolean noLocks;

  @Option(
      names = "--fail-on",
      paramLabel = "FINDING",
      split = ",",
      hideParamSyntax = true,
      description =
          "Exit with 1 on a difference (between engines) or an anomaly (a run that is not"
              + " serializable, or breaks its invariant), and where that cannot be checked.")
  private List<FailOn> failOn = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      split = ",",
      hideParamSyntax = true,
      description = "Also write markdown (report.md) or junit (junit.xml).")
  private List<Format> formats = new ArrayList<>();

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (repeat < 1) {
      throw new UsageException("--repeat: give a number from 1 up, not " + repeat);
    }

    List<Level> chosenLevels = levels.or(paths.isEmpty() ? List.of(Level.values()) : List.of());
    Loaded loaded = ScenarioLoader.load(paths, writtenFor.flavor()).passing(ScheduleMapping::of);
    loaded.scenarios().forEach(console::tellReading);
    loaded.problems().forEach(console::error);
    if (loaded.scenarios().isEmpty()) {
      return ExitStatus.BAD_INPUT;
    }
    OutputFolder folder = new OutputFolder(output.folder());
    folder.checkWritable(fileNames());
    try (RunningEngines running = engines.start(console)) {
      Loaded ready =
          WrittenForOption.translate(
              loaded, running.engines(), engines.provisioner(console), console);

      Comparison found =
          CommandSupport.compare(
              running,
              new ComparisonPlan(ready.scenarios(), chosenLevels, repeat, !noLocks),
              console,
              steppers);
      List<IncompleteReason> known = new ArrayList<>(CommandSupport.leftOut(running));
      ready.problems().forEach(problem -> known.add(new IncompleteReason.BadInput(problem)));
      Comparison comparison = found.withIncompleteReasons(known);
      GateWording checks =
          new GateWording(new Narrator(comparison.engines()), new Gate(Set.copyOf(failOn)));
      if (!comparison.scenarios().isEmpty()) {
        report(comparison, checks, folder);
      }
      List<String> failures = checks.failures(comparison);
      failures.forEach(console::error);
      found
          .incompleteReasons()
          .forEach(incomplete -> console.error(Narrator.incompleteReason(incomplete)));
      return CommandSupport.status(comparison.incompleteReasons(), !failures.isEmpty());
    }
  }

  private List<String> fileNames() {
    List<String> names = new ArrayList<>(List.of(Format.HTML.file, Format.JSON.file));
    formats.forEach(format -> names.add(format.file));
    return names.stream().distinct().toList();
  }

  private void report(Comparison comparison, GateWording checks, OutputFolder folder)
      throws IOException {
    Terminal terminal = console.terminal();
    new RunPrinter(terminal, comparison).print();
    Map<String, Content> files =
        new LinkedHashMap<>(HtmlReport.files(comparison, steppers, CtrlC::isTimeShort));
    files.put(ResultsJson.FILE, ResultsJson.of(comparison));
    if (fileNames().contains(MarkdownReport.FILE)) {
      files.put(MarkdownReport.FILE, MarkdownReport.of(comparison, checks));
    }
    if (fileNames().contains(JUnitReport.FILE)) {
      files.put(JUnitReport.FILE, JUnitReport.of(comparison, checks));
    }
    folder.replaceWith(files);
    CommandSupport.printPaths(terminal, folder, fileNames());
  }
}
