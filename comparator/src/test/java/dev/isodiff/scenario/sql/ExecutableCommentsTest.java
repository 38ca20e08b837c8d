package dev.isodiff.scenario.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExecutableCommentsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "CREATE TABLE t (id int) /*!50100 PARTITION BY HASH (id)\nPARTITIONS 2 */",
        "SELECT * FROM t /*! FOR UPDATE */",
        "SELECT * FROM t /*M!100300 LOCK IN SHARE MODE */",
        "/*M!100100 SET STATEMENT max_statement_time = 1 FOR */ SELECT 1",
        "SELECT /*+ NO_INDEX(t) */ 1 FROM t",
        "/*+ SeqScan(t) */ SELECT 1 FROM t"
      })
  void keepsOneAtEitherEndOfAStatement(String sql) {
    Scenario scenario = read(sql + "; /* a note */\nA: " + sql + " /* a note */;\nB: " + sql);
    assertThat(Outline.setup(scenario)).containsExactly(sql);
    assertThat(Outline.steps(scenario)).containsExactly("A: " + sql, "B: " + sql);
  }

  @Test
  void givesAStatementThatIsAllCommentsToThoseWhoRunIt() {
    String trigger =
        "/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER x BEFORE INSERT ON t\n"
            + "FOR EACH ROW l: BEGIN SET NEW.a = 'it\\'s */'; # that's all\nEND */";
    Scenario scenario =
        read(
            """
            /*M!999999\\- enable the sandbox mode */
            /*!40101 SET NAMES utf8mb4 */;
            %s;;
            /*M!100616 SET NOTE_VERBOSITY=0 */;
            A: /*! SELECT 1 AS n */ \\gset
            A[postgres]: /*! a comment */ SELECT :n; /*! another */
            /*!80000 DO 1 */
            -- expect: ok
            B: END;
            """
                .formatted(trigger));
    assertThat(Outline.setup(scenario))
        .containsExactly(
            "[mysql] /*!40101 SET NAMES utf8mb4 */",
            "[mysql] " + trigger,
            "[mariadb] /*M!100616 SET NOTE_VERBOSITY=0 */");
    assertThat(Outline.steps(scenario))
        .containsExactly(
            "A: [mysql] /*! SELECT 1 AS n */ -> *",
            "A: [postgres] SELECT :n",
            "A: [mysql] /*!80000 DO 1 */",
            "B: END");
    assertThat(scenario.expectations().get(0).step()).isEqualTo(3);
  }

  @Test
  void keepsOneAtTheEndOfAnInvariant() {
    Scenario scenario = read("-- invariant: SELECT true /*! AND false */; -- why\nA: END;");
    assertThat(scenario.script().invariant().map(Outline::of))
        .contains("SELECT true /*! AND false */");
  }

  @Test
  void refusesOneThatNeverCloses() {
    assertThatThrownBy(() -> read("A: BEGIN;\nA[mysql]: /*!50003 SET a = 1;\nB: END;"))
        .hasMessageStartingWith("s:2: the comment that opens here is SQL to MySQL");
  }

  /** What is read must also survive being written. */
  private static Scenario read(String text) {
    Scenario scenario = ScenarioReader.read("s", text);
    assertThat(Outline.behaviour(ScenarioReader.read("s", ScenarioWriter.write(scenario))))
        .isEqualTo(Outline.behaviour(scenario));
    return scenario;
  }
}
