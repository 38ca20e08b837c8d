package dev.isodiff.cli;

import dev.isodiff.analysis.explain.ExplainedRun;
import dev.isodiff.analysis.explain.Explainer;
import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.analysis.verdict.SerializabilityChecker;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.Engine;
import dev.isodiff.family.Families;
import dev.isodiff.report.Wording;
import dev.isodiff.report.explain.ExplainJson;
import dev.isodiff.report.explain.ExplainPrinter;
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
    description = "Shows the reference engine's row versions, snapshots and locks after each step.",
    footer = {
      "Examples:",
      "  isodiff explain p4-lost-update",
      "  isodiff explain transfer.sql -l serializable",
      "  isodiff explain transfer.sql --json"
    })
final class ExplainCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "FILE",
      description = "A .sql or .spec file, or a name that 'isodiff list' shows.")
  private String file = "";

  @Mixin final LevelOptions levels = new LevelOptions();

  @Option(names = "--json", description = "Print JSON, for one level.")
  private boolean json;

  ExplainCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (json && levels.levels().size() > 1) {
      throw new UsageException("--json describes one run, so give it one level");
    }
    Scenario scenario = ScenarioLoader.loadOne(file);
    console.tellReading(scenario);
    Script script = scenario.script();
    Engine engine = Families.builtIn().create(Families.builtIn().id());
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
