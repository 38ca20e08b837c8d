package dev.isodiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.isodiff.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandTest {
  private static final String SETUP =
      "CREATE TABLE t (id int PRIMARY KEY, v int); INSERT INTO t VALUES (1, 0), (2, 0);\n";

  @TempDir Path folder;

  private String file(String script) throws IOException {
    return Files.writeString(folder.resolve("case.sql"), script).toString();
  }

  private JsonNode json(String script, String level) throws IOException {
    Cli.Output output = Cli.run("explain", file(script), "--json", "-l", level);
    assertThat(output.status()).as(output.err()).isZero();
    return new ObjectMapper().readTree(output.out());
  }

  /** For each step, its snapshot and then each version's line, + or -, and rule. */
  private static List<String> sights(JsonNode explanation) {
    return explanation
        .get("steps")
        .valueStream()
        .map(
            step ->
                step.get("snapshot").asText()
                    + step.get("visibility")
                        .valueStream()
                        .map(
                            it ->
                                " "
                                    + it.get("ctid").asText()
                                    + (it.get("visible").asBoolean() ? "+" : "-")
                                    + it.get("rule"))
                        .collect(Collectors.joining()))
        .toList();
  }

  @Test
  void judgesEveryStoredVersionByTheTenRules() throws IOException {
    String steps =
        """
        A: BEGIN;
        A: UPDATE t SET v = 1 WHERE id = 1;
        A: UPDATE t SET v = 2 WHERE id = 1;
        A: SELECT v FROM t WHERE id = 2;
        C: BEGIN; INSERT INTO t VALUES (3, 0); ROLLBACK;
        B: BEGIN; SELECT * FROM t;
        A: COMMIT;
        B: SELECT * FROM t;
        C: SELECT * FROM t;
        """;

    assertThat(sights(json(SETUP + steps, "repeatable-read")))
        .containsExactly(
            "null",
            "102:102: (0,1)+6 (0,2)+6",
            "102:102: (0,1)-7 (0,2)+6 (0,3)+2",
            "102:102: (0,1)-7 (0,2)+6 (0,3)-3 (0,4)+2",
            "null",
            "102:102:",
            "null",
            "null",
            "102:104:102 (0,1)+8 (0,2)+6 (0,3)-4 (0,4)-4 (0,5)-1",
            "null",
            "102:104:102 (0,1)+9 (0,2)+6 (0,3)-5 (0,4)-5 (0,5)-1",
            "104:104: (0,1)-10 (0,2)+6 (0,3)-10 (0,4)+6 (0,5)-1");
  }

  @Test
  void aStatementThatWaitsOrIsQueuedKeepsItsOwnSnapshot() throws IOException {
    String steps =
        """
        A: BEGIN;
        A: UPDATE t SET v = 1 WHERE id = 1;
        B: UPDATE t SET v = 2 WHERE id = 1;
        B: SELECT * FROM t;
        A: COMMIT;
        """;
    JsonNode explanation = json(SETUP + steps, "read-committed");

    assertThat(sights(explanation).subList(2, 5))
        .containsExactly(
            "102:102: (0,1)+8 (0,2)+6 (0,3)-4",
            "104:104: (0,1)-10 (0,2)+6 (0,3)-10 (0,4)+6",
            "null");
    assertThat(explanation.at("/steps/2/sessions/1/waits_for")).hasToString("[\"A\"]");
    assertThat(explanation.at("/steps/4/rechecks/0"))
        .hasToString(
            "{\"step\":3,\"table\":\"t\",\"from\":\"(0,1)\",\"to\":\"(0,3)\",\"result\":\"still-matches\"}");
  }

  @Test
  void aWaitForATableLockComesBeforeTheSnapshotOnlyAtReadCommitted() throws IOException {
    String steps =
        """
        A: BEGIN; LOCK t; DELETE FROM t WHERE id = 1;
        B: SELECT * FROM t;
        A: COMMIT;
        """;

    assertThat(sights(json(SETUP + steps, "read-committed")).get(3))
        .isEqualTo("103:103: (0,1)-10 (0,2)+6");
    assertThat(sights(json(SETUP + steps, "repeatable-read")).get(3))
        .isEqualTo("102:102: (0,1)+9 (0,2)+6");
  }

  @Test
  void aTableThatIsReachedAfterAWaitIsJudgedThen() throws IOException {
    String steps =
        """
        A: SELECT pg_advisory_lock(1);
        B: SELECT pg_advisory_lock(1), (SELECT count(*) FROM t);
        A: INSERT INTO t VALUES (3, 0);
        A: SELECT pg_advisory_unlock(1);
        """;

    assertThat(sights(json(SETUP + steps, "read-committed")).get(1))
        .isEqualTo("102:102: (0,1)+6 (0,2)+6 (0,3)-5");
  }

  @Test
  void visibilityIsWholeAndCoversJustTheTablesRead() throws IOException {
    String script =
        SETUP
            + """
            CREATE TABLE big AS SELECT generate_series(1, 1500) AS n;
            CREATE TABLE child (id int REFERENCES t);
            CREATE VIEW both_tables AS SELECT id FROM t JOIN big ON n = id;
            A: INSERT INTO child SELECT n FROM big WHERE n = 1;
            A: SELECT * FROM both_tables;
            A: INSERT INTO t SELECT id + 2, v FROM t;
            """;

    assertThat(
            json(script, "default")
                .get("steps")
                .valueStream()
                .map(it -> it.get("visibility").size()))
        .containsExactly(1500, 1502, 2);
  }

  @Test
  void namesTheCycleAndThePivot() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    JsonNode skew =
        mapper.readTree(Cli.run("explain", "g2-item-write-skew", "--json", "-l", "rr").out());
    JsonNode abort =
        mapper.readTree(Cli.run("explain", "g2-item-write-skew", "--json", "-l", "ser").out());

    assertThat(skew.at("/dependencies/cycle/class").asText()).isEqualTo("G2-item");
    assertThat(skew.get("serializable").asBoolean(true)).isFalse();
    assertThat(abort.at("/dependencies/cycle").isNull()).isTrue();
    assertThat(abort.findValuesAsText("abort")).containsExactly("needed");
  }

  @Test
  void printsEachLevelThatIsAskedFor() {
    Cli.Output output = Cli.run("explain", "p4-lost-update", "-l", "rc,rr");

    assertThat(output.status()).isZero();
    assertThat(output.out())
        .containsSubsequence("at read committed", "G-single", "at repeatable read", "No cycle");
  }

  @Test
  void refusesBadInput() throws IOException {
    Cli.Output levels = Cli.run("explain", "p4-lost-update", "--json", "-l", "all");
    Cli.Output setup = Cli.run("explain", file("\nINSERT INTO missing VALUES (1);\nA: SELECT 1;"));

    assertThat(levels.status()).isEqualTo(2);
    assertThat(levels.err()).contains("one level");
    assertThat(setup.status()).isEqualTo(2);
    assertThat(setup.err()).contains("case.sql:2", "\"missing\" does not exist");
    assertThat(levels.out() + setup.out()).isEmpty();
  }

  @Test
  void claimsNothingOnceAStatementIsUnsupported() throws IOException {
    Cli.Output output =
        Cli.run("explain", file(SETUP + "A: SELECT * FROM pg_stat_wal;\nA: SELECT 1;"));

    assertThat(output.err()).contains("stopped early");
    assertThat(output.out())
        .contains("not supported", "cannot tell")
        .doesNotContain("is serializable");
  }
}
