package dev.isodiff.report.json;

import static dev.isodiff.report.Runs.fixture;
import static dev.isodiff.report.Runs.onServers;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.isodiff.report.Runs;
import dev.isodiff.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pins format 1. A field may be added, so each check names only the fields that must be there. */
class ResultsJsonTest {
  private static JsonNode results;

  @BeforeAll
  static void run(@TempDir Path out) throws IOException {
    Path ends =
        Files.writeString(
            out.resolve("ends.sql"),
            """
            CREATE TABLE t (id int PRIMARY KEY, note varchar(9));
            INSERT INTO t VALUES (1, NULL);
            A: BEGIN;
            A: SELECT id, note FROM t FOR UPDATE;
            B: DELETE FROM t;
            B: SELECT 1;
            A[mysql]: SELECT 1;
            C: SELECT absent;
            """);
    assertThat(onServers(out, fixture("values/lost.sql"), ends).status()).isZero();
    results = Runs.results(out);
  }

  @Test
  void enginesAndRuns() throws IOException {
    assertHas("", "{'format': 1, 'gaps': []}");
    assertHas(
        "/engines/0",
        "{'id': 'postgres', 'product': 'PostgreSQL', 'source': 'url', 'default_level': 'read-committed'}");
    assertThat(results.at("/engines/1/version").asText()).matches("\\d+\\.\\d+\\.\\d+.*");
    assertHas(
        "/runs/0",
        """
        {'scenario': 'lost', 'engine': 'postgres', 'level': 'repeatable-read',
         'final': {'account': [['1', '70']], 'payout': [['30']]},
         'serializable': true, 'invariant_holds': true, 'failed_expectations': [], 'attempts': 1,
         'serial_order': [{'session': 'A', 'steps': [1, 3, 5, 7, 8]}]}
        """);
    assertHas("/runs/1", "{'engine': 'mysql', 'serializable': false, 'invariant_holds': false}");
    assertHas("/runs/2", "{'scenario': 'ends', 'level': 'default', 'invariant_holds': null}");
    assertThat(results.at("/runs/0/prevented_by").findValuesAsText("kind")).contains("abort");
    assertThat(results.at("/runs/1/contradictions")).hasSize(2);
  }

  @Test
  void steps() throws IOException {
    assertHas(
        "/runs/0/steps/0",
        "{'step': 1, 'session': 'A', 'sql': 'BEGIN', 'outcome': 'ok', 'waited': false, 'blocked_by': [], 'finished_after': 1}");
    assertHas(
        "/runs/0/steps/5",
        "{'outcome': 'error', 'waited': true, 'blocked_by': ['A'], 'finished_after': 8}");
    assertHas(
        "/runs/0/steps/5/error",
        "{'kind': 'serialization-failure', 'sqlstate': '40001', 'code': null, 'message': 'could not serialize access due to concurrent update'}");
    assertHas("/runs/1/steps/5", "{'outcome': 'count', 'count': 1}");
    assertHas(
        "/runs/2/steps/1", "{'outcome': 'rows', 'columns': ['id', 'note'], 'rows': [['1', null]]}");
    assertHas("/runs/2/steps/2", "{'outcome': 'unfinished', 'waited': true, 'blocked_by': ['A']}");
    assertHas("/runs/2/steps/3", "{'outcome': 'unfinished', 'waited': false, 'queued': true}");
    assertHas("/runs/2/steps/4", "{'outcome': 'skipped', 'waited': false}");
    assertHas("/runs/3/steps/5/error", "{'kind': 'undefined-object', 'code': 1054}");
    assertThat(results.at("/runs/2/steps/2").has("finished_after")).isFalse();
    assertThat(results.at("/runs/2/steps/4").has("finished_after")).isFalse();
  }

  @Test
  void differences() throws IOException {
    assertHas(
        "/differences/0",
        "{'scenario': 'lost', 'level': 'repeatable-read', 'engines': ['postgres', 'mysql'], 'rank': 'error', 'step': 6}");
    assertHas("/differences/2", "{'rank': 'data', 'table': 'account'}");
    assertThat(results.get("differences")).hasSize(4);
  }

  @Test
  void theManualNamesEveryField() throws IOException {
    String manual = Files.readString(Checkout.home().resolve("docs/json.md"));
    Set<String> fields = new TreeSet<>();
    collectFields(results, fields);

    assertThat(fields).allSatisfy(field -> assertThat(manual).contains("`" + field + "`"));
  }

  private static void collectFields(JsonNode node, Set<String> fields) {
    if (node.isArray()) {
      node.forEach(element -> collectFields(element, fields));
    }
    for (var field : node.properties()) {
      fields.add(field.getKey());
      if (!field.getKey().equals("final")) {
        collectFields(field.getValue(), fields);
      }
    }
  }

  private static void assertHas(String pointer, String expected) throws IOException {
    for (var field : new ObjectMapper().readTree(expected.replace('\'', '"')).properties()) {
      assertThat(results.at(pointer).get(field.getKey()))
          .as(pointer + "/" + field.getKey())
          .isEqualTo(field.getValue());
    }
  }
}
