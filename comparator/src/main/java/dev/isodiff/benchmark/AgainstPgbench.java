package dev.isodiff.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import dev.isodiff.benchmark.Measurement.Median;
import dev.isodiff.benchmark.Measurement.Threshold;
import dev.isodiff.benchmark.Measurement.Unit;
import dev.isodiff.provision.host.Programs;
import dev.isodiff.report.stress.StressJson;
import dev.isodiff.scenario.Level;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rows that hold {@code stress} against pgbench, on one script and one server. */
final class AgainstPgbench {
  private static final String CLIENTS = "4";
  private static final int MOST_ROUNDS = 5;
  private static final double LEAST_THROUGHPUT = 0.8;
  private static final double MOST_POINTS_APART = 5;

  /** As in TPC-B, every transaction updates the one branch. */
  private static final String SETUP =
      """
      CREATE TABLE account (id int PRIMARY KEY, balance bigint);
      CREATE TABLE teller (id int PRIMARY KEY, balance bigint);
      CREATE TABLE branch (id int PRIMARY KEY, balance bigint);
      CREATE TABLE history (teller int, account int, amount int, at timestamp);
      INSERT INTO account SELECT id, 0 FROM generate_series(1, 100000) AS id;
      INSERT INTO teller SELECT id, 0 FROM generate_series(1, 10) AS id;
      INSERT INTO branch VALUES (1, 0);
      ANALYZE account, teller, branch;
      """;

  /** pgbench's script as it stands, and a scenario's session once it has a label. */
  private static final String TRANSACTION =
      """
      \\set account random(1, 100000)
      \\set teller random(1, 10)
      \\set amount random(-5000, 5000)
      BEGIN;
      UPDATE account SET balance = balance + :amount WHERE id = :account;
      SELECT balance FROM account WHERE id = :account;
      UPDATE teller SET balance = balance + :amount WHERE id = :teller;
      UPDATE branch SET balance = balance + :amount WHERE id = 1;
      INSERT INTO history VALUES (:teller, :account, :amount, CURRENT_TIMESTAMP);
      COMMIT;
      """;

  private record Throughput(double perSecond, double failedPercent) {}

  private final SharedPostgres server;
  private final WorkDirectory workDirectory;
  private final Benchmark.Options settings;

  AgainstPgbench(SharedPostgres server, WorkDirectory workDirectory, Benchmark.Options settings) {
    this.server = server;
    this.workDirectory = workDirectory;
    this.settings = settings;
  }

  List<Measurement> measure() throws IOException, NoRatioException {
    List<Measurement> rows = new ArrayList<>();
    for (Level level : List.of(Level.READ_COMMITTED, Level.SERIALIZABLE)) {
      List<Throughput> ours = new ArrayList<>();
      List<Throughput> theirs = new ArrayList<>();
      while (ours.size() < Math.min(MOST_ROUNDS, settings.runs())) {
        ours.add(stress(level));
        theirs.add(pgbench(level));
      }
      String name = "`stress` at " + level.words();
      rows.add(
          new Measurement.Ratio(
              new Median(name, median(ours, Throughput::perSecond), ours.size()),
              new Median("pgbench", median(theirs, Throughput::perSecond), ours.size()),
              Unit.COMMITS_A_SECOND,
              Threshold.timesFaster(LEAST_THROUGHPUT)));
      // At read committed nothing can fail.
      if (level == Level.SERIALIZABLE) {
        rows.add(
            new Measurement.FailureRates(
                name,
                median(ours, Throughput::failedPercent),
                "pgbench",
                median(theirs, Throughput::failedPercent),
                ours.size(),
                MOST_POINTS_APART));
      }
    }
    return rows;
  }

  private static double median(List<Throughput> rounds, ToDoubleFunction<Throughput> figure) {
    return Stopwatch.median(rounds.stream().mapToDouble(figure));
  }

  private Throughput stress(Level level) throws IOException, NoRatioException {
    Program stress =
        workDirectory
            .isodiff(
                "`stress`",
                "stress",
                workDirectory.write("bank.sql", SETUP + "A: " + TRANSACTION).toString(),
                "-e",
                server.engine(),
                "-l",
                level.id(),
                "--clients",
                CLIENTS,
                "--seconds",
                seconds(),
                "-o",
                WorkDirectory.REPORT)
            .with(server.account());
    stress.run();
    JsonNode result = WorkDirectory.report(stress, StressJson.FILE).path("results").path(0);
    requireAllWritten(
        stress,
        result.path("committed").asLong(),
        result.path("table_rows").path("history").asLong());
    return new Throughput(
        result.path("per_second").asDouble(), 100 * result.path("failure_rate").asDouble());
  }

  private Throughput pgbench(Level level) throws IOException, NoRatioException {
    Program pgbench =
        workDirectory
            .program(
                "pgbench",
                List.of(
                    settings.pgbench().orElseThrow().toString(),
                    "--no-vacuum",
                    "--protocol=simple",
                    "--client=" + CLIENTS,
                    "--jobs=" + Runtime.getRuntime().availableProcessors(),
                    "--time=" + seconds(),
                    "--file=" + workDirectory.write("bank.pgbench", TRANSACTION),
                    server.uri()))
            .with(server.account())
            .with(
                Map.of(
                    "PGOPTIONS",
                    "-c default_transaction_isolation=" + level.words().replace(" ", "\\ "),
                    "LC_ALL",
                    "C"));
    try (Connection connection = server.connect();
        Statement statement = connection.createStatement()) {
      statement.execute("DROP TABLE IF EXISTS account, teller, branch, history; " + SETUP);
      pgbench.run();
      String output = Programs.read(pgbench.output());
      double committed = figure(output, "actually processed: ");
      double failed = figure(output, "number of failed transactions: ");
      try (ResultSet rows = statement.executeQuery("SELECT count(*) FROM history")) {
        requireAllWritten(pgbench, (long) committed, rows.next() ? rows.getLong(1) : 0);
      }
      return new Throughput(figure(output, "tps = "), 100 * failed / (committed + failed));
    } catch (SQLException e) {
      throw new NoRatioException("the server refused pgbench's tables: " + e.getMessage());
    }
  }

  private String seconds() {
    return Integer.toString(settings.loadSeconds());
  }

  private static double figure(String output, String label) throws NoRatioException {
    Matcher found = Pattern.compile(Pattern.quote(label) + "([\\d.]+)").matcher(output);
    if (!found.find()) {
      throw new NoRatioException(
          "pgbench did not print \"" + label.strip() + "\"; use version 15 or later");
    }
    return Double.parseDouble(found.group(1));
  }

  private static void requireAllWritten(Program side, long committed, long rows)
      throws NoRatioException {
    if (committed == 0 || committed != rows) {
      throw new NoRatioException(
          "%s counted %d commits, and %d rows were written"
              .formatted(side.name(), committed, rows));
    }
  }
}
