package dev.isodiff.scenario.sql;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
  /** In these scripts ¶ stands for a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          SELECT 1;¶SELECT 2;                       | 2 | no step
          A: BEGIN¶-- note¶B: BEGIN;                | 1 | end it with a semicolon
          CREATE TABLE t (v int)¶A: BEGIN;          | 1 | end it with a semicolon
          select 1 -- T1¶select 2; -- T2            | 1 | tagged both T1 and T2
          A: BEGIN;¶B:¶A: COMMIT;                   | 2 | B: needs a statement
          A[oracle]: BEGIN;                         | 1 | unknown dialect "oracle"; write [postgres]
          A: BEGIN;¶setup[mysql]: SELECT 1;         | 2 | above the first step
          A: BEGIN;¶A: SELECT 'a;¶B: SELECT 'b';    | 2 | never closes
          A: SELECT 'a;¶-- B's turn¶B: SELECT 1;    | 1 | close the quote
          A: SELECT $x$ a $$;                       | 1 | end it with $x$
          A: BEGIN;¶/* a¶A: COMMIT;                 | 2 | end it with */
          A: SELECT¶‘a’;                            | 2 | curly quote
          A: SELECT 'a’;                            | 1 | curly quote
          A: SELECT 1;¶-- expect: rows (“a”)        | 2 | curly quote
          \\set x 1¶A: BEGIN;                       | 1 | make it a step
          \\pset x 1¶A: BEGIN;                      | 1 | only \\gset
          A: BEGIN;¶A: \\set x                      | 2 | a name and an expression
          A: \\set x 1 +¶A: BEGIN;                  | 1 | at the end of the line
          A: \\set x rand(1, 2)                     | 1 | no function "rand"
          A: \\set x random(5)                      | 1 | is 2, not 1
          A: \\set x :x + 1                         | 1 | A: \\set x ...
          A: \\set AUTOCOMMIT false                 | 1 | a setting of psql
          A: SELECT :client_id;                     | 1 | A: \\set client :client_id
          A: SELECT 1¶\\set x 1                     | 2 | with a semicolon
          A: SELECT 1 \\gest                        | 1 | only \\gset
          SELECT 1 AS a \\gset¶A: BEGIN;            | 1 | make it a step
          A: SELECT¶:a;                             | 2 | first write A: SELECT ... AS a \\gset
          A: SELECT count(*) AS a \\gset¶SELECT :b; | 2 | no earlier \\gset of A sets ":b"
          A: SELECT 1 AS a \\gset¶B: SELECT :a;     | 2 | write :A.a
          A: SELECT 1 AS a \\gset¶B: SELECT :C.a;   | 2 | no earlier \\gset of C
          -- levle: rr¶A: BEGIN;                    | 1 | write -- level:
          -- isolation: serializable¶A: BEGIN;      | 1 | write -- level:
          -- level serializable¶A: BEGIN;           | 1 | needs a colon
          -- level: snapshot¶A: BEGIN;              | 1 | write one of default, read-uncommitted
          -- level: rr¶-- level: rc¶A: BEGIN;       | 2 | a second level
          -- level[mysql]: rr¶A: BEGIN;             | 1 | the same for every engine
          -- on-error: retyr¶A: BEGIN;              | 1 | write continue, rollback or retry
          -- onerror: retry¶A: BEGIN;               | 1 | write -- on-error:
          -- on-error retry¶A: BEGIN;               | 1 | needs a colon
          -- on-error: retry¶A: COMMIT AND CHAIN;   | 2 | write a plain COMMIT
          -- invarient: SELECT true¶A: BEGIN;       | 1 | write -- invariant:
          -- invariant: balance > 0¶A: BEGIN;       | 1 | an invariant is a query
          -- invariant: SELECT 1; SELECT 2¶A: END;  | 1 | one query
          -- invariant: SELECT :a¶A: BEGIN;         | 1 | cannot use a session's variable
          -- expect: ok¶A: BEGIN;                   | 1 | below a step
          A: BEGIN;¶-- expcet: ok                   | 2 | write -- expect:
          A: BEGIN;¶-- expected: waits              | 2 | write -- expect:
          A: BEGIN;¶-- expect:                      | 2 | lacks a claim
          A: BEGIN;¶-- expect: wiats                | 2 | cannot expect "wiats"; write waits
          A: BEGIN;¶-- expect: count -1             | 2 | cannot expect
          A: BEGIN;¶-- expect: rows (1, 2           | 2 | closing bracket
          A: BEGIN;¶-- expect: error dedlock        | 2 | unknown error kind "dedlock"; write deadlock
          A: BEGIN;¶-- expect: error crash          | 2 | serialization-failure
          A: BEGIN;¶-- expect[sqlite]: ok           | 2 | unknown dialect
          """)
  void namesTheLineAndTheRemedy(String script, int line, String advice) {
    assertRefused(script.replace('¶', '\n'), line, advice);
  }

  @Test
  void namesCharactersThatCannotBeSeen() {
    assertRefused("A: BEGIN;\nB\u200B: BEGIN;", 2, "U+200B");
    assertRefused("A: BEGIN;\n\u001B[32mA: COMMIT;", 2, "U+001B");
  }

  @Test
  void takesSixteenSessionsAndNoMore() {
    assertThat(ScenarioReader.read("s", sessions(16)).script().sessions()).hasSize(16);
    assertRefused(sessions(17), 17, "limit of 16 sessions");
  }

  @Test
  void takesStepsUpToTheLimit() {
    String script = "A: SELECT 1;\n".repeat(ScriptLimits.STEPS);
    assertThat(ScenarioReader.read("s", script).script().steps()).hasSize(ScriptLimits.STEPS);
    assertRefused(script + "SELECT 1;", ScriptLimits.STEPS + 1, "limit of 10000 steps");
  }

  @Test
  void refusesAStatementPastTheLimit() {
    String tooLong = "SELECT " + "1".repeat(ScriptLimits.STATEMENT_CHARACTERS);
    assertRefused("A: BEGIN;\n" + tooLong, 2, "limit of 2000000 characters");
    assertRefused("A: BEGIN;\n-- invariant: " + tooLong, 2, "limit of 2000000 characters");
  }

  @Test
  void refusesMoreTokensThanTheLimit() {
    assertRefused("A: SELECT " + "(".repeat(ScriptLimits.TOKENS), 1, "limit of 1500000 words");
  }

  private static String sessions(int count) {
    return IntStream.range(0, count).mapToObj(n -> "S" + n + ": BEGIN;\n").collect(joining());
  }

  private static void assertRefused(String script, int line, String advice) {
    assertThatThrownBy(() -> ScenarioReader.read("s.sql", script))
        .isInstanceOf(ScriptException.class)
        .hasMessageStartingWith("s.sql:" + line + ": ")
        .hasMessageContaining(advice);
  }
}
