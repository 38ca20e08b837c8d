package dev.isodiff.cli;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.ComparisonPlan;
import dev.isodiff.analysis.comparison.ComparisonRunner;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.analysis.explain.ExplainedRun;
import dev.isodiff.analysis.explain.Explainer;
import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.analysis.verdict.SerializabilityChecker;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.Engine;
import dev.isodiff.family.Families;
import dev.isodiff.provision.RunningEngines;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.Wording;
import dev.isodiff.report.explain.ExplainJson;
import dev.isodiff.report.explain.ExplainPrinter;
import dev.isodiff.report.explain.ServerExplainJson;
import dev.isodiff.report.explain.ServerExplainPrinter;
import dev.isodiff.report.explain.Stepper;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.load.ScenarioLoader;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description =
        "Shows the reference engine's row versions, snapshots and locks after each step, or a server's locks.",
    footer = {
      "Examples:",
      "  isodiff explain p4-lost-update",
      "  isodiff explain transfer.sql -l serializable",
      "  isodiff explain gap-lock-insert-deadlock -e mysql",
      "  isodiff explain transfer.sql --json"
    })
final class ExplainCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "FILE",
      description = "A .sql or .spec file, or a name that 'isodiff list' shows.")
  private String file = "";

  @Mixin final EngineOptions engines = new EngineOptions(List.of(Families.builtIn()));

  @Mixin final LevelOptions levels = new LevelOptions();
  @Mixin final WrittenForOption writtenFor = new WrittenForOption();

  @Option(names = "--json", description = "Print JSON, for one engine and one level.")
  private boolean json;

  ExplainCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (json && levels.levels().size() > 1) {
      throw new UsageException("--json describes one run, so give it one level");
    }
    if (json && engines.specs().size() > 1) {
      throw new UsageException("--json describes one run, so give it one engine");
    }
    Scenario written = ScenarioLoader.loadOne(file, writtenFor.flavor());
    console.tellReading(written);
    try (RunningEngines running = engines.start(console)) {
      Scenario scenario =
          WrittenForOption.translate(
              written, running.engines(), engines.provisioner(console), console);
      for (Engine engine : running.engines()) {
        int status =
            engine.info().isBuiltIn()
                ? explainModel(scenario, engine)
                : explainServer(scenario, engine);
        if (status != ExitStatus.OK) {
          return status;
        }
      }
    }
    return ExitStatus.OK;
  }

  /** Makes the runs that {@code run} makes, so that both tell the same. */
  private int explainServer(Scenario scenario, Engine engine) throws IOException {
    Comparison comparison =
        ComparisonRunner.compare(
            List.of(engine),
            new ComparisonPlan(List.of(scenario), levels.or(List.of()), 1),
            (done, total, name) -> {});
    EngineNames names = new EngineNames(comparison.engines());
    for (ScenarioComparison compared : comparison.scenarios()) {
      for (LevelComparison level : compared.levels()) {
        EngineRun run = level.runs().get(0);
        if (run.trace() instanceof Trace.SetupRefused refused) {
          throw new ScriptException(
              scenario.file(),
              refused.line(),
              Wording.setupFailure(names.inSentence(engine.info()), refused));
        }
        if (json) {
          ServerExplainJson.of(compared, level, run).writeTo(console.out());
        } else {
          new ServerExplainPrinter(console.terminal(), names).print(compared, level, run);
          console.terminal().blankLine();
        }
        run.ran()
            .flatMap(Trace.Ran::endUnknown)
            .ifPresent(why -> console.warn("the run stopped early: " + why));
        run.race()
            .ifPresent(
                race ->
                    console.warn(
                        "timing decides this run; it went another way when it was repeated"));
      }
    }
    comparison
        .incompleteReasons()
        .forEach(reason -> console.error(Narrator.incompleteReason(reason)));
    return CommandSupport.status(comparison.incompleteReasons(), false);
  }

  private int explainModel(Scenario scenario, Engine engine) throws IOException {
    Script script = scenario.script();
    if (new Runner(engine, script).drive(Level.DEFAULT, noSteps -> {})
        instanceof Trace.SetupRefused refused) {
      throw new ScriptException(
          scenario.file(), refused.line(), Wording.setupFailure("the reference engine", refused));
    }
    SerializabilityChecker checker = new SerializabilityChecker(engine, script);
    Terminal terminal = console.terminal();
    for (Level level : levels.or(List.of(scenario.level()))) {
      Explanation explanation =
          Explainer.explain(
              script, level, json ? Explainer.Detail.COMPLETE : Explainer.Detail.READABLE);
      Verdict verdict = checker.decide(level, script.steps(), explanation.trace());
      if (json) {
        ExplainJson.of(scenario.name(), level, explanation, verdict).writeTo(console.out());
      } else {
        new ExplainPrinter(terminal)
            .print(
                scenario.description().title(),
                Stepper.of(new ExplainedRun(List.of(level), script, explanation, verdict)));
        terminal.blankLine();
      }
      explanation
          .trace()
          .endUnknown()
          .ifPresent(why -> console.warn("the run stopped early: " + why));
    }
    return ExitStatus.OK;
  }
}
