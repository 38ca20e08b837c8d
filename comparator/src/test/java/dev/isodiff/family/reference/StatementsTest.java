package dev.isodiff.family.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.Workspace;
import dev.isodiff.scenario.Level;
import dev.isodiff.testing.TestEngines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One session's requests, a line each, with real PostgreSQL as the judge of rows, column names and
 * kinds, messages, notices and the transaction's state.
 */
class StatementsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "queries.txt",
        "changes.txt",
        "schema.txt",
        "sessions.txt",
        "scans.txt",
        "routines.txt",
        "partitions.txt",
        "types-and-indexes.txt",
        "merge-windows-cursors.txt"
      })
  void answerAsOnPostgres(String resource) throws IOException {
    List<String> requests = Requests.in(resource);
    List<String> expected = answers(TestEngines.postgres(), requests);
    List<String> actual = answers(TestEngines.reference(), requests);

    List<String> mismatches = new ArrayList<>();
    for (int i = 0; i < requests.size(); i++) {
      if (!expected.get(i).equals(actual.get(i))) {
        mismatches.add(
            "%n%s%n  postgres:  %s%n  reference: %s"
                .formatted(requests.get(i), expected.get(i), actual.get(i)));
      }
    }
    assertThat(requests).hasSizeGreaterThan(50);
    assertThat(String.join("", mismatches)).isEmpty();
  }

  @Test
  void violatedConstraintsHavePostgresDetails() throws IOException {
    assertThat(details(TestEngines.reference()))
        .hasSize(9)
        .isEqualTo(details(TestEngines.postgres()));
  }

  private static List<String> details(Engine engine) throws IOException {
    List<String> details = new ArrayList<>();
    try (Workspace workspace = engine.open(Workspace.Purpose.SPEC)) {
      Session session = workspace.connect("A", Level.DEFAULT);
      for (String request : Requests.in("details.txt")) {
        if (workspace.execute(session, request).last() instanceof Result.Failure failure) {
          details.add(failure.detail().orElseThrow() + failure.hint().orElse(""));
        }
      }
    }
    return details;
  }

  private static List<String> answers(Engine engine, List<String> requests) {
    List<String> answers = new ArrayList<>();
    try (Workspace workspace = engine.open(Workspace.Purpose.SPEC)) {
      Session session = workspace.connect("A", Level.DEFAULT);
      for (String request : requests) {
        Reply reply = workspace.execute(session, request);
        answers.add(
            reply.results().stream().map(StatementsTest::tell).toList()
                + " "
                + session.takeNotices().stream()
                    .map(notice -> notice.severity() + ": " + notice.message())
                    .toList()
                + " "
                + reply.transaction());
      }
    }
    return answers;
  }

  private static String tell(Result result) {
    if (result instanceof Result.Rows rows) {
      return rows.columns().stream().map(column -> column.name() + ":" + column.kind()).toList()
          + "="
          + rows.rows();
    }
    return result instanceof Result.Failure failure
        ? failure.sqlState() + " " + failure.message()
        : result.toString();
  }
}
