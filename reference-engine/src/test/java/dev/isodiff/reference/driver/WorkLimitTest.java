package dev.isodiff.reference.driver;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.isodiff.reference.Connection;
import dev.isodiff.reference.Database;
import dev.isodiff.reference.Response;
import dev.isodiff.reference.session.Instance;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Large statements end in an answer or at the limit of work, and an interrupt stops them. The limit
 * is lowered here, so that a quadratic pass over a list of 5,000 items goes past it.
 */
class WorkLimitTest {
  private static final long STEP_LIMIT = 10_000_000;
  private static final int ITEMS = 5000;
  private static final String COUNT = "SELECT count(*) FROM t WHERE ";
  private static final String ENDLESS =
      "SELECT count(*) FROM generate_series(1, 40000000) g WHERE " + list("g = -#", " OR ");

  private final Database database = new LocalDatabase(new Instance(100, 0, STEP_LIMIT));
  private final Connection session = database.connect(Map.of());

  @BeforeEach
  void createTable() {
    run(
        session,
        """
        CREATE TABLE t (id int PRIMARY KEY, v int); CREATE INDEX ON t (v);
        INSERT INTO t SELECT g, g FROM generate_series(1, 10) g
        """);
  }

  @AfterEach
  void close() {
    Thread.interrupted();
    database.close();
  }

  static Stream<Arguments> linear() {
    String series = "SELECT count(*) FROM generate_series(1, 10000) g WHERE g ";
    return Stream.of(
        argumentSet("OR", COUNT + list("id = #", " OR "), "10"),
        argumentSet("OR over two indexes", COUNT + list("id = -# OR v = #", " OR "), "10"),
        argumentSet("OR of ANDs", COUNT + list("(id = # AND v = #)", " OR "), "10"),
        argumentSet("AND", COUNT + list("id <> -#", " AND "), "10"),
        argumentSet("AND for an index", COUNT + list("id > -#", " AND "), "10"),
        argumentSet("IN", series + "IN (" + list("#", ",") + ")", "5000"),
        argumentSet("NOT IN", series + "NOT IN (" + list("#", ",") + ")", "5000"),
        argumentSet("NOT IN with null", series + "NOT IN (NULL," + list("#", ",") + ")", "0"),
        argumentSet(
            "IN for an index",
            "INSERT INTO t SELECT g FROM generate_series(11, 9000) g; SET enable_seqscan = off;"
                + (COUNT + "id IN (" + list("#", ",") + ")"),
            "5000"),
        argumentSet(
            "CASE", "SELECT sum(CASE id " + list("WHEN # THEN #", " ") + " END) FROM t", "55"),
        argumentSet("aggregates", "SELECT greatest(" + list("sum(#)", ",") + ") FROM t", "50000"),
        argumentSet("arrays", "SELECT a @> a FROM (SELECT ARRAY[" + list("#", ",") + "] a) x", "t"),
        argumentSet("zeros", "SELECT min_scale(1e20000 + 0.10)", "1"),
        argumentSet("digits", "SELECT repeat('12', 5000)::numeric % 1000", "212"),
        argumentSet("too many digits", "SELECT repeat('7', 9000000)::numeric", "22003"),
        argumentSet(
            "translate",
            "SELECT length(translate(repeat('ab', 99999), repeat('b', 99999), ''))",
            "99999"),
        argumentSet("a long literal pattern", "SELECT 'a' ~ repeat('a', 200000)", "f"));
  }

  @ParameterizedTest
  @MethodSource("linear")
  void aLongStatementIsAnswered(String sql, String answer) {
    assertThat(run(session, sql)).isEqualTo(answer);
  }

  static Stream<Arguments> excessive() {
    String text = "repeat('a', 100000)";
    String nearMiss = "repeat('a', 50000) || 'b'";
    String doubling = "SELECT id FROM t";
    for (int level = 0; level < 40; level++) {
      doubling = "SELECT DISTINCT id + id AS id FROM (" + doubling + ") x";
    }
    return Stream.of(
        argumentSet("the parser", "SELECT " + "(((((((((1))))))))),".repeat(60_000) + "1 1"),
        argumentSet("the binder", "WITH " + list("c# AS (SELECT)", ",", 50_000) + " SELECT"),
        argumentSet("the planner", COUNT + list("(id = # OR v = #)", " AND ")),
        argumentSet("a condition that doubles", "SELECT * FROM (" + doubling + ") y WHERE id = 1"),
        argumentSet("DDL", "ALTER TABLE t " + list("ADD CHECK (id <> -#)", ",")),
        argumentSet("a long condition on many rows", ENDLESS),
        argumentSet("LIKE", "SELECT " + text + " LIKE '%' || " + nearMiss),
        argumentSet("position", "SELECT position(" + nearMiss + " IN " + text + ")"),
        argumentSet("a regular expression", "SELECT repeat('a', 1000) ~ 'a*a*a*a*b'"),
        argumentSet(
            "backtracking that reads nothing",
            "SELECT 'x' ~ ('x' || repeat('(a?|b?)', 60) || '^')"),
        argumentSet("numerics", "SELECT count(exp(g + 5000.5)) FROM generate_series(1, 900) g"),
        argumentSet("sleeps", "SELECT count(pg_sleep(0.001)) FROM generate_series(1, 20000)"));
  }

  @ParameterizedTest
  @MethodSource("excessive")
  void tooMuchWorkIsRefusedByName(String sql) {
    assertThat(run(session, sql)).contains("more than 10,000,000 steps of work");
    assertThat(run(session, "SELECT 1")).isEqualTo("1");
  }

  /** Were the interrupt ignored, the statement would end at the limit, with a response. */
  @ParameterizedTest
  @MethodSource("excessive")
  void anInterruptStopsAStatementAndGivesNoResult(String sql) {
    Thread.currentThread().interrupt();

    assertThatThrownBy(() -> run(session, sql)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void anInterruptReachesAStatementThatHasWaited() {
    Connection holder = database.connect(Map.of());
    run(holder, "BEGIN; LOCK t");
    session.send("SELECT FROM t; " + ENDLESS);
    Thread.currentThread().interrupt();
    holder.close();

    assertThatThrownBy(session::poll).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void eachStatementOfARequestHasTheWholeLimit() {
    String third = "SELECT count(*) FROM generate_series(1, 500000);";

    assertThat(run(session, third.repeat(6))).isEqualTo("500000");
  }

  /** The item for each number from 1, which stands where it has a {@code #}. */
  private static String list(String item, String separator) {
    return list(item, separator, ITEMS);
  }

  private static String list(String item, String separator, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(number -> item.replace("#", Integer.toString(number)))
        .collect(joining(separator));
  }

  private String run(Connection connection, String sql) {
    connection.send(sql);
    while (!connection.hasResponse()) {
      database.advance(Duration.ofSeconds(1));
    }
    List<Response.Result> results = connection.poll().orElseThrow().results();
    Response.Result last = results.get(results.size() - 1);
    if (last instanceof Response.Rows rows) {
      return rows.rows().get(0).get(0);
    }
    return last instanceof Response.Failure failure ? failure.sqlState() : last.toString();
  }
}
