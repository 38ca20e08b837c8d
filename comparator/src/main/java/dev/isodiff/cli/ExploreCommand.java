package dev.isodiff.cli;

import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.analysis.explore.Exploration;
import dev.isodiff.analysis.explore.ExploreRequest;
import dev.isodiff.analysis.explore.ExploreResult;
import dev.isodiff.analysis.explore.ExploreRunner;
import dev.isodiff.analysis.explore.InterleavingSpace;
import dev.isodiff.family.Families;
import dev.isodiff.provision.RunningEngines;
import dev.isodiff.report.Content;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.OutputFolder;
import dev.isodiff.report.Wording;
import dev.isodiff.report.explore.ExplorePrinter;
import dev.isodiff.report.explore.ExploreReport;
import dev.isodiff.report.explore.ExploreView;
import dev.isodiff.report.explore.TimeLeft;
import dev.isodiff.report.terminal.ProgressBar;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.load.ScenarioLoader;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explore",
    description = "Runs every order of a scenario's steps, and says which level is safe.",
    footer = {
      "Examples:",
      "  isodiff explore p4-lost-update -l all",
      "  isodiff explore transfer.sql --from mysql --to postgres",
      "  isodiff explore big.sql -e reference --max 10000"
    })
final class ExploreCommand implements Callable<Integer> {
  /** More than any engine gets through in months. */
  private static final BigInteger MOST_ORDERS = BigInteger.TEN.pow(12);

  private final Console console;

  @Parameters(
      paramLabel = "FILE",
      description = "A .sql or .spec file, or a name that 'isodiff list' shows.")
  private String file = "";

  @Mixin final EngineOptions engines = new EngineOptions(Families.defaults());
  @Mixin final LevelOptions levels = new LevelOptions();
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

  ExploreCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Optional<ExploreRequest.Route> route = route();
    Scenario scenario = ScenarioLoader.loadOne(file);
    console.tellReading(scenario);
    ExploreRequest request =
        new ExploreRequest(scenario, levels.levels(), sampling(scenario), route);
    OutputFolder folder = new OutputFolder(output.folder());
    folder.checkWritable(ExploreReport.NAMES);

    try (RunningEngines running = engines.start(console)) {
      ExploreResult result;
      try (ProgressBar bar = console.progressBar()) {
        result =
            ExploreRunner.run(
                running.engines(), request, CommandSupport.leftOut(running), new TimeLeft(bar));
      }
      if (!result.explorations().isEmpty()) {
        requireSetup(scenario, result.explorations());
        report(result, folder);
      }
      result.incompleteReasons().stream()
          .filter(incomplete -> !(incomplete instanceof IncompleteReason.LeftOut))
          .forEach(incomplete -> console.error(Narrator.incompleteReason(incomplete)));
      return CommandSupport.status(result.incompleteReasons(), false);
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

  private Optional<ExploreRequest.Sampling> sampling(Scenario scenario) {
    if (max == null
        && new InterleavingSpace(scenario.script()).count().compareTo(MOST_ORDERS) > 0) {
      throw new UsageException(
          scenario.file() + " has more than 10^12 orders; take a sample, as with --max 10000");
    }
    if (max != null && max < 1) {
      throw new UsageException("--max: give a number from 1 up, not " + max);
    }
    return Optional.ofNullable(max).map(most -> new ExploreRequest.Sampling(most, seed));
  }

  /** A set-up that every engine refuses is a mistake in the file. */
  private static void requireSetup(Scenario scenario, List<Exploration> explorations) {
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

  private void report(ExploreResult result, OutputFolder folder) throws IOException {
    Terminal terminal = console.terminal();
    new ExplorePrinter(terminal, new ExploreView(result)).print();
    Map<String, Content> files = ExploreReport.files(result, CommandSupport.steppers());
    folder.replaceWith(files);
    CommandSupport.printPaths(terminal, folder, files.keySet());
  }
}
