package dev.isodiff.reference.types;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.reference.Connection;
import dev.isodiff.reference.Database;
import dev.isodiff.reference.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RecordedAnswersTest {
  @Test
  void everyExpressionGivesWhatPostgresGave() throws IOException {
    List<String> differences = new ArrayList<>();
    List<String> lines = recordedLines();
    try (Database database = Database.create();
        Connection connection = database.connect(Map.of("timezone", "America/New_York"))) {
      for (String line : lines) {
        String expression = line.substring(0, line.indexOf('\t'));
        String answer = answer(connection, expression);
        if (!line.equals(expression + '\t' + answer)) {
          differences.add("%n%s%n  but we gave %s".formatted(line, answer));
        }
      }
    }

    assertThat(lines).isNotEmpty();
    assertThat(differences).isEmpty();
  }

  private static List<String> recordedLines() throws IOException {
    try (InputStream in = RecordedAnswersTest.class.getResourceAsStream("answers.tsv")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("# "))
          .toList();
    }
  }

  private static String answer(Connection connection, String expression) {
    connection.send("SELECT pg_typeof(" + expression + "), " + expression);
    Response.Result result = connection.poll().orElseThrow().results().get(0);
    if (result instanceof Response.Failure failure) {
      return "!" + failure.sqlState() + " " + failure.message();
    }
    return result instanceof Response.Rows rows
        ? String.join(" ", rows.rows().get(0))
        : result.toString();
  }
}
