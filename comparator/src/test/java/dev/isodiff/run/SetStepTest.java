package dev.isodiff.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.paste.PasteReader;
import dev.isodiff.scenario.set.SetCommand;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.scenario.sql.ScenarioWriter;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.Traces;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SetStepTest {
  private static final String DRAW = "%1$s: \\set k random(1, 1000000000)\n%1$s: SELECT :k;\n";
  private static final String A = DRAW.formatted("A");
  private static final String B = DRAW.formatted("B");

  @Test
  void eachStepDrawsTheSameOnEveryEngineAndInEveryOrder() {
    List<String> inOrder = selected(run(TestEngines.reference(), A + A + B));

    assertThat(inOrder).hasSize(3).doesNotHaveDuplicates();
    assertThat(selected(run(TestEngines.postgres(), A + A + B))).isEqualTo(inOrder);
    assertThat(selected(run(TestEngines.mysql(), B + A + A)))
        .containsExactly(inOrder.get(2), inOrder.get(0), inOrder.get(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference", "postgres", "mysql"})
  void computesWithWhatWasReadAndTakesNoSnapshot(String engine) {
    String script =
        """
        CREATE TABLE t (v int);
        INSERT INTO t VALUES (1);
        A: BEGIN; \\set low -2 -- a note
        B: UPDATE t SET v = 20;
        A: SELECT v FROM t \\gset
        \\set v :v * \\
            :low + :client_id; SELECT 1-:v, :'v';
        A: \\set bad :v / 0
        A: SELECT :bad;
        B: \\set other :A.v + :client_id
        B: SELECT :other;
        """;

    assertThat(Traces.tell(run(TestEngines.named(engine), script)))
        .isEqualTo("2! 4=[[20]] 5! 6=[[41,-40]] 7=skipped 8=skipped 9! 10=[[-39]] t=[[20]]");
  }

  @Test
  void aRetryDrawsWhatTheFirstAttemptDidAndComputesAnew() {
    Trace.Ran ran =
        run(
            TestEngines.postgres(),
            """
            -- on-error: retry
            CREATE TABLE t (v bigint);
            INSERT INTO t VALUES (0);
            A: BEGIN;
            A: SELECT v FROM t \\gset
            A: \\set next :v + random(1, 1000000000)
            B: UPDATE t SET v = 5;
            A: UPDATE t SET v = :next;
            A: COMMIT;
            """);

    long drawn = SetCommand.valueIn(ran.steps().get(2).sql()).asLong();
    assertThat(ran.retries()).hasSize(1);
    assertThat(ran.finalTables().get("t").rows()).containsExactly(List.of("" + (drawn + 5)));
  }

  @Test
  void survivesWritingAndPasting() {
    Scenario scenario = ScenarioReader.read("test", A + B);

    for (String text : List.of(ScenarioWriter.write(scenario), "```sql\n" + A + B + "```\n")) {
      assertThat(PasteReader.read("test", "test", "", text).script().steps())
          .map(step -> step.sql().in(Flavor.base()).orElseThrow().sql())
          .containsExactly(
              "\\set k random(1, 1000000000)", "SELECT :k",
              "\\set k random(1, 1000000000)", "SELECT :k");
    }
  }

  private static Trace.Ran run(Engine engine, String script) {
    return (Trace.Ran)
        Runner.run(
            engine, PasteReader.read("test", "test", "", script).script(), Level.REPEATABLE_READ);
  }

  private static List<String> selected(Trace.Ran ran) {
    return ran.steps().stream()
        .flatMap(step -> step.result().stream())
        .filter(Result.Rows.class::isInstance)
        .map(Traces::tell)
        .toList();
  }
}
