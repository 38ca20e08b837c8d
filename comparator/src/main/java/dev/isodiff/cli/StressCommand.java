package dev.isodiff.cli;

import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.analysis.stress.LoadScript;
import dev.isodiff.analysis.stress.StressPlan;
import dev.isodiff.analysis.stress.StressResult;
import dev.isodiff.analysis.stress.StressRunner;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.family.Families;
import dev.isodiff.provision.EngineSpec;
import dev.isodiff.provision.RunningEngines;
import dev.isodiff.report.Content;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.OutputFolder;
import dev.isodiff.report.Wording;
import dev.isodiff.report.stress.LoadProgress;
import dev.isodiff.report.stress.StressPrinter;
import dev.isodiff.report.stress.StressReport;
import dev.isodiff.report.stress.StressView;
import dev.isodiff.report.terminal.ProgressBar;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.scenario.Origin;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.load.Loaded;
import dev.isodiff.scenario.load.ScenarioLoader;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "stress",
    description = "Runs a scenario's transactions from many clients, and says what a level costs.",
    footer = {
      "Examples:",
      "  isodiff stress bank-with-hot-rows -l read-committed,serializable",
      "  isodiff stress transfer.sql --clients 1,4,16 --seconds 10 --durable",
      "  isodiff stress lost-update-cost -e postgres"
    })
final class StressCommand implements Callable<Integer> {
  private static final int MOST_CLIENTS = 1000;
  private static final double FEWEST_SECONDS = 0.1;
  private static final double MOST_SECONDS = 3600;
  private static final double WARM_UP_SECONDS = 2;
  private static final Duration LONGEST_LOAD = Duration.ofHours(24);

  /** To cancel the clients, ask the invariant, drop the scratch space and write the report. */
  private static final Duration TIME_AFTER_CTRL_C = Duration.ofSeconds(15);

  private final Console console;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "A .sql file, or a name that 'isodiff list' shows. Several, or a folder or a topic, are compared.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = {"-c", "--clients"},
      paramLabel = "N",
      split = ",",
      hideParamSyntax = true,
      description =
          "How many clients run at once. Several numbers, with commas, give a curve. Default: ${DEFAULT-VALUE}.")
  private List<Integer> clients = List.of(4);

  @Option(
      names = {"-s", "--seconds"},
      paramLabel = "S",
      description = "How long each measurement takes. Default: 5.")
  private double seconds = 5;

  @Option(
      names = "--warm-up",
      paramLabel = "S",
      description =
          "Seconds of load on each engine that are not counted. Default: 2, or --seconds if that is less.")
  private @Nullable Double warmUp;

  @Option(names = "--durable", description = "Make isodiff's own servers flush to disk at commit.")
  private boolean durable;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the clients' draws. Default: 1.")
  private long seed = 1;

  @Mixin final EngineOptions engines = new EngineOptions(Families.defaults());
  @Mixin final LevelOptions levels = new LevelOptions();
  @Mixin final WrittenForOption writtenFor = new WrittenForOption();
  @Mixin final OutputOption output = new OutputOption();

  StressCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    StressPlan plan = plan();
    OutputFolder folder = new OutputFolder(output.folder());
    folder.checkWritable(StressReport.NAMES);
    if (engines.specs().stream().allMatch(EngineSpec.BuiltIn.class::isInstance)) {
      throw new UsageException(
          "--engine: the reference engine has no real clock, so stress needs a server");
    }
    if (durable) {
      engines.makeDurable();
    }
    try (RunningEngines running = engines.start(console)) {
      List<Engine> servers = servers(running, plan);
      StressResult result =
          measure(
              plan.withScenarios(
                  plan.scenarios().stream().map(it -> translated(it, servers)).toList()),
              servers,
              CommandSupport.leftOut(running));
      List<IncompleteReason> reasons = result.incompleteReasons();
      if (!result.results().isEmpty() || reasons.contains(new IncompleteReason.Interrupted())) {
        report(result, folder);
      }
      reasons.stream()
          .filter(incomplete -> !(incomplete instanceof IncompleteReason.LeftOut))
          .forEach(incomplete -> console.error(Narrator.incompleteReason(incomplete)));
      for (StressResult.RefusedSetup refused : result.refusedEverywhere()) {
        throw new ScriptException(
            refused.scenario().file(),
            refused.refusal().line(),
            Wording.setupFailure(refused.engine().id(), refused.refusal()));
      }
      return CommandSupport.status(reasons, false);
    }
  }

  /** A load cannot stop at a step, as a run does, so one that has no translation is a mistake. */
  private Scenario translated(Scenario written, List<Engine> servers) {
    Scenario scenario =
        WrittenForOption.translate(written, servers, engines.provisioner(console), console);
    Stream.concat(
            scenario.script().setup().stream(), scenario.script().steps().stream().map(Step::sql))
        .flatMap(sql -> sql.byFlavor().values().stream())
        .forEach(
            statement -> {
              if (statement.origin() instanceof Origin.Untranslatable obstacle) {
                throw new ScriptException(
                    scenario.file(),
                    statement.line(),
                    "not translated: " + obstacle.reason() + "; write a line for each dialect");
              }
            });
    return scenario;
  }

  private StressPlan plan() {
    for (int count : clients) {
      if (count < 1 || count > MOST_CLIENTS) {
        throw new UsageException(
            "--clients: give numbers from 1 to " + MOST_CLIENTS + ", not " + count);
      }
    }
    Duration duration = time("--seconds", seconds, FEWEST_SECONDS);
    Duration warming =
        time("--warm-up", warmUp == null ? Math.min(WARM_UP_SECONDS, seconds) : warmUp, 0);
    Loaded loaded = ScenarioLoader.load(files, writtenFor.flavor());
    if (!loaded.problems().isEmpty()) {
      throw new UsageException(String.join("\n", loaded.problems()));
    }
    loaded.scenarios().forEach(console::tellReading);
    return new StressPlan(
        loaded.scenarios(),
        levels.levels(),
        clients.stream().distinct().sorted().toList(),
        duration,
        warming,
        seed);
  }

  private static Duration time(String option, double value, double least) {
    if (!(value >= least && value <= MOST_SECONDS)) {
      throw new UsageException(
          "%s: give a number from %s to %.0f"
              .formatted(option, least == 0 ? "0" : least, MOST_SECONDS));
    }
    return Duration.ofMillis(Math.round(value * 1000));
  }

  /** The engines that get the load, once it is known that each can take it. */
  private List<Engine> servers(RunningEngines running, StressPlan plan) {
    List<Engine> servers =
        running.engines().stream().filter(engine -> !engine.info().isBuiltIn()).toList();
    if (servers.isEmpty()) {
      throw new EngineException("no server could start, and stress needs one");
    }
    for (Engine server : servers) {
      plan.scenarios().forEach(scenario -> LoadScript.check(scenario, server.info().flavor()));
      if (plan.timeOn(server.info()).compareTo(LONGEST_LOAD) > 0) {
        throw new UsageException(
            "that is more than 24 hours of load; give fewer seconds, levels or client counts");
      }
    }
    if (servers.size() < running.engines().size()) {
      console.note("The reference engine is left out, since it has no real clock.");
    }
    return servers;
  }

  private StressResult measure(
      StressPlan plan, List<Engine> servers, List<IncompleteReason> known) {
    List<EngineInfo> infos = servers.stream().map(Engine::info).toList();
    infos.forEach(engine -> console.note(LoadProgress.announcement(plan, engine)));
    CtrlC.allowToEnd(TIME_AFTER_CTRL_C);
    try (ProgressBar bar = console.progressBar()) {
      Consumer<String> log = console.errIsTerminal() ? line -> {} : console::note;
      return StressRunner.run(servers, plan, known, new LoadProgress(plan, infos, bar, log));
    }
  }

  private void report(StressResult result, OutputFolder folder) throws IOException {
    Terminal terminal = console.terminal();
    if (!result.results().isEmpty()) {
      new StressPrinter(terminal, new StressView(result)).print();
    }
    Map<String, Content> written = StressReport.files(result);
    folder.replaceWith(written);
    CommandSupport.printPaths(terminal, folder, written.keySet());
  }
}
