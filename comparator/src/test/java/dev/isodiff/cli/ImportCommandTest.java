package dev.isodiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.testing.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The logs here are model-written, in layouts that the servers of RealLogsTest do not write. */
public class ImportCommandTest {
  public static final String OLD_GENERAL_LOG =
      """
      /usr/sbin/mysqld, Version: 5.6.51-log (MySQL Community Server (GPL)). started with:
      Tcp port: 3306  Unix socket: /tmp/mysql.sock
      Time                 Id Command    Argument
      240301  9:15:02\t    7 Connect\tapp@localhost on shop
      \t\t    7 Query\tSET NAMES utf8mb4
      \t\t    7 Query\tSET autocommit=0
      \t\t    8 Query\tselect @@version_comment limit 1
      \t\t    7 Prepare\tUPDATE item SET n = n - ? WHERE id IN (?)
      \t\t    7 Execute\tUPDATE item SET n = n - 1 WHERE id IN (4)
      240301  9:15:03\t    8 Query\tINSERT INTO note # why
      VALUES ('it\\'s')
      \t\t    7 Query\tcommit
      \t\t    7 Execute\tUPDATE item SET n = n - 2 WHERE id IN (5, 6)
      \t\t    7 Query\tcommit
      \t\t    7 Query\tDELETE FROM item
      \t\t    7 Quit\t
      """;

  public static final String DURATION_LOG =
      """
      2024-03-01 09:15:02.100 UTC [11] app@shop LOG:  duration: 0.1 ms  statement: BEGIN
      2024-03-01 09:15:02.110 UTC [11] app@shop LOG:  duration: 0.1 ms  parse <unnamed>: UPDATE t SET n = $1
      2024-03-01 09:15:02.111 UTC [11] app@shop LOG:  duration: 0.2 ms  execute <unnamed>: UPDATE t
      \tSET n = $1, s = '$2' || $2
      2024-03-01 09:15:02.111 UTC [11] app@shop DETAIL:  parameters: $1 = '1', $2 = 'a, $1 = ''b'''
      2024-03-01 09:15:03.000 UTC [11] app@shop LOG:  duration: 0.3 ms  statement: COMMIT
      2024-03-01 09:15:03.001 UTC [12] app@shop LOG:  duration: 501.0 ms  statement: DELETE FROM t
      2024-03-01 09:15:04.000 UTC [12] app@shop ERROR:  syntax error at or near "SELEC" at character 1
      2024-03-01 09:15:04.000 UTC [12] app@shop STATEMENT:  SELEC 1
      2024-03-01 09:15:05.000 UTC [12] app@shop LOG:  duration: 0.3 ms  statement: DELETE FROM a; DELETE FROM b
      """;

  private static final String TICKET =
      "CREATE TABLE t (n int);\nSession 1:\nmysql> SELECT '<b>';\nSession 2:\nmysql> SELECT 2;\n";

  @TempDir Path folder;

  @Test
  void printsATicketAsAScenario() {
    Cli.Output output = Cli.withInput(TICKET, "import", "-");
    assertThat(steps(output)).containsExactly("session1: SELECT '<b>';", "session2: SELECT 2;");
    assertThat(output.err()).startsWith("<stdin>: Read as a pasted reproduction");
    assertThat(Cli.withInput(output.out(), "import", "-"))
        .isEqualTo(new Cli.Output(0, output.out(), ""));
  }

  @Test
  void runSaysHowItReadATicket() throws IOException {
    Path ticket = Files.writeString(folder.resolve("ticket.txt"), TICKET);
    Path out = folder.resolve("out");
    Cli.Output output = Cli.run("run", ticket.toString(), "-e", "reference", "-o", out.toString());
    assertThat(output.status()).as(output.err()).isZero();
    assertThat(output.err()).contains("with the sessions session1, session2.");
    assertThat(Files.readString(out.resolve("index.html")))
        .contains("Read as a pasted reproduction");
  }

  @Test
  void runSendsALogToImport() throws IOException {
    Path log = Files.writeString(folder.resolve("general.log"), OLD_GENERAL_LOG);
    Cli.Output output = Cli.run("run", log.toString(), "-e", "reference");
    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains("general log; make a scenario of it with isodiff import");
  }

  @Test
  void aConnectionIsASessionAndQuittingRollsBack() throws IOException {
    Path windows = folder.resolve("saved.log");
    Files.writeString(windows, OLD_GENERAL_LOG.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    for (Cli.Output output :
        List.of(read(OLD_GENERAL_LOG), Cli.run("import", windows.toString()))) {
      assertThat(steps(output))
          .containsExactly(
              "c7: SET autocommit=0;",
              "c7: UPDATE item SET n = n - 1 WHERE id IN (4);",
              "c8: INSERT INTO note VALUES ('it''s');",
              "c7: commit;",
              "c7: UPDATE item SET n = n - 2 WHERE id IN (5, 6);",
              "c7: commit;",
              "c7: DELETE FROM item;",
              "c7: ROLLBACK;");
    }
    assertThat(steps(read(OLD_GENERAL_LOG, "--connections", "8"))).hasSize(1);
  }

  @Test
  void aStatementLoggedAtItsEndStandsWhereItBegan() {
    assertThat(steps(read(DURATION_LOG)))
        .containsExactly(
            "c11: BEGIN;",
            "c11: UPDATE t SET n = '1', s = '$2' || 'a, $1 = ''b''';",
            "c12: DELETE FROM t;",
            "c11: COMMIT;",
            "c12: SELEC 1;",
            "c12: BEGIN;",
            "c12: DELETE FROM a;",
            "c12: DELETE FROM b;",
            "c12: COMMIT;");
  }

  @Test
  void aSpareConnectionIsLeftOutButNotOneThatCommitsForAnother() {
    String log =
        """
        [1] LOG:  statement: PREPARE TRANSACTION 'x'
        [1] LOG:  statement: DELETE FROM t
        [2] LOG:  statement: SET lock_timeout = 1
        [3] LOG:  statement: COMMIT PREPARED 'x'
        """;
    assertThat(steps(read(log))).hasSize(3).endsWith("c3: COMMIT PREPARED 'x';");
  }

  @Test
  void listsTheDistinctTransactions() {
    assertThat(read(OLD_GENERAL_LOG, "--list").out())
        .isEqualToNormalizingNewlines(
            """
            1. 1 time, first on line 10
                 INSERT INTO note VALUES ('it''s')
            2. 2 times, first on line 9
                 BEGIN
                 UPDATE item SET n = n - 1 WHERE id IN (4)
                 commit
            3. 1 time, first on line 15
                 BEGIN
                 DELETE FROM item
                 ROLLBACK
            """);
  }

  @Test
  void pickedTransactionsCanBeExplored() throws IOException {
    Path tables = folder.resolve("tables.sql");
    Files.writeString(
        tables, "CREATE TABLE item (id int, n int);\nINSERT INTO item VALUES (4, 9);");
    Cli.Output picked = read(OLD_GENERAL_LOG, "--pick", "2,2", "--setup", tables.toString());
    assertThat(steps(picked)).hasSize(6).startsWith("A: BEGIN;").endsWith("B: commit;");
    Path scenario = Files.writeString(folder.resolve("picked.sql"), picked.out());
    Cli.Output explored =
        Cli.run(
            "explore",
            scenario.toString(),
            "-e",
            "reference",
            "-o",
            folder.resolve("out").toString());
    assertThat(explored.status()).as(explored.err()).isZero();
    assertRefused(read(OLD_GENERAL_LOG, "--pick", "4"), "there is no transaction 4");
  }

  @Test
  void refusesWhatItWouldGetWrong() {
    String prefix = "2024-03-01 09:15:02.100 UTC ";
    assertRefused(
        read(prefix + "[1] LOG:  execute S_1: DELETE FROM t WHERE n = $1"),
        ":1: the log lacks the value of $1");
    assertRefused(
        read(prefix + "LOG:  statement: DELETE FROM t"), ":1: cannot tell which connection");
    assertRefused(
        read(prefix + "[1] LOG:  statement: SELECT 1"), "no statement but drivers' chatter");
    assertRefused(
        read("\t\t 1 Query\tBEGIN\n\t\t 1 Query\tINSERT INTO t VALUES ('cut"),
        ":2: a scenario cannot hold");
    assertRefused(read(TICKET, "--list"), "no statement log");
    StringBuilder crowd = new StringBuilder();
    for (int id = 1; id <= 17; id++) {
      crowd.append("\t\t ").append(id).append(" Query\tDELETE FROM t\n");
    }
    assertRefused(
        read(crowd.toString()), ":17: more than the limit of 16 sessions; choose transactions");
  }

  @Test
  void aWriteThatLooksLikeChatterIsKept() {
    Stream.of(
            "SELECT @@autocommit INTO @before",
            "SET character_set_results = NULL, foreign_key_checks = 0",
            "INSERT INTO t SELECT table_name FROM information_schema.tables",
            "SELECT bump(table_name) FROM information_schema.tables",
            "SELECT @@hostname, bump(1)",
            "SELECT 1 FROM information_schema.tables, t FOR UPDATE",
            "INSERT INTO t VALUES (1) AS new ON DUPLICATE KEY UPDATE n = new.n",
            "UPDATE t new SET new.n = 1")
        .forEach(
            sql ->
                assertThat(steps(read("\t\t 1 Query\t" + sql)))
                    .containsExactly("c1: " + sql + ";"));
  }

  private static Cli.Output read(String log, String... options) {
    return Cli.withInput(
        log, Stream.concat(Stream.of("import", "-"), Stream.of(options)).toArray(String[]::new));
  }

  private static List<String> steps(Cli.Output output) {
    assertThat(output.status()).as(output.err()).isZero();
    return output.out().lines().filter(line -> line.matches("\\w+: .*")).toList();
  }

  private static void assertRefused(Cli.Output output, String message) {
    assertThat(output.status()).isEqualTo(2);
    assertThat(output.out()).isEmpty();
    assertThat(output.err()).contains(message);
  }
}
