package dev.isodiff.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.Cases;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.Traces;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunnerTest {
  static List<Arguments> cases() throws IOException {
    return Cases.in(RunnerTest.class, "rules.txt");
  }

  @ParameterizedTest(name = "{0} on {1} at {2}")
  @MethodSource("cases")
  void followsTheRules(Script script, String engine, Level level, String expected) {
    assertThat(Traces.tell(Runner.run(TestEngines.named(engine), script, level)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference", "postgres", "mysql", "mariadb"})
  void passesOneRowAlongSixteenSessions(String engine) {
    StringBuilder script = new StringBuilder("CREATE TABLE t (id int PRIMARY KEY, v int);\n");
    script.append("INSERT INTO t VALUES (1, 0);\nS0: BEGIN;\nS0: UPDATE t SET v = v + 1;\n");
    for (int session = 1; session < 16; session++) {
      script.append("S").append(session).append(": UPDATE t SET v = v + 1;\n");
    }
    script.append("S0: COMMIT;\n");

    Trace.Ran ran = run(TestEngines.named(engine), script.toString());

    assertThat(ran.steps().subList(2, 17))
        .allMatch(StepTrace::waited)
        .allMatch(step -> ((Outcome.Finished) step.outcome()).finishedAfter() == 18);
    assertThat(ran.finalTables().get("t").rows()).containsExactly(List.of("1", "16"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference", "postgres", "mysql"})
  void saysWhenOneStepFreesSeveralWaiters(String engine) {
    String start =
        "CREATE TABLE t (id int PRIMARY KEY);\nA: BEGIN;\nA: INSERT INTO t VALUES (7);\n";
    String waiter = "B: INSERT INTO t VALUES (7);\n";

    assertThat(run(TestEngines.named(engine), start + waiter + "A: ROLLBACK;").freedTogether())
        .isFalse();
    assertThat(
            run(
                    TestEngines.named(engine),
                    start + waiter + waiter.replace('B', 'C') + "A: ROLLBACK;")
                .freedTogether())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "postgres | SELECT 1 / 0                       | 22012",
        "mysql    | INSERT INTO t VALUES (1000, 'a')   | 22003",
        "mysql    | INSERT INTO t VALUES (1, 'long')   | 22001",
        "mysql    | INSERT INTO t VALUES ('x', 'a')    | HY000",
        "mysql    | INSERT INTO t VALUES (NULL, 'a')   | 23000",
        "mysql    | SELECT * FROM missing              | 42S02"
      })
  void givesTheServersOwnSqlStateAndNoScratchName(String engine, String sql, String sqlState) {
    String script = "CREATE TABLE t (n decimal(2) NOT NULL, c varchar(1));\nA: " + sql + ";";

    var finished =
        (Outcome.Finished) run(TestEngines.named(engine), script).steps().get(0).outcome();

    Result.Failure failure = (Result.Failure) finished.result();
    assertThat(failure.sqlState()).isEqualTo(sqlState);
    assertThat(failure.message()).doesNotContain("isodiff_", "Data truncation");
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql", "mariadb"})
  void keepsNotices(String engine) {
    Trace.Ran ran = run(TestEngines.named(engine), "A: DROP TABLE IF EXISTS gone;\nA: SELECT 1;");

    assertThat(ran.steps().get(0).notices())
        .map(Notice::message)
        .singleElement()
        .asString()
        .contains("gone");
    assertThat(ran.steps().get(1).notices()).isEmpty();
  }

  @Test
  void tellsAListenerWhoWaitsAfterEachStep() {
    String script =
        """
        CREATE TABLE t AS SELECT 1 AS v;
        A: BEGIN;
        A: DELETE FROM t;
        B: DELETE FROM t;
        A: COMMIT;
        """;
    List<String> heard = new ArrayList<>();

    Runner.run(
        TestEngines.postgres(),
        ScenarioReader.read("test", script).script(),
        Level.DEFAULT,
        (step, workspace, waits) -> heard.add(step + ":" + waits.size()));

    assertThat(heard).containsExactly("1:0", "2:0", "3:1", "4:0");
  }

  private static Trace.Ran run(Engine engine, String script) {
    return (Trace.Ran)
        Runner.run(engine, ScenarioReader.read("test", script).script(), Level.DEFAULT);
  }
}
