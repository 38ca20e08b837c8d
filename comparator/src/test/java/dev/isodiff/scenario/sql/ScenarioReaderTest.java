package dev.isodiff.scenario.sql;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.family.mysql.MysqlDialect;
import dev.isodiff.scenario.AnomalyProbe;
import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.Expectation;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.VersionRange;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioReaderTest {
  @Test
  void takesStatementsBeforeTheFirstLabelAsTheSetup() {
    Scenario scenario =
        read(
            """
            CREATE TABLE t (
              v text -- a ; here ends nothing
            ); INSERT INTO t VALUES ('a;
            B: b;');
            A: BEGIN; SELECT $$;$$;
            SELECT /* ; */ 2;
            B:
              COMMIT
            """);
    assertThat(Outline.setup(scenario))
        .containsExactly(
            "CREATE TABLE t (\n  v text -- a ; here ends nothing\n)",
            "INSERT INTO t VALUES ('a;\nB: b;')");
    assertThat(Outline.steps(scenario))
        .containsExactly("A: BEGIN", "A: SELECT $$;$$", "A: SELECT /* ; */ 2", "B: COMMIT");
    assertThat(scenario.script().steps())
        .extracting(step -> step.sql().in(MysqlDialect.FLAVOR).orElseThrow().line())
        .containsExactly(5, 5, 6, 8);
  }

  @Test
  void givesTaggedLinesToTheirSessions() {
    Scenario scenario =
        read(
            """
            create table t1 (v int); -- t1 is the only table
            -- T1 goes first
            begin; select 1; -- T1. Reads
            update t1
              set v = 2; -- T2, waits
            select 3 -- T1
              from t1;
            select 4; -- either. Shows 2
            commit; /* T2 */
            rollback --t10
            """);
    assertThat(Outline.setup(scenario)).hasSize(1);
    assertThat(Outline.steps(scenario))
        .containsExactly(
            "T1: begin",
            "T1: select 1",
            "T2: update t1\n  set v = 2",
            "T1: select 3 -- T1\n  from t1",
            "T1: select 4",
            "T2: commit",
            "T10: rollback");
    assertThat(Outline.notes(scenario).stream().flatMap(List::stream))
        .containsExactly("Reads", "waits", "either. Shows 2");
  }

  @Test
  void prefersALabelToATag() {
    Scenario scenario = read("T2: BEGIN; SELECT 1; -- T1 holds the lock");
    assertThat(Outline.steps(scenario)).containsExactly("T2: BEGIN", "T2: SELECT 1");
    assertThat(Outline.notes(scenario).get(1)).containsExactly("T1 holds the lock");
  }

  @Test
  void pairsAdjacentDialectLinesOfOneSession() {
    Scenario scenario =
        read(
            """
            setup[mysql]: m0;
            setup[postgres]: p0;
            A[postgres]: p1;
            -- A comment does not part them.
            A[mysql]: m1 'it\\'s;' `a;b`;
            A[postgres]: p2;
            B[mysql]: m3;

            B[postgres]: p4;
            B[postgres]: p5; p6;
            B[mysql]: m5; m6; m7;
            both;
            """);
    assertThat(Outline.setup(scenario)).containsExactly("[postgres] p0 [mysql] m0");
    assertThat(Outline.steps(scenario))
        .containsExactly(
            "A: [postgres] p1 [mysql] m1 'it\\'s;' `a;b`",
            "A: [postgres] p2",
            "B: [mysql] m3",
            "B: [postgres] p4",
            "B: [postgres] p5 [mysql] m5",
            "B: [postgres] p6 [mysql] m6",
            "B: [mysql] m7",
            "B: both");
  }

  @Test
  void keepsTheBodyOfARoutineWhole() {
    String trigger =
        """
        CREATE TRIGGER g BEFORE INSERT ON t FOR EACH ROW BEGIN
          IF 1 THEN SET @a = CASE WHEN 1 THEN 2 END; END IF;
          again: LOOP LEAVE again; END LOOP;
        END\
        """;
    String function = "CREATE FUNCTION f() RETURNS int BEGIN ATOMIC SELECT 1; END";
    Scenario scenario =
        read("setup[postgres]: " + function + ";\nsetup[mysql]: " + trigger + ";\nA: BEGIN; END;");
    assertThat(Outline.setup(scenario))
        .containsExactly("[postgres] " + function + " [mysql] " + trigger);
    assertThat(Outline.steps(scenario)).containsExactly("A: BEGIN", "A: END");
  }

  @Test
  void endsAStatementAtGset() {
    Scenario scenario =
        read(
            """
            A: SELECT 1 AS a \\gset
            SELECT :a AS b \\GSET;
            SELECT 1 AS c; \\gset old_ -- with a prefix
            B: SELECT * FROM t \\gset
            B: SELECT :anything, :a.OLD_C;
            """);
    assertThat(Outline.steps(scenario))
        .containsExactly(
            "A: SELECT 1 AS a -> *",
            "A: SELECT :a AS b -> *",
            "A: SELECT 1 AS c -> old_*",
            "B: SELECT * FROM t -> *",
            "B: SELECT :anything, :a.OLD_C");
  }

  @Test
  void readsTheHeader() {
    Scenario scenario =
        read(
            """
            -- title: Two: a story
            -- level: repeatable-read
            -- anomaly: G-single, writing
            -- fixed-by: one, two.sql
            -- schedule: R1(x) W2(x)
            -- invariant: SELECT a
            --   FROM t;
            -- invariant: SELECT b
            -- invariant[mysql]: SELECT c
            -- First line,
            -- second line.
            --
            -- Another paragraph.
            A: BEGIN;
            """);
    Description description = scenario.description();
    assertThat(scenario.level()).isEqualTo(Level.REPEATABLE_READ);
    assertThat(description.title()).isEqualTo("Two: a story");
    assertThat(description.anomaly()).contains(new AnomalyProbe("G-single", true));
    assertThat(description.fixedBy()).containsExactly("one", "two");
    assertThat(description.schedule().orElseThrow().sql()).isEqualTo("R1(x) W2(x)");
    assertThat(description.paragraphs())
        .containsExactly("First line, second line.", "Another paragraph.");
    assertThat(scenario.script().invariant().map(Outline::of))
        .contains("[postgres] SELECT (SELECT a\nFROM t) AND (SELECT b) [mysql] SELECT c");
  }

  @Test
  void givesEachNoteToTheStepThatItIsAbout() {
    Scenario scenario =
        read(
            """
            A: one; -- beside one
            -- above two
            B: two;
            -- below two

            /* above three */
            A: three;
            -- last
            """);
    assertThat(Outline.notes(scenario))
        .containsExactly(
            List.of("beside one"),
            List.of("above two", "below two"),
            List.of("above three", "last"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "note: this waits",
        "Expected: B to be rather surprised",
        "expect trouble here",
        "Anomaly: the total is wrong",
        "Schedule: A goes first",
        "fixed by: taking a lock",
        "isolation: what this is about",
        "B: COMMIT;",
        "see https://example.org"
      })
  void leavesAnOrdinaryCommentANote(String comment) {
    assertThat(Outline.notes(read("A: BEGIN;\n-- " + comment))).containsExactly(List.of(comment));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          waits, error serialization-failure  | waits, error serialization-failure
          BLOCKS, then Error: Unique_Violation | waits, error unique-violation
          doesn't wait and succeeds            | no wait, ok
          deadlock                             | error deadlock
          fails with 40p01                     | error 40P01
          error 1213                           | error 1213
          count = 2                            | count 2
          1 row                                | count 1
          empty.                               | no rows
          (1, 'a, (b)''s'), (-2.5, null), waits | rows (1, 'a, (b)''s'), (-2.5, NULL), waits
          row (t, 2024-01-31, 'NULL')          | rows ('t', '2024-01-31', 'NULL')
          waits, unfinished                    | waits, unfinished
          skipped -- as its variable is unset  | skipped
          """)
  void understandsEachSpellingOfAClaim(String written, String meant) {
    Expectation expectation = read("A: one;\nB: two;\n-- expect: " + written).expectations().get(0);
    assertThat(expectation.step()).isEqualTo(2);
    assertThat(expectation.claims().stream().map(Expectation.Claim::written).collect(joining(", ")))
        .isEqualTo(meant);
  }

  @Test
  void takesAnExpectationBesideItsStep() {
    assertThat(read("A: one; -- expect[mysql]: ok\nB: two;").expectations())
        .containsExactly(
            new Expectation(
                1,
                1,
                Optional.of(MysqlDialect.FLAVOR),
                VersionRange.ANY,
                List.of(new Expectation.Succeeds())));
  }

  @Test
  void readsAPastedScriptAsTheCleanOne() {
    Scenario clean =
        read(
            """
            -- level: repeatable-read
            -- invariant: SELECT true
            setup[mysql]: SELECT 0;
            Zoë: SELECT 'a\u00A0b', 1;
            Zoë[postgres]: SELECT 2;
            -- expect: no wait
            """);
    Scenario pasted =
        read(
            """
            --\u00A0LEVEL :\tRepeatable\u00A0Read
            --Invariant:\u00A0SELECT\u00A0true;
            SETUP [MySQL]: SELECT 0;;
            \u00A0Zoë\u00A0:\u00A0SELECT\u00A0'a\u00A0b',\u202F1\u200B;
            \tZOË[PostgreSQL]:SELECT 2
            -- EXPECT: No\u00A0Wait
            """);
    assertThat(Outline.behaviour(pasted)).isEqualTo(Outline.behaviour(clean));
  }

  private static Scenario read(String text) {
    return ScenarioReader.read("s", text);
  }
}
