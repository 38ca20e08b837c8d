package dev.isodiff.family.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.Workspace;
import dev.isodiff.scenario.Level;
import dev.isodiff.testing.TestEngines;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Generated expressions give the server's value, type, column name and error. */
class ExpressionsTest {
  private static final int CASES = Integer.getInteger("isodiff.expressions.cases", 40);
  private static final long SEED = Long.getLong("isodiff.expressions.seed", 1);
  private static final ExpressionTemplates TEMPLATES = new ExpressionTemplates();

  private static Client postgres;
  private static Client reference;

  private record Client(Workspace workspace, Session session) {
    static Client in(Workspace workspace) {
      Client client = new Client(workspace, workspace.connect("A", Level.DEFAULT));
      assertThat(client.run("SET TIME ZONE 'America/New_York'")).isInstanceOf(Result.Ok.class);
      return client;
    }

    Result evaluate(String expression) {
      if (!expression.startsWith("CREATE")) {
        return run("SELECT " + expression + ", pg_typeof(" + expression + ")");
      }
      Result last = run("BEGIN; " + expression);
      run("ROLLBACK");
      return last;
    }

    private Result run(String sql) {
      return workspace.execute(session, sql).last();
    }
  }

  @BeforeAll
  static void connect() {
    postgres = Client.in(TestEngines.postgres().open(Workspace.Purpose.SCENARIO));
    reference = Client.in(TestEngines.reference().open(Workspace.Purpose.SCENARIO));
  }

  @AfterAll
  static void disconnect() {
    postgres.workspace().close();
    reference.workspace().close();
  }

  static List<String> templates() {
    return TEMPLATES.all();
  }

  @ParameterizedTest
  @MethodSource("templates")
  void agreesWithTheServer(String template) {
    Random random = new Random(SEED + template.hashCode());
    List<String> expressions =
        Stream.generate(() -> TEMPLATES.expand(template, random)).limit(CASES).distinct().toList();
    List<String> differences = new ArrayList<>();
    List<Result> compared = new ArrayList<>();
    for (String expression : expressions) {
      Result actual = reference.evaluate(expression);
      if (!(actual instanceof Result.Unsupported)) {
        Result expected = postgres.evaluate(expression);
        compared.add(expected);
        if (!actual.equals(expected)) {
          differences.add(
              "%n%s%n  postgres:  %s%n  reference: %s".formatted(expression, expected, actual));
        }
      }
    }

    assertThat(differences).isEmpty();
    assertThat(compared)
        .as("the cases that are supported")
        .hasSizeGreaterThan(expressions.size() / 2);
    assertThat(compared)
        .as("a case without an error")
        .hasAtLeastOneElementOfType(Result.Rows.class);
  }
}
