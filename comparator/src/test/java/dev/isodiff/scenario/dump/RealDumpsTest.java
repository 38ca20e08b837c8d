package dev.isodiff.scenario.dump;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.load.ScenarioLoader;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestDumps;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.Traces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs what the real dump programs write, on the engine that it is for. */
class RealDumpsTest {
  private static final String STEPS =
      """
      A: BEGIN;
      A: UPDATE account SET balance = balance - 10 WHERE id = 1;
      B: UPDATE account SET balance = balance + 1 WHERE id = 1;
      A: INSERT INTO orders (customer_id, total) VALUES (2, 7);
      A: COMMIT;
      B: DELETE FROM customer WHERE id = 1;
      B: SELECT id FROM open_orders ORDER BY id;
      B: SELECT total_balance();
      """;
  private static final String RESULTS =
      "3<A@5 6=foreign-key-violation 7=[[2],[3]] 8=[[141]]"
          + " account=[[1,Ann,91],[2,O'Brien,50],[3,Zoë,0]] ";
  private static final String AUDIT = "=[[1,INSERT; paid],[2,INSERT; new],[3,INSERT; new]]";
  private static final String FIRST_NOTE = "tab\there\nA: SELECT 1;\n-- Session 2\n\\.\n\\N";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--no-sync",
        "--clean --inserts",
        "--clean --if-exists --create --column-inserts --quote-all-identifiers",
        "--use-set-session-authorization"
      })
  void pgDumpRunsOnPostgres(String options) throws IOException {
    TestDumps.postgres(folder.resolve("shop.sql"), options.split(" "));
    Scenario scenario = load("-- include: shop.sql\n" + STEPS);
    requirePostgresResults(run("postgres", scenario));
    assertThat(scenario.description().reading().orElseThrow()).contains("owners, privileges");
  }

  private static void requirePostgresResults(Trace trace) {
    assertThat(Traces.tell(trace)).startsWith(RESULTS).contains("audit.log" + AUDIT);
    assertThat(column(trace, "session", 1))
        .containsExactly(
            FIRST_NOTE,
            "\\N",
            "",
            null,
            "cr\r\nlf \b\f\013 it's \"quoted\" $$ /* :name public.account 😀 ’ \\");
    assertThat(column(trace, "session", 2).get(0)).isEqualTo("\\x00ff275c");
  }

  @ParameterizedTest
  @CsvSource({
    "mariadb, --events",
    "mariadb, --databases --hex-blob --add-drop-database",
    "mysql, --skip-comments",
    "mysql, --databases --skip-extended-insert --single-transaction"
  })
  void aDumpRunsOnItsOwnServer(String engine, String options) throws IOException {
    dump(engine, options.split(" "));
    requireMysqlResults(run(engine, load("-- include[mysql]: shop.sql\n" + STEPS)));
  }

  private static void requireMysqlResults(Trace trace) {
    assertThat(Traces.tell(trace)).startsWith(RESULTS).contains("audit_log" + AUDIT);
    assertThat(column(trace, "session", 1))
        .containsExactly(
            FIRST_NOTE,
            "\\N",
            "",
            null,
            "cr\r\nlf it's \"quoted\" $$ /* :name shop.account 😀 ’ \\");
    assertThat(column(trace, "session", 2).get(0)).isEqualTo("0x00FF275C0D0A1A22C328");
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mariadb"})
  void aDumpRunsInlineAndOnceImported(String engine) throws IOException {
    Path file = dump(engine);
    Files.writeString(file, "-- title: Inline\n" + STEPS, StandardOpenOption.APPEND);
    Scenario inline = ScenarioLoader.loadOne(file.toString());
    assertThat(inline.description().title()).isEqualTo("Inline");
    assertThat(inline.description().paragraphs()).isEmpty();
    Trace trace = run(engine, inline);
    if (engine.equals("postgres")) {
      requirePostgresResults(trace);
    } else {
      requireMysqlResults(trace);
    }

    Cli.Output imported = Cli.run("import", file.toString());
    assertThat(imported.err()).contains("Left out of");
    assertThat(imported.out()).doesNotContain("shop_owner");
    assertThat(Traces.tell(run(engine, load(imported.out())))).isEqualTo(Traces.tell(trace));
  }

  @Test
  void pgDumpsSettingsEndWithIt() throws IOException {
    dump("postgres", "--schema-only");
    Scenario scenario =
        load(
            """
            -- include: shop.sql
            INSERT INTO session VALUES (1, current_setting('check_function_bodies'));
            A: SELECT note, current_setting('client_min_messages') <> 'warning' FROM session;
            """);
    assertThat(Traces.tell(run("postgres", scenario))).startsWith("1=[[on,t]] account=[] ");
  }

  @Test
  void theSettingsOfADumpThatRestoresNoneEndWithIt() throws IOException {
    Files.writeString(
        folder.resolve("shop.sql"),
        """
        -- phpMyAdmin SQL Dump
        -- Database: `shop`
        SET SQL_MODE = "NO_AUTO_VALUE_ON_ZERO";
        START TRANSACTION;
        SET time_zone = "+02:00";
        CREATE DATABASE IF NOT EXISTS `shop`;
        USE `shop`;
        DELIMITER $$
        CREATE DEFINER=`gone`@`%` FUNCTION `two` () RETURNS INT(11) NO SQL BEGIN
          RETURN 2; # it's two
        END$$
        DELIMITER ;
        CREATE TABLE `t` (`id` int(11) NOT NULL, `v` text) ENGINE=InnoDB;
        ALTER TABLE `t` ADD PRIMARY KEY (`id`);
        ALTER TABLE `t` MODIFY `id` int(11) NOT NULL AUTO_INCREMENT, AUTO_INCREMENT=5;
        START TRANSACTION;
        INSERT INTO `t` (`id`, `v`) VALUES
        (0, 'it\\'s');
        """);
    Scenario scenario =
        load(
            """
            -- include: shop.sql
            INSERT INTO t VALUES (0, @@time_zone);
            A: SELECT two(), @@time_zone;
            """);
    assertThat(Traces.tell(run("mysql", scenario)))
        .isEqualTo("1=[[2,+00:00]] t=[[0,it's],[5,+00:00]]");
  }

  @Test
  void aRefusalNamesTheLineOfTheIncludedFile() throws IOException {
    Files.writeString(
        folder.resolve("shop.sql"), "CREATE TABLE t (id int);\n\nINSERT INTO u VALUES (1);");
    Trace.SetupRefused refused =
        (Trace.SetupRefused) run("postgres", load("\n-- include: shop.sql\nA: SELECT 1;"));
    assertThat(refused.line()).isEqualTo(2);
    assertThat(refused.included()).contains(folder.resolve("shop.sql") + ":3");
  }

  private Path dump(String engine, String... options) {
    Path file = folder.resolve("shop.sql");
    return switch (engine) {
      case "postgres" -> TestDumps.postgres(file, options);
      case "mysql" -> TestDumps.mysql(file, options);
      default -> TestDumps.mariadb(file, options);
    };
  }

  private Scenario load(String text) throws IOException {
    return ScenarioLoader.loadOne(Files.writeString(folder.resolve("test.sql"), text).toString());
  }

  private static Trace run(String engine, Scenario scenario) {
    return Runner.run(TestEngines.named(engine), scenario.script(), Level.DEFAULT);
  }

  private static List<@Nullable String> column(Trace trace, String table, int index) {
    List<@Nullable String> values = new ArrayList<>();
    ((Trace.Ran) trace)
        .finalTable(table)
        .orElseThrow()
        .rows()
        .forEach(row -> values.add(row.get(index)));
    return values;
  }
}
