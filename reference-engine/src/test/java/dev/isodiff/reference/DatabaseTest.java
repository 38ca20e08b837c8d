package dev.isodiff.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What PostgreSQL cannot judge: suspension, virtual time, copies and refusals. */
class DatabaseTest {
  private final Database database = Database.create();
  private final Connection first = database.connect(Map.of());
  private final Connection second = database.connect(Map.of());

  @AfterEach
  void close() {
    database.close();
  }

  /** The lengths lie on both sides of the points where the journal is cut and given up. */
  @ParameterizedTest
  @ValueSource(ints = {0, 60, 250})
  void whatAStatementDidBeforeItWaitedHappensOnce(int earlierRequests) {
    run(first, "CREATE TABLE t (id serial PRIMARY KEY, r float8 DEFAULT random())");
    run(first, "BEGIN; SELECT pg_advisory_xact_lock(1)");
    for (int i = 0; i < earlierRequests; i++) {
      run(first, "SELECT 1");
    }
    String drawn = run(second, "INSERT INTO t DEFAULT VALUES RETURNING r");

    second.send(
        "DROP TABLE IF EXISTS absent; INSERT INTO t DEFAULT VALUES RETURNING id, ctid, pg_advisory_lock(1) IS NULL");
    assertThat(second.blockers()).containsExactly(first.pid());
    assertThat(second.takeNotices()).hasSize(1);
    run(first, "COMMIT");

    assertThat(answer(second)).isEqualTo("[[2, (0,2), f]]");
    assertThat(run(first, "SELECT r FROM t WHERE id = 1")).isEqualTo(drawn);
  }

  /** Java's matcher recurses once for each repeat of a group. */
  @Test
  void anAnswerDoesNotDependOnTheCallersStack() throws InterruptedException {
    String deep = "SELECT repeat('ab', 1000) ~ '^(a|b)*$'";
    Thread caller = new Thread(null, () -> first.send(deep), "small stack", 200_000);
    caller.start();
    caller.join();

    assertThat(answer(first)).isEqualTo("[[t]]");
  }

  @Test
  void aWaitTimesOutOnlyWhenItsTimeHasPassed() {
    run(first, "SELECT pg_advisory_lock(1)");
    second.send("SET lock_timeout = '1h'; SELECT pg_advisory_lock(1)");

    database.advance(Duration.ofMinutes(59));
    assertThat(second.hasResponse()).isFalse();
    database.advance(Duration.ofMinutes(2));
    assertThat(answer(second)).isEqualTo("55P03");
  }

  @Test
  void aSleepIsNoWaitAndMovesTheClock() {
    first.send("SELECT pg_sleep(3600), clock_timestamp() - now()");
    assertThat(first.blockers()).isEmpty();

    database.advance(Duration.ofDays(1));
    assertThat(answer(first)).isEqualTo("[[, 01:00:00]]");
  }

  @Test
  void copiesOfAnImageDoNotMeet() {
    run(first, "CREATE TABLE t (id serial PRIMARY KEY, n int); INSERT INTO t (n) VALUES (0)");
    first.close();
    second.close();
    Database.Template template = database.toTemplate();

    for (int copy = 0; copy < 2; copy++) {
      Connection session = template.open().connect(Map.of());
      run(session, "UPDATE t SET n = n + 1; INSERT INTO t (n) VALUES (7)");
      assertThat(run(session, "SELECT * FROM t ORDER BY id")).isEqualTo("[[1, 1], [2, 7]]");
    }
  }

  @Test
  void aCachedPlanIsNotUsedForAnotherTableOfTheSameName() {
    run(first, "CREATE TABLE t (a int DEFAULT 1, b int DEFAULT 2); INSERT INTO t DEFAULT VALUES");
    assertThat(run(first, "SELECT a FROM t")).isEqualTo("[[1]]");
    run(
        first,
        "DROP TABLE t; CREATE TABLE t (b int DEFAULT 3, a int DEFAULT 4); INSERT INTO t DEFAULT VALUES");

    assertThat(run(first, "SELECT a FROM t")).isEqualTo("[[4]]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "SELECT 1 GROUP BY ROLLUP (1)|grouping sets",
        "SELECT * FROM pg_class|pg_class",
        "SET work_mem = '1GB'|work_mem",
        "CREATE TABLE t (a int); CREATE INDEX ON t USING brin (a)|brin",
        "SELECT count(*) FROM generate_series(1, 1e12::bigint)|50 million rows",
        "CREATE TABLE t AS SELECT repeat('x', 1000000) FROM generate_series(1, 1000)|300 MB",
        "CREATE FUNCTION f() RETURNS int LANGUAGE sql AS 'SELECT f()'; SELECT f()|20 deep"
      })
  void whatItLacksIsNamedAndLeavesItUsable(String sql, String named) {
    assertThat(run(first, sql)).startsWith("NotSupported").contains(named);
    assertThat(run(first, "SELECT 1")).isEqualTo("[[1]]");
  }

  private static String run(Connection session, String sql) {
    session.send(sql);
    return answer(session);
  }

  private static String answer(Connection session) {
    List<Response.Result> results = session.poll().orElseThrow().results();
    Response.Result last = results.get(results.size() - 1);
    if (last instanceof Response.Rows rows) {
      return rows.rows().toString();
    }
    return last instanceof Response.Failure failure ? failure.sqlState() : last.toString();
  }
}
