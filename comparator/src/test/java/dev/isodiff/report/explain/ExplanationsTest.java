package dev.isodiff.report.explain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.explain.ExplainedRun;
import dev.isodiff.analysis.explain.Explainer;
import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.analysis.verdict.SerializabilityChecker;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.reference.EngineEvent;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.load.Catalogue;
import dev.isodiff.testing.Cases;
import dev.isodiff.testing.TestEngines;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ExplanationsTest {
  static List<Arguments> cases() throws IOException {
    return Cases.in(ExplanationsTest.class, "explanations.txt");
  }

  @ParameterizedTest(name = "{0} {3}")
  @MethodSource("cases")
  void says(Script script, String engine, Level level, String expected) {
    Explanation explanation = Explainer.explain(script, level, Explainer.Detail.READABLE);
    Verdict verdict =
        new SerializabilityChecker(TestEngines.named(engine), script)
            .decide(level, script.steps(), explanation.trace());
    StringWriter out = new StringWriter();
    new ExplainPrinter(new Terminal(new PrintWriter(out), 500, false))
        .print("title", Stepper.of(new ExplainedRun(List.of(level), script, explanation, verdict)));

    assertThat(out.toString().replaceAll(" +", " ")).contains(expected);
  }

  @Test
  void theCatalogueTriggersEachRule() {
    Set<String> seen = new TreeSet<>();
    for (Scenario scenario : Catalogue.scenarios()) {
      for (EngineEvent.TableRead read :
          Explainer.explain(scenario.script(), scenario.level(), Explainer.Detail.READABLE)
              .events(EngineEvent.TableRead.class)) {
        read.checks().forEach(it -> seen.add(it.rule() + (it.visible() ? " yes" : " no")));
      }
    }

    assertThat(seen)
        .contains(
            "1 no", "2 yes", "3 no", "4 no", "5 no", "6 yes", "7 no", "8 yes", "9 yes", "10 no");
  }
}
