package dev.isodiff.api;

import static dev.isodiff.api.Sql.number;
import static dev.isodiff.api.Sql.transaction;
import static dev.isodiff.api.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.testing.TestServers;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Applications on plain JDBC. */
class ExperimentTest {
  static Experiment experiment(String server, String level) {
    return Isodiff.on(TestServers.named(server).url()).atLevel(level).experiment();
  }

  static Exploration twice(Experiment experiment, Callable<?> code) {
    return experiment.session("A", code).session("B", code).explore();
  }

  private static DataSource withStock(Experiment experiment) throws SQLException {
    DataSource db = experiment.dataSource();
    Sql.run(
        db,
        "CREATE TABLE stock (id int PRIMARY KEY, items int)",
        "INSERT INTO stock VALUES (1, 5)");
    return db;
  }

  private static int takeOne(DataSource db, String locking) throws SQLException {
    return transaction(
        db,
        connection -> {
          int items = number(connection, "SELECT items FROM stock WHERE id = ?" + locking, 1);
          return update(connection, "UPDATE stock SET items = ? WHERE id = ?", items - 1, 1);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql"})
  void findsALostUpdateAndShowsItsFixSafe(String server, @TempDir Path folder) throws Exception {
    List<String> before = TestServers.named(server).scratchSpace();
    try (Experiment experiment = experiment(server, "read-committed")) {
      DataSource db = withStock(experiment);
      Exploration lost = twice(experiment, () -> takeOne(db, ""));
      assertThatThrownBy(lost::assertSafe)
          .isInstanceOf(AssertionError.class)
          .hasMessageContainingAll(
              "Not safe",
              "SET items = 4 WHERE id = 1",
              "items=5",
              "Sql.java:",
              "stock now has (id=1, items=4)");
      assertThat(number(db, "SELECT items FROM stock")).isEqualTo(5);

      Exploration fixed = experiment.inOrder("A", "B", "A", "B", "B", "A");
      assertThat(fixed.isSafe()).isFalse();
      assertThat(fixed.toString()).contains("waits for A until step 5");

      lost.saveScenario(folder.resolve("lost.sql"));
      ScenarioRun saved =
          Isodiff.on(TestServers.named(server).url()).run(folder.resolve("lost.sql"));
      assertThat(saved.finalRows("stock")).containsExactly(List.of("1", "4"));

      twice(experiment, () -> takeOne(db, " FOR UPDATE")).assertSafe();
      experiment.inOrder("A", "B", "A", "B", "B", "A").assertSafe();
    }
    assertThat(before).containsAll(TestServers.named(server).scratchSpace());
  }

  @Test
  void theSameCodeIsSafeOnOneEngineAndNotOnTheOther(@TempDir Path folder) throws Exception {
    List<Exploration> found = new ArrayList<>();
    for (String server : List.of("postgres", "mysql")) {
      try (Experiment experiment = experiment(server, "repeatable-read")) {
        DataSource db = withStock(experiment);
        found.add(twice(experiment, () -> "<b>" + takeOne(db, "")));
      }
    }
    found.get(0).assertSafe();
    assertThat(found.get(1).toString()).startsWith("Not safe on MySQL");
    found.get(0).writeReport(folder.resolve("new/report.html"), found.get(1));
    assertThat(folder.resolve("new/report.html"))
        .content()
        .contains(
            "PostgreSQL", "serialization-failure", "MySQL", "Not safe", "returned &lt;b&gt;1");
  }

  @ParameterizedTest
  @CsvSource({"postgres, 'serial PRIMARY KEY'", "mysql, 'int AUTO_INCREMENT PRIMARY KEY'"})
  void findsAGetOrCreateRaceAndSeesThroughGeneratedValues(String server, String key)
      throws Exception {
    try (Experiment experiment = experiment(server, "read-committed")) {
      DataSource db = experiment.dataSource();
      Sql.run(
          db,
          "CREATE TABLE tag (id "
              + key
              + ", name varchar(9) UNIQUE, token char(36), made timestamp(6))");
      Sql.Work<Integer> find =
          connection -> number(connection, "SELECT id FROM tag WHERE name = 'x'");
      Sql.Work<Integer> create =
          connection ->
              update(
                  connection,
                  "INSERT INTO tag (name, token, made) VALUES ('x', ?, ?)",
                  UUID.randomUUID().toString(),
                  Timestamp.from(Instant.now()));
      Exploration race =
          twice(experiment, () -> transaction(db, it -> find.in(it) < 0 && create.in(it) == 1));
      assertThat(race.toString()).contains("Not safe", "unique-violation");

      Sql.Work<Integer> getOrCreate =
          connection -> {
            Savepoint savepoint = connection.setSavepoint();
            try {
              create.in(connection);
            } catch (SQLException taken) {
              connection.rollback(savepoint);
            }
            return find.in(connection);
          };
      twice(experiment, () -> transaction(db, getOrCreate)).assertSafe();
    }
  }

  @Test
  void findsAGapLockDeadlockThatReadCommittedAvoids() throws Exception {
    for (String level : List.of("repeatable-read", "read-committed")) {
      try (Experiment experiment = experiment("mysql", level)) {
        DataSource db = withStock(experiment);
        for (int id : List.of(7, 8)) {
          Sql.Work<Integer> add =
              connection ->
                  number(connection, "SELECT id FROM stock WHERE id = ? FOR UPDATE", id)
                      + update(connection, "INSERT INTO stock VALUES (?, 0)", id);
          experiment.session("S" + id, () -> transaction(db, add));
        }
        Exploration found =
            experiment.invariant(() -> number(db, "SELECT count(*) FROM stock") == 3).explore();
        if (level.equals("read-committed")) {
          found.assertSafe();
        } else {
          assertThat(found.toString()).contains("breaks the invariant", "deadlock", "waits for");
        }
      }
    }
  }

  @Test
  void whatCannotBeHeldStillIsNeverSafe() throws Exception {
    try (Experiment experiment = experiment("postgres", "read-committed")) {
      DataSource db = withStock(experiment);
      AtomicInteger counter = new AtomicInteger();
      Map<String, Callable<?>> cases = new LinkedHashMap<>();
      cases.put(
          "does not repeat itself", () -> takeOne(db, " FOR UPDATE") + counter.incrementAndGet());
      cases.put("sends no statement", () -> 1);
      cases.put("fails even when", () -> number(db, "SELECT 1 FROM missing"));
      cases.put(
          "changes a table's definition",
          () -> transaction(db, it -> update(it, "DROP TABLE stock")));
      cases.put(
          "on a Java lock that A holds",
          () -> {
            synchronized (counter) {
              return takeOne(db, "");
            }
          });
      cases.put(
          "is no session's",
          () -> {
            FutureTask<Integer> task = new FutureTask<>(() -> takeOne(db, ""));
            new Thread(task).start();
            return task.get();
          });
      cases.put(
          "without end",
          () -> {
            while (number(db, "SELECT items FROM stock") > 0) {
              Thread.onSpinWait();
            }
            return null;
          });
      cases.put(
          "A#2 waits for A",
          () -> transaction(db, it -> update(it, "UPDATE stock SET items = 0") + takeOne(db, "")));
      cases.forEach(
          (message, code) -> {
            Exploration found = twice(experiment, code);
            assertThat(found.toString()).startsWith("Undecided").contains(message);
            assertThat(found.isSafe()).isFalse();
          });
      twice(experiment, () -> takeOne(db, " FOR UPDATE")).assertSafe();
      assertThat(experiment.maxRuns(5).explore().toString())
          .startsWith("Undecided")
          .contains("5 runs");
    }
  }

  @Test
  void aSecondConnectionIsExploredOrderByOrder() throws Exception {
    try (Experiment experiment = experiment("postgres", "read-committed")) {
      DataSource db = withStock(experiment);
      Sql.Work<Integer> take =
          connection -> {
            int items = number(connection, "SELECT items FROM stock");
            Sql.run(db, "UPDATE stock SET items = " + (items - 1));
            return 0;
          };
      // Two sessions of three steps have 20 orders. In 8, one has written before the other reads.
      assertThat(twice(experiment, () -> transaction(db, take)).toString())
          .contains("Not safe", "12 of all 20 orders", "A#2");
    }
  }
}
