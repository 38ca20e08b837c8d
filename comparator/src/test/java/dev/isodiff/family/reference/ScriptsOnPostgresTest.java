package dev.isodiff.family.reference;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepListener;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.TestEngines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The output in the reference engine's script tests is that of real PostgreSQL. With {@code
 * -Disodiff.record=true} this writes it into them.
 */
class ScriptsOnPostgresTest {
  private static final Pattern STEP = Pattern.compile("(?ms)^[A-Z]: .*?;\n");

  static List<Named<Path>> scripts() throws IOException {
    Path folder = Checkout.home().resolve("reference-engine/src/test/resources/scripts");
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".sql"))
          .sorted()
          .map(file -> Named.of(folder.relativize(file).toString(), file))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void givesTheRecordedOutput(Path file) throws IOException {
    String input = Files.readString(file).replaceAll("(?m)^--> .*\n", "");
    Script script = ScenarioReader.read("script", input).script();
    // A trace lists everybody that a step ever waited for. The files show whom it waits for at
    // first.
    Map<Integer, List<Wait>> waits = new HashMap<>();
    StepListener listener =
        new StepListener() {
          @Override
          public void afterStep(int step, Workspace workspace, List<Wait> now) {
            waits.put(step, now);
          }
        };
    Trace trace = Runner.run(TestEngines.postgres(), script, Level.DEFAULT, listener);
    assertThat(trace).isInstanceOf(Trace.Ran.class);
    List<StepTrace> steps = ((Trace.Ran) trace).steps();

    Iterator<StepTrace> each = steps.iterator();
    String actual =
        STEP.matcher(input)
            .replaceAll(
                step ->
                    Matcher.quoteReplacement(
                        step.group() + outputAfter(each.next(), steps, waits)));

    if (Boolean.getBoolean("isodiff.record")) {
      Files.writeString(file, actual);
    }
    assertThat(actual).isEqualTo(Files.readString(file));
  }

  /** The output of the step itself, and then that of the waiting steps which it lets finish. */
  private static String outputAfter(
      StepTrace step, List<StepTrace> steps, Map<Integer, List<Wait>> waits) {
    List<String> lines = new ArrayList<>();
    if (step.waited()) {
      lines.add(
          "waits for "
              + waits.get(step.step()).stream()
                  .filter(wait -> wait.session().equals(step.session()))
                  .flatMap(wait -> wait.blockedBy().stream())
                  .sorted()
                  .collect(joining(", ")));
    } else {
      lines.addAll(outputOf(step));
    }
    for (StepTrace waiter : steps) {
      if (waiter.waited()
          && waiter.outcome() instanceof Outcome.Finished end
          && end.finishedAfter() == step.step()) {
        lines.add(waiter.session() + " resumes");
        outputOf(waiter).forEach(line -> lines.add("  " + line));
      }
    }
    return lines.stream().map(line -> "--> " + line + "\n").collect(joining());
  }

  private static List<String> outputOf(StepTrace step) {
    Result result = ((Outcome.Finished) step.outcome()).result();
    if (result instanceof Result.Rows rows) {
      return rows.rows().isEmpty()
          ? List.of("no rows")
          : rows.rows().stream().map(ScriptsOnPostgresTest::format).toList();
    }
    if (result instanceof Result.Count count) {
      return List.of("count " + count.count());
    }
    if (result instanceof Result.Failure failure) {
      return List.of("error " + failure.sqlState() + ": " + failure.message());
    }
    return result instanceof Result.Ok ? List.of() : List.of(result.toString());
  }

  private static String format(List<String> row) {
    return row.stream().map(value -> requireNonNullElse(value, "NULL")).collect(joining(" | "));
  }
}
