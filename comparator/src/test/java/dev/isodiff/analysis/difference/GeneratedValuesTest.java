package dev.isodiff.analysis.difference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.generated.ObservedRun;
import dev.isodiff.analysis.verdict.SerializabilityChecker;
import dev.isodiff.engine.Engine;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.testing.Cases;
import dev.isodiff.testing.TestEngines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares real runs that have keys, times and random values in them. */
class GeneratedValuesTest {
  static List<Arguments> cases() throws IOException {
    return Cases.in(GeneratedValuesTest.class, "generated-values.txt");
  }

  @ParameterizedTest(name = "{0} on {1} at {2}")
  @MethodSource("cases")
  void findsTheDifferences(Script script, String engines, Level level, String expected) {
    ObservedRun left = observe(engines.split("/", -1)[0], script, level);
    ObservedRun right = observe(engines.split("/", -1)[1], script, level);
    ResultComparator comparator = ResultComparator.of(script);

    RunDifferences found = comparator.compare(left, right);

    List<String> told = new ArrayList<>();
    found
        .differences()
        .forEach(
            it ->
                told.add(
                    name(it) + (comparator.differOnlyInKeys(it, left, right) ? " by keys" : "")));
    found.unknown().forEach(it -> told.add(name(it) + " not compared"));
    assertThat(told.isEmpty() ? "same" : String.join(", ", told)).isEqualTo(expected);
  }

  private static ObservedRun observe(String id, Script script, Level level) {
    Engine engine = TestEngines.named(id);
    Trace.Ran ran = (Trace.Ran) Runner.run(engine, script, level);
    assertThat(ran.steps())
        .as("the steps on %s", id)
        .allMatch(step -> step.failure().filter(failure -> !failure.kind().isConflict()).isEmpty());
    assertThat(ran.endUnknown()).isEmpty();
    return new SerializabilityChecker(engine, script).observe(level, ran);
  }

  private static String name(Difference place) {
    return place instanceof Difference.AtStep at
        ? "step " + at.step()
        : "table " + ((Difference.InTable) place).table();
  }
}
