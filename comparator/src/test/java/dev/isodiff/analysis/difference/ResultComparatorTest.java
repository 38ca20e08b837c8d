package dev.isodiff.analysis.difference;

import static dev.isodiff.analysis.difference.ResultFixtures.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.generated.Labels;
import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.sql.ScenarioReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultComparatorTest {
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
    Script script =
        script("setup[mysql]: CREATE TABLE mutex (n int);\nA: CREATE TABLE Kept (n int);");
    Result.Rows empty = rows("n:INTEGER");

    assertThat(tables(script, Map.of(), Map.of("mutex", empty, "Kept", empty)))
        .isEqualTo(Map.of("mutex", Agreement.SAME, "kept", Agreement.DIFFERENT));
    assertThat(tables(script, Map.of("kept", empty), Map.of("Kept", empty)))
        .isEqualTo(Map.of("kept", Agreement.SAME));
  }

  @Test
  void rowsAreNotComparedWithABareSuccess() {
    assertThat(atLastStep("A: ANALYZE t;", new Result.Ok(), rows("n:INTEGER", "1")))
        .isEqualTo(Agreement.NOT_COMPARED);
    assertThat(atLastStep("A: ANALYZE t;", new Result.Ok(), new Result.Count(1)))
        .isEqualTo(Agreement.SAME);
  }

  private static Map<String, Agreement> tables(
      Script script, Map<String, Result.Rows> left, Map<String, Result.Rows> right) {
    return ResultComparator.of(script)
        .acrossEngines()
        .tables(endingWith(left), Provenance.NONE, endingWith(right), Provenance.NONE);
  }

  private static Trace.Ran endingWith(Map<String, Result.Rows> tables) {
    return new Trace.Ran(List.of(), new TreeMap<>(tables), Optional.empty(), false);
  }

  private static boolean sameAtLastStep(String text, Result left, Result right) {
    return atLastStep(text, left, right) == Agreement.SAME;
  }

  private static Agreement atLastStep(String text, Result left, Result right) {
    Script script = script(text);
    return ResultComparator.of(script)
        .acrossEngines()
        .results(
            script.steps().get(script.steps().size() - 1).sql(),
            new Matching.Side(left, Labels.NONE),
            new Matching.Side(right, Labels.NONE));
  }

  private static Script script(String text) {
    return ScenarioReader.read("test", text).script();
  }
}
