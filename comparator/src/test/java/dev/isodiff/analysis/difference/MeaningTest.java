package dev.isodiff.analysis.difference;

import static dev.isodiff.analysis.difference.Results.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Result;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.sql.ScenarioReader;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeaningTest {
  private static final String TABLES =
      """
      CREATE TABLE job (id int, added timestamp DEFAULT now(), done timestamp, n int);
      CREATE TABLE other (added int);
      CREATE TABLE log (n int, at timestamp);
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          n      ; DECIMAL     ; 2.5000                 ; DECIMAL   ; 2.5                        ; true
          n      ; INTEGER     ; 3                      ; DECIMAL   ; 3.0000                     ; true
          avg(n) ; DECIMAL     ; 2.6666666666666667     ; DECIMAL   ; 2.6667                     ; true
          avg(n) ; DECIMAL     ; 2.6666666666666667     ; DECIMAL   ; 2.6666                     ; false
          avg(n) ; DECIMAL     ; 10000000000000000      ; DECIMAL   ; 10000000000000000.3333     ; true
          7 / 2  ; INTEGER     ; 3                      ; DECIMAL   ; 3.5000                     ; false
          10 / 3 ; INTEGER     ; 3                      ; DECIMAL   ; 3.3333                     ; false
          n / 2  ; DECIMAL     ; 1.3                    ; DECIMAL   ; 1.25                       ; false
          n      ; DECIMAL     ; 1.2345                 ; DECIMAL   ; 1.23451                    ; false
          n      ; FLOAT       ; 1e+20                  ; FLOAT     ; 1e20                       ; true
          n      ; FLOAT       ; 0.33333334             ; FLOAT     ; 0.333333                   ; true
          n      ; FLOAT       ; 1000000                ; FLOAT     ; 1000001                    ; false
          n      ; TEXT        ; 1.0                    ; TEXT      ; 1                          ; false
          n      ; BOOLEAN     ; t                      ; INTEGER   ; 1                          ; true
          n      ; BOOLEAN     ; f                      ; INTEGER   ; 1                          ; false
          n      ; TEXT        ; t                      ; TEXT      ; 1                          ; false
          n      ; TEXT        ; NULL                   ; TEXT      ; ''                         ; false
          n      ; PADDED_TEXT ; 'a  '                  ; TEXT      ; a                          ; true
          n      ; TEXT        ; 'a  '                  ; TEXT      ; a                          ; false
          n      ; JSON        ; {"b":1.0,"a":[null]}   ; TEXT      ; {"a": [null], "b": 1}      ; true
          n      ; JSON        ; [1,2]                  ; JSON      ; [2, 1]                     ; false
          n      ; JSON        ; "1"                    ; JSON      ; 1                          ; false
          n      ; TIMESTAMP   ; 2020-01-02 03:04:05+00 ; TIMESTAMP ; 2020-01-02 03:04:05.000000 ; true
          n      ; TIMESTAMP   ; 2020-01-02 03:04:05.5  ; TIMESTAMP ; 2020-01-02 03:04:06        ; false
          n      ; BINARY      ; \\x00ff                ; BINARY    ; 0x00FF                     ; true
          n      ; BINARY      ; \\x6162                ; BINARY    ; ab                         ; true
          n      ; BINARY      ; \\x6162                ; BINARY    ; AB                         ; false
          n      ; BIT_STRING  ; 0101                   ; INTEGER   ; 5                          ; true
          n      ; BIT_STRING  ; 101                    ; INTEGER   ; 101                        ; false
          n      ; OTHER       ; 03:04:05.5             ; OTHER     ; 03:04:05.500               ; true
          n      ; OTHER       ; ''                     ; INTEGER   ; 0                          ; true
          """)
  void valuesAreComparedByMeaning(
      String item, String leftKind, String left, String rightKind, String right, boolean same) {
    Result one = rows("a:" + leftKind, left);
    Result other = rows("b:" + rightKind, right);
    String script = "A: SELECT " + item + ";";
    assertThat(sameAtLastStep(script, one, other)).isEqualTo(same);
    assertThat(sameAtLastStep(script, other, one)).isEqualTo(same);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          SELECT n FROM t                               ; true
          SELECT n FROM t order  by n                   ; false
          (SELECT n FROM t ORDER BY n)                  ; false
          SELECT n FROM (SELECT n FROM t ORDER BY n) s  ; true
          SELECT rank() OVER (ORDER BY n) FROM t        ; true
          SELECT n FROM t WHERE s = 'ORDER BY n'        ; true
          SELECT n FROM t /* ORDER BY n */              ; true
          SELECT n FROM t ORDER BY random()             ; true
          """)
  void rowOrderCountsOnlyUnderATopLevelOrderBy(String query, boolean same) {
    assertThat(
            sameAtLastStep(
                "A: " + query + ";", rows("n:INTEGER", "1", "2"), rows("n:DECIMAL", "2.0", "1.0")))
        .isEqualTo(same);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          SELECT id, g FROM t ORDER BY g               ; true
          SELECT * FROM t ORDER BY g DESC LIMIT 3      ; true
          SELECT id, g FROM t ORDER BY 2               ; true
          SELECT t.id, t.g FROM t ORDER BY t.g         ; true
          SELECT t.id, t.g FROM t, u ORDER BY u.g      ; false
          SELECT id, g FROM t ORDER BY g, id           ; false
          SELECT id, g FROM t ORDER BY g, hidden       ; false
          """)
  void rowsThatTieMayComeInAnyOrder(String query, boolean same) {
    String columns = "id:INTEGER,g:INTEGER";
    String script = "A: " + query + ";";
    Result.Rows seen = rows(columns, "1|5", "2|5", "3|6");

    assertThat(sameAtLastStep(script, seen, rows(columns, "2|5", "1|5", "3|6"))).isEqualTo(same);
    assertThat(sameAtLastStep(script, seen, rows(columns, "3|6", "1|5", "2|5"))).isFalse();
    assertThat(sameAtLastStep(script, seen, rows(columns, "1|5", "4|5", "3|6"))).isFalse();
  }

  @Test
  void duplicateRowsCount() {
    assertThat(
            sameAtLastStep(
                "A: SELECT n FROM t;",
                rows("n:INTEGER", "1", "1", "2"),
                rows("n:INTEGER", "1", "2", "2")))
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          A: SELECT now();                                                               # true
          A: SELECT floor(random() * 10);                                                # true
          A: SELECT pg_current_xact_id()::text;                                          # true
          A: SELECT 'now'::timestamp;                                                    # true
          A: SELECT max(added) FROM job;                                                 # true
          A: SELECT t FROM (SELECT now() AS t) s;                                        # true
          A: INSERT INTO job (id) VALUES (1) RETURNING added;                            # true
          A: UPDATE job SET n = 1, done = CURRENT_TIMESTAMP; SELECT done FROM job;       # true
          A: INSERT INTO log VALUES (1, now()); SELECT at FROM log;                      # true
          A: INSERT INTO log (at, n) SELECT added, n FROM job; SELECT at FROM log;       # true
          A: INSERT INTO log VALUES (1, now()); SELECT n FROM log;                       # false
          A: UPDATE job SET n = 1, done = now(); SELECT n FROM job;                      # false
          A: UPDATE job SET n = 2 WHERE added < now(); SELECT n FROM job;                # false
          A: SELECT count(added) FROM job;                                               # false
          A: SELECT added <= now() FROM job;                                             # false
          A: SELECT CASE WHEN added < now() THEN 1 ELSE 2 END FROM job;                  # false
          A: SELECT (SELECT n FROM job ORDER BY added LIMIT 1);                          # false
          A: SELECT added FROM other;                                                    # false
          A: SELECT 'now()';                                                             # false
          """)
  void onlyValuesFromAClockOrChanceAreNoDifference(String steps, boolean same) {
    assertThat(sameAtLastStep(TABLES + steps, rows("a:INTEGER", "7"), rows("a:INTEGER", "8")))
        .isEqualTo(same);
  }

  @Test
  void aClockValueIsFollowedThroughAVariable() {
    String script = "A: SELECT now() AS t \\gset\nA: SELECT :t;";
    assertThat(sameAtLastStep(script, rows("a:TEXT", "early"), rows("a:TEXT", "late"))).isTrue();
  }

  @Test
  void aClockColumnStillShowsNullAndWhatTheScriptWrote() {
    Meaning meaning = Meaning.of(script(TABLES + "A: UPDATE job SET added = '2001-01-01';"));
    String columns = "id:INTEGER,added:TIMESTAMP";
    Result.Rows table = rows(columns, "1|2030-01-01 10:00:00");

    assertThat(meaning.sameTable("job", table, rows(columns, "1|2030-01-01 10:00:09"))).isTrue();
    assertThat(meaning.sameTable("job", table, rows(columns, "2|2030-01-01 10:00:00"))).isFalse();
    assertThat(meaning.sameTable("job", table, rows(columns, "1|NULL"))).isFalse();
    assertThat(meaning.sameTable("job", table, rows(columns, "1|2001-01-01 00:00:00"))).isFalse();
  }

  @Test
  void errorsAreComparedByKind() {
    Result deadlock = new Result.Failure(ErrorKind.DEADLOCK, "40P01", OptionalInt.empty(), "a");
    Result onMysql = new Result.Failure(ErrorKind.DEADLOCK, "40001", OptionalInt.of(1213), "b");
    Result conflict =
        new Result.Failure(ErrorKind.SERIALIZATION_FAILURE, "40001", OptionalInt.empty(), "b");

    assertThat(sameAtLastStep("A: COMMIT;", deadlock, onMysql)).isTrue();
    assertThat(sameAtLastStep("A: COMMIT;", conflict, onMysql)).isFalse();
    assertThat(sameAtLastStep("A: COMMIT;", conflict, new Result.Ok())).isFalse();
  }

  @Test
  void aTableOnOneSideDiffersUnlessOnlyThatDialectKnowsIt() {
    Meaning meaning =
        Meaning.of(
            script("setup[mysql]: CREATE TABLE mutex (n int);\nA: CREATE TABLE Kept (n int);"));
    Result.Rows empty = rows("n:INTEGER");

    assertThat(meaning.tableDifferences(Map.of(), Map.of("mutex", empty, "Kept", empty)))
        .containsExactly(new Difference.InTable("kept"));
    assertThat(meaning.tableDifferences(Map.of("kept", empty), Map.of("Kept", empty))).isEmpty();
  }

  private static boolean sameAtLastStep(String text, Result left, Result right) {
    Script script = script(text);
    return Meaning.of(script)
        .sameResult(script.steps().get(script.steps().size() - 1), left, right);
  }

  private static Script script(String text) {
    return ScenarioReader.read("test", text).script();
  }
}
