package dev.isodiff.analysis.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.Cases;
import dev.isodiff.testing.TestEngines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SerializabilityCheckerTest {
  private static final String LOST_UPDATE =
      """
      CREATE TABLE t (id int PRIMARY KEY, v int);
      INSERT INTO t VALUES (1, 100);
      A: BEGIN;
      B: BEGIN;
      A: SELECT v FROM t \\gset
      B: SELECT v FROM t \\gset
      A: UPDATE t SET v = :v - 30;
      B: UPDATE t SET v = :v - 50;
      A: COMMIT;
      B: COMMIT;
      """;

  static List<Arguments> cases() throws IOException {
    List<Arguments> cases =
        new ArrayList<>(Cases.in(SerializabilityCheckerTest.class, "verdicts.txt"));
    cases.addAll(Cases.in(SerializabilityCheckerTest.class, "generated-values.txt"));
    return cases;
  }

  @ParameterizedTest(name = "{0} on {1} at {2}")
  @MethodSource("cases")
  void givesTheVerdict(Script script, String engine, Level level, String expected) {
    String verdict = summary(judge(TestEngines.named(engine), script, level));
    // Where chance has a say, a replay may or may not happen to fit.
    if (expected.equals("not anomalous")) {
      assertThat(verdict).isNotEqualTo("anomalous");
    } else {
      assertThat(verdict).isEqualTo(expected);
    }
  }

  @Test
  void refutesEachOrderOfALostUpdateByTheSecondRead() {
    var verdict =
        (Verdict.Anomalous) judge(TestEngines.postgres(), LOST_UPDATE, Level.READ_COMMITTED);

    List<String> told = new ArrayList<>();
    for (Refutation refutation : verdict.refutations()) {
      var at = (Refutation.AtStep) refutation.contradiction();
      told.add(
          "%s: step %d saw %s, not %s"
              .formatted(
                  refutation.prefix().stream().map(CommittedTransaction::name).toList(),
                  at.step(),
                  ((Result.Rows) at.seen()).rows(),
                  ((Result.Rows) at.replayed()).rows()));
    }
    assertThat(told)
        .containsExactly(
            "[A, B]: step 4 saw [[100]], not [[70]]", "[B, A]: step 3 saw [[100]], not [[50]]");
  }

  @Test
  void aJudgeHandsItsReplaysOnOnlyToTheSameStatements() {
    Engine engine = TestEngines.reference();
    Script first = ScenarioReader.read("case", LOST_UPDATE).script();
    SerializabilityChecker checker = new SerializabilityChecker(engine, first);
    Map<String, String> verdicts = new LinkedHashMap<>();
    verdicts.put(LOST_UPDATE, "anomalous");
    verdicts.put(
        LOST_UPDATE
            .replace("B: SELECT v FROM t \\gset\n", "")
            .replace("B: UPDATE", "A: COMMIT;\nB: SELECT v FROM t \\gset\nB: UPDATE"),
        "serial A B");
    verdicts.put(LOST_UPDATE.replace("INSERT INTO t VALUES (1, 100);", ""), "serial A B");

    for (Map.Entry<String, String> expected : verdicts.entrySet()) {
      Script script = ScenarioReader.read("case", expected.getKey()).script();
      checker = checker.forScript(script, new Runner(engine, script));
      var ran = (Trace.Ran) Runner.run(engine, script, Level.READ_COMMITTED);
      assertThat(
              summary(
                  checker.check(Level.READ_COMMITTED, checker.observe(Level.READ_COMMITTED, ran))))
          .isEqualTo(expected.getValue());
    }
  }

  @Test
  void givesUpAmongTooManyOrders() {
    StringBuilder script = new StringBuilder("CREATE TABLE t (id int PRIMARY KEY, v int);\n");
    script.append("INSERT INTO t VALUES (1, 0);\nA: BEGIN;\nA: SELECT v FROM t;\n");
    script.append("B: UPDATE t SET v = 1;\nA: SELECT v FROM t;\nA: COMMIT;\n");
    for (int session = 1; session <= 6; session++) {
      script.append("S").append(session).append(": SELECT count(*) FROM t;\n");
    }

    assertThat(summary(judge(TestEngines.reference(), script.toString(), Level.READ_COMMITTED)))
        .isEqualTo("undecided too_many_orders");
  }

  @Test
  void judgesAScriptOfThousandsOfTransactions() {
    String script =
        "CREATE TABLE t (id int PRIMARY KEY, v int);\nINSERT INTO t VALUES (1, 0);\n"
            + "A: BEGIN;\nA: UPDATE t SET v = v + 1;\nB: SELECT v FROM t;\nA: COMMIT;\n"
                .repeat(2400);

    var verdict = (Verdict.Serial) judge(TestEngines.reference(), script, Level.READ_COMMITTED);

    assertThat(verdict.order()).hasSize(4800);
    assertThat(verdict.preventions()).startsWith(new Prevention.SnapshotRead(3, "B", "A"));
  }

  private static Verdict judge(Engine engine, String text, Level level) {
    return judge(engine, ScenarioReader.read("case", text).script(), level);
  }

  private static Verdict judge(Engine engine, Script script, Level level) {
    SerializabilityChecker checker = new SerializabilityChecker(engine, script);
    return checker.check(
        level, checker.observe(level, (Trace.Ran) Runner.run(engine, script, level)));
  }

  private static String summary(Verdict verdict) {
    if (verdict instanceof Verdict.Serial serial) {
      StringBuilder text = new StringBuilder("serial");
      serial.order().forEach(transaction -> text.append(' ').append(transaction.session()));
      for (Prevention prevention : serial.preventions()) {
        String means = prevention.getClass().getSimpleName().toLowerCase(Locale.ROOT);
        text.append(", ")
            .append(prevention instanceof Prevention.SnapshotRead ? "snapshot" : means);
        text.append(' ').append(prevention.step());
      }
      return text.toString();
    }
    return verdict instanceof Verdict.Undecided undecided
        ? "undecided " + undecided.cause().name().toLowerCase(Locale.ROOT)
        : "anomalous";
  }
}
