package dev.isodiff.analysis.difference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Engine;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.TestEngines;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpectationsTest {
  /** Each claim that is false on both engines is followed by a line that says so. */
  private static final String SCRIPT =
      """
      CREATE TABLE t (id int PRIMARY KEY, name varchar(9));
      INSERT INTO t VALUES (1, 'a'), (2, NULL);
      A: SELECT id, name FROM t;
      -- expect: ok, no wait, rows (2, NULL), (1.0, 'a')
      -- expect: rows (1, 'a')
      -- false
      -- expect: error
      -- false
      A: SELECT id, id > 1 FROM t ORDER BY id;
      -- expect: rows (1, false), (2, true)
      -- expect: rows (2, true), (1, false)
      -- false
      -- expect: rows (1), (2)
      -- false
      A: SELECT avg(id), now() > '2000-01-01' FROM t;
      -- expect: rows (1.5, true)
      -- expect: rows (2, true)
      -- false
      A: INSERT INTO t VALUES (1, 'b');
      -- expect: error unique-violation
      -- expect[postgres]: error 23505
      -- expect[mysql]: error 1062
      -- expect: error deadlock
      -- false
      -- expect: ok
      -- false
      A: BEGIN;
      A: DELETE FROM t;
      -- expect: count 2
      -- expect: count 1
      -- false
      -- expect: waits
      -- false
      B: DELETE FROM t;
      -- expect: waits, unfinished
      -- expect: ok
      -- false
      """;

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql"})
  void exactlyTheFalseLinesAreReported(String name) {
    Engine engine = TestEngines.named(name);
    Scenario scenario = ScenarioReader.read("claims", SCRIPT);
    Trace.Ran trace = (Trace.Ran) Runner.run(engine, scenario.script(), Level.DEFAULT);

    assertThat(Expectations.check(scenario, engine.info(), trace))
        .map(unmet -> SCRIPT.lines().toList().get(unmet.expectation().line()))
        .hasSize((int) SCRIPT.lines().filter("-- false"::equals).count())
        .containsOnly("-- false");
  }
}
