package dev.isodiff.cli;

import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.analysis.explore.ExploreGate;
import dev.isodiff.analysis.explore.ExploreProgress;
import dev.isodiff.analysis.explore.ExploreRequest;
import dev.isodiff.analysis.explore.ExploreResult;
import dev.isodiff.analysis.explore.ExploreRunner;
import dev.isodiff.analysis.explore.ExploredScenario;
import dev.isodiff.analysis.explore.pairs.PairsResult;
import dev.isodiff.analysis.explore.pairs.PairsRunner;
import dev.isodiff.family.Families;
import dev.isodiff.provision.RunningEngines;
import dev.isodiff.report.Content;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.OutputFolder;
import dev.isodiff.report.Wording;
import dev.isodiff.report.explore.ExploreGateWording;
import dev.isodiff.report.explore.ExploreJUnit;
import dev.isodiff.report.explore.ExploreMarkdown;
import dev.isodiff.report.explore.ExplorePrinter;
import dev.isodiff.report.explore.ExploreReport;
import dev.isodiff.report.explore.ExploreView;
import dev.isodiff.report.explore.PairsReport;
import dev.isodiff.report.explore.ProgressPrinter;
import dev.isodiff.report.pipeline.JUnitReport;
import dev.isodiff.report.pipeline.MarkdownReport;
import dev.isodiff.report.terminal.ProgressBar;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.load.ScenarioLoader;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explore",
    description = "Covers every order of a scenario's steps, and says which level is safe.",
    footer = {
      "Examples:",
      "  isodiff explore p4-lost-update -l all",
      "  isodiff explore transfer.sql --from mysql --to postgres",
      "  isodiff explore checkout.sql --time 2m --fail-on anomaly,deadlock --format junit"
    })
final class ExploreCommand implements Callable<Integer> {
  private static final Pattern TIME = Pattern.compile("(\\d{1,6}) ?(s|m|min|h)?");

  private final Console console;

  @Parameters(
      paramLabel = "FILE",
      description = "A .sql or .spec file, or a name that 'isodiff list' shows.")
  private String file = "";

  @Mixin final EngineOptions engines = new EngineOptions(Families.defaults());
  @Mixin final LevelOptions levels = new LevelOptions();
  @Mixin final WrittenForOption writtenFor = new WrittenForOption();
  @Mixin final OutputOption output = new OutputOption();

  @Option(names = "--from", paramLabel = "ENGINE", description = "The engine that you are leaving.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "ENGINE",
      description =
          "The engine that you are moving to. Without --level, it is tried at every level.")
  private @Nullable String to;

  @Option(
      names = "--max",
      paramLabel = "N",
      description = "Run at most N orders for each engine and level, as an even sample.")
  private @Nullable Long max;

  @Option(names = "--seed", paramLabel = "S", description = "The seed of that sample. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--time",
      paramLabel = "LIMIT",
      description =
          "Stop searching after that long, such as 30s, 5m or 1h, and say what is covered.")
  private @Nullable String time;

  @Option(
      names = "--pairs",
      description =
          "Explore the file's transactions two at a time, and each against a copy of itself.")
  private boolean pairs;

  @Option(
      names = "--no-reduction",
      description = "Run every order, even where steps are seen to commute.")
  private boolean noReduction;

  @Option(
      names = "--fail-on",
      paramLabel = "FINDING",
      split = ",",
      hideParamSyntax = true,
      description =
          "Exit with 1 if some order has an anomaly, a deadlock or a difference (between engines),"
              + " and where that cannot be ruled out.")
  private List<ExploreGate.Check> failOn = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      split = ",",
      hideParamSyntax = true,
      description = "Also write markdown (report.md) or junit (junit.xml).")
  private List<RunCommand.Format> formats = new ArrayList<>();

  ExploreCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Optional<ExploreRequest.Route> route = route();
    Scenario scenario = ScenarioLoader.loadOne(file, writtenFor.flavor());
    console.tellReading(scenario);
    Optional<ExploreRequest.Sampling> sampling = sampling();
    Optional<Duration> timeLimit = timeLimit();
    OutputFolder folder = new OutputFolder(output.folder());
    List<String> names = new ArrayList<>(ExploreReport.NAMES);
    names.addAll(
        List.of(MarkdownReport.FILE, JUnitReport.FILE).stream().filter(this::isWanted).toList());
    folder.checkWritable(names);

    try (RunningEngines running = engines.start(console)) {
      Scenario translated =
          WrittenForOption.translate(
              scenario, running.engines(), engines.provisioner(console), console);
      ExploreRequest request =
          new ExploreRequest(translated, levels.levels(), sampling, route, timeLimit, !noReduction);
      List<IncompleteReason> leftOut = CommandSupport.leftOut(running);
      return pairs
          ? reportPairs(
              search(progress -> PairsRunner.run(running.engines(), request, leftOut, progress)),
              folder)
          : report(
              search(progress -> ExploreRunner.run(running.engines(), request, leftOut, progress)),
              folder);
    }
  }

  private <T> T search(Function<ExploreProgress, T> work) {
    try (ProgressBar bar = console.progressBar()) {
      return work.apply(new ProgressPrinter(bar, console.errIsTerminal(), console::note, pairs));
    }
  }

  private Optional<ExploreRequest.Route> route() {
    if (from == null && to == null) {
      return Optional.empty();
    }
    if (from == null || to == null) {
      throw new UsageException("--from and --to go together; give each an engine");
    }
    ExploreRequest.Route route =
        new ExploreRequest.Route(engines.include("--from", from), engines.include("--to", to));
    if (route.from().equals(route.to())) {
      throw new UsageException(
          "--from and --to name the same engine; to compare levels, use --level");
    }
    return Optional.of(route);
  }

  private Optional<Duration> timeLimit() {
    if (time == null) {
      return Optional.empty();
    }
    Matcher limit = TIME.matcher(time);
    long seconds = limit.matches() ? Long.parseLong(limit.group(1)) : 0;
    if (seconds == 0) {
      throw new UsageException("--time: give a length of time such as 30s, 5m or 1h, not " + time);
    }
    return Optional.of(
        Duration.parse("PT" + seconds + Objects.requireNonNullElse(limit.group(2), "s").charAt(0)));
  }

  private boolean isWanted(String file) {
    return formats.stream().anyMatch(format -> format.file.equals(file));
  }

  private Optional<ExploreRequest.Sampling> sampling() {
    if (max != null && max < 1) {
      throw new UsageException("--max: give a number from 1 up, not " + max);
    }
    return Optional.ofNullable(max).map(most -> new ExploreRequest.Sampling(most, seed));
  }

  /** A set-up that every engine refuses is a mistake in the file. */
  private static void requireSetup(Scenario scenario, List<ExploredScenario> explorations) {
    List<Trace> obstacles = explorations.stream().flatMap(it -> it.failedRun().stream()).toList();
    if (obstacles.stream().filter(Trace.SetupRefused.class::isInstance).count()
        == explorations.size()) {
      Trace.SetupRefused refused = (Trace.SetupRefused) obstacles.get(0);
      throw new ScriptException(
          scenario.file(),
          refused.line(),
          Wording.setupFailure(explorations.get(0).engine().id(), refused));
    }
  }

  private int report(ExploreResult result, OutputFolder folder) throws IOException {
    List<String> failures = checks().failures(result);
    if (!result.explorations().isEmpty()) {
      requireSetup(result.request().scenario(), result.explorations());
      new ExplorePrinter(console.terminal(), new ExploreView(result)).print();
      write(
          folder,
          ExploreReport.files(result, CommandSupport.steppers()),
          ExploreMarkdown.of(result, failures),
          ExploreJUnit.of(List.of(result), result.incompleteReasons(), checks()));
    }
    return status(failures, result.incompleteReasons());
  }

  private int reportPairs(PairsResult result, OutputFolder folder) throws IOException {
    List<String> failures =
        result.results().stream().flatMap(it -> checks().failures(it).stream()).toList();
    List<ExploredScenario> all =
        result.results().stream().flatMap(it -> it.explorations().stream()).toList();
    if (!all.isEmpty()) {
      requireSetup(result.request().scenario(), all);
      PairsReport.print(console.terminal(), result);
      write(
          folder,
          PairsReport.files(result, CommandSupport.steppers()),
          PairsReport.markdown(result, failures),
          ExploreJUnit.of(result.results(), result.incompleteReasons(), checks()));
    }
    return status(failures, result.incompleteReasons());
  }

  private ExploreGateWording checks() {
    return new ExploreGateWording(new ExploreGate(Set.copyOf(failOn)));
  }

  private void write(
      OutputFolder folder, Map<String, Content> files, Content markdown, Content junit)
      throws IOException {
    if (isWanted(MarkdownReport.FILE)) {
      files.put(MarkdownReport.FILE, markdown);
    }
    if (isWanted(JUnitReport.FILE)) {
      files.put(JUnitReport.FILE, junit);
    }
    folder.replaceWith(files);
    CommandSupport.printPaths(
        console.terminal(),
        folder,
        files.keySet().stream().filter(name -> !name.contains("/")).toList());
  }

  private int status(List<String> failures, List<IncompleteReason> incompleteReasons) {
    failures.forEach(console::error);
    incompleteReasons.stream()
        .filter(incomplete -> !(incomplete instanceof IncompleteReason.LeftOut))
        .forEach(incomplete -> console.error(Narrator.incompleteReason(incomplete)));
    return CommandSupport.status(incompleteReasons, !failures.isEmpty());
  }
}
