package dev.isodiff.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Result;
import dev.isodiff.family.mysql.MysqlDialect;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.TestEngines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every recorded case at every level, several at once, against what the real servers did. */
class RecordedCasesTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @ParameterizedTest
  @CsvSource({
    "recorded-cases, 39, reference",
    "recorded-cases, 39, postgres",
    "recorded-cases, 39, mysql",
    "bug-reports, 13, reference",
    "bug-reports, 13, postgres",
    "bug-reports, 13, mysql"
  })
  void matchTheirRecordings(String folder, int cases, String id) throws Exception {
    Engine engine = TestEngines.named(id);
    List<Callable<List<String>>> runs = new ArrayList<>();
    for (Path recording : recordings(folder)) {
      Script script = asTheRecorderReadIt(recording);
      for (JsonNode run : JSON.readTree(recording.toFile()).get("runs")) {
        if (run.get("engine").asText().equals(engine.info().flavor().id())) {
          runs.add(() -> mismatches(recording.getFileName().toString(), engine, script, run));
        }
      }
    }
    assertThat(runs).hasSize(cases * 5);

    List<String> mismatches = new ArrayList<>();
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (Future<List<String>> found : threads.invokeAll(runs)) {
        mismatches.addAll(found.get());
      }
    } finally {
      threads.shutdown();
    }
    assertThat(mismatches).isEmpty();
  }

  /** The recorder paired two dialects' lines even across a blank line, which for us parts them. */
  private static Script asTheRecorderReadIt(Path recording) throws IOException {
    Path file = Path.of(recording.toString().replaceFirst("json$", "sql"));
    return ScenarioReader.read("case", Files.readString(file).replace("\n\n", "\n")).script();
  }

  private static List<Path> recordings(String folder) throws IOException {
    Path resources = Checkout.home().resolve("comparator/src/test/resources");
    try (Stream<Path> files = Files.list(resources.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
  }

  private static List<String> mismatches(String name, Engine engine, Script script, JsonNode run) {
    Level level = Level.parse(run.get("level").asText()).orElseThrow();
    Trace trace = Runner.run(engine, script, level);
    if (!(trace instanceof Trace.Ran ran)) {
      return List.of(name + ": " + trace);
    }
    List<String> mismatches = new ArrayList<>();
    for (JsonNode recorded : run.get("steps")) {
      StepTrace step = ran.steps().get(recorded.get("step").asInt() - 1);
      JsonNode seen = asRecorded(step, engine.info().dialect());
      if (!seen.equals(recorded)) {
        mismatches.add(
            "%s at %s: recorded %s, saw %s%n".formatted(name, level.id(), recorded, seen));
      }
    }
    return mismatches;
  }

  private static JsonNode asRecorded(StepTrace step, Dialect dialect) {
    ObjectNode node = JSON.createObjectNode();
    node.put("step", step.step()).put("session", step.session()).put("waited", step.waited());
    if (!(step.outcome() instanceof Outcome.Finished finished)) {
      return node.put(
          "outcome", step.outcome() instanceof Outcome.Skipped ? "skipped" : "unfinished");
    }
    node.put("finished_after", finished.finishedAfter());
    if (finished.result() instanceof Result.Rows rows) {
      node.put("outcome", "rows").set("rows", JSON.valueToTree(rows.rows()));
    } else if (finished.result() instanceof Result.Count count) {
      node.put("outcome", "count").put("count", (int) count.count());
    } else if (finished.result() instanceof Result.Failure failure) {
      ObjectNode error =
          node.put("outcome", "error").putObject("error").put("message", failure.message());
      if (dialect == MysqlDialect.INSTANCE) {
        error.put("code", failure.code().orElseThrow());
      } else {
        error.put("sqlstate", failure.sqlState());
      }
    } else {
      node.put(
          "outcome", finished.result() instanceof Result.Ok ? "ok" : finished.result().toString());
    }
    return node;
  }
}
