package dev.isodiff.scenario.dump;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.load.Loaded;
import dev.isodiff.scenario.load.ScenarioLoader;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.scenario.sql.ScenarioWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DumpReadingTest {
  private static final String RAILS =
      """
      SET statement_timeout = 0;
      SET lock_timeout = 0;
      SET transaction_timeout = 0;
      SELECT pg_catalog.set_config('search_path', '', false);

      --
      -- Name: session 2; Type: TABLE; Schema: public; Owner: -
      --

      CREATE TABLE public.t (id integer, v text);
      COMMENT ON EXTENSION pgcrypto IS 'x';
      COPY public.t (id, v) FROM stdin;
      1\tA: SELECT 1;
      2\t\\303\\251\\x41\\q\\\t\\\\N
      3\t\\N
      \\.
      SET search_path TO "$user", public;
      """;

  private static final String MYSQL_8 =
      """
      -- MySQL dump 10.13  Distrib 8.0.36, for Linux (x86_64)
      --
      -- Host: localhost    Database: shop
      /*!50503 SET NAMES utf8mb4 */;
      SET @MYSQLDUMP_TEMP_LOG_BIN = @@SESSION.SQL_LOG_BIN;
      SET @@SESSION.SQL_LOG_BIN= 0;
      SET @@GLOBAL.GTID_PURGED=/*!80000 '+'*/ '3e11fa47-71ca-11e1-9e33-c80aa9429562:1-5';
      CHANGE MASTER TO MASTER_LOG_FILE='binlog.000002', MASTER_LOG_POS=157;
      -- Table structure for table `client_1`
      INSERT INTO `t` VALUES (1,_binary '\u00FF\\0\\'','it\\'s');
      /*!50003 SET sql_mode = 'STRICT_TRANS_TABLES,NO_AUTO_CREATE_USER' */ ;
      DELIMITER ;;
      /*!50003 CREATE*/ /*!50017 DEFINER=`a`@`%`*/ /*!50003 TRIGGER x AFTER INSERT ON t FOR EACH ROW DELETE FROM shop.u */;;
      /*!50106 CREATE*/ /*!50117 DEFINER=`a`@`%`*/ /*!50106 EVENT `e` ON SCHEDULE EVERY 1 DAY DO DELETE FROM t */ ;;
      DELIMITER ;
      SET @@SESSION.SQL_LOG_BIN = @MYSQLDUMP_TEMP_LOG_BIN;
      -- Dump completed on 2024-05-01 10:00:00
      """;

  @TempDir Path folder;

  private Path write(String name, String bytes) throws IOException {
    return Files.writeString(folder.resolve(name), bytes, ISO_8859_1);
  }

  private Scenario load(String text) throws IOException {
    return ScenarioLoader.loadOne(write("test.sql", text).toString());
  }

  private static List<String> setup(Scenario scenario, String flavor) {
    return scenario.script().setupFor(Flavor.named(flavor).orElseThrow()).stream()
        .map(Statement::sql)
        .filter(sql -> !sql.equals(Script.NEW_SESSION))
        .toList();
  }

  @Test
  void aDumpWithoutTrailerEndsAtTheFirstHeading() throws IOException {
    Scenario scenario =
        load(RAILS + "-- Session 1\nINSERT INTO t VALUES (4);\n-- Session 2\nSELECT 1;\n");
    assertThat(setup(scenario, "postgres"))
        .containsExactly(
            "SELECT pg_catalog.set_config('search_path', '', false)",
            "CREATE TABLE public.t (id integer, v text)",
            """
            INSERT INTO public.t (id, v) OVERRIDING SYSTEM VALUE VALUES
            ('1', 'A: SELECT 1;'),
            ('2', E'éAq\t\\\\N'),
            ('3', NULL)""",
            "SET search_path TO \"$user\", public");
    assertThat(scenario.script().steps()).map(Step::session).hasSize(2).doesNotHaveDuplicates();
    assertThat(scenario.description().reading().orElseThrow())
        .contains("settings that only steer the restore (lines 1, 2, 3)", "(line 11)");
  }

  @Test
  void whatWouldReachBeyondScratchSpaceIsLeftOutAndTold() throws IOException {
    Scenario scenario = load(MYSQL_8 + "A: SELECT 1;");
    assertThat(setup(scenario, "mysql"))
        .containsExactly(
            "/*!40000 USE `shop` */",
            "/*!50503 SET NAMES utf8mb4 */",
            "INSERT INTO `t` VALUES (1,_binary  X'ff0027','it\\'s')",
            "/*!50003 SET sql_mode = 'STRICT_TRANS_TABLES' */",
            "/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER x AFTER INSERT ON t FOR EACH ROW DELETE FROM shop.u */");
    assertThat(scenario.description().reading().orElseThrow())
        .contains("replication and the binary log (lines 5, 6, 7 and 2 more)", "events", "DEFINER");
  }

  @Test
  void privilegesStayForARoleThatTheScenarioUses() throws IOException {
    write(
        "d.sql",
        RAILS + "GRANT SELECT ON TABLE public.t TO app;\nGRANT ALL ON TABLE public.t TO gone;");
    assertThat(setup(load("CREATE ROLE app;\n-- include: d.sql\nA: SELECT 1;"), "postgres"))
        .endsWith("GRANT SELECT ON TABLE public.t TO app");
  }

  @Test
  void aDeclaredEncodingIsBelievedAndACarriageReturnIsKept() throws IOException {
    write(
        "d.sql",
        "-- PostgreSQL database dump\nSET client_encoding = 'LATIN2';\nINSERT INTO t VALUES ('\u00B3\r\n');\n");
    assertThat(setup(load("-- include: d.sql\nA: SELECT 1;"), "postgres"))
        .containsExactly("INSERT INTO t VALUES ('ł\r\n')");
  }

  @Test
  void eachFlavorGetsItsOwnFileOrItsParents() throws IOException {
    write("p.sql", "SELECT 'p';");
    write("m.sql", "SELECT 'm\\'';\n-- include: n.sql\n-- level: serializable");
    write("n.sql", "SELECT 'n'");
    write("a.sql", "SELECT 'a';");
    write("all.sql", "setup[postgres]: SELECT 1;\nsetup[mysql]: SELECT 2;");
    Scenario scenario =
        load(
            """
            -- include[postgres]: p.sql
            -- include[mysql]: m.sql
            -- include[mariadb]: a.sql

            -- include[mysql]: n.sql
            -- include: all.sql
            A: SELECT 1;
            """);
    for (Scenario each : List.of(scenario, load(ScenarioWriter.write(scenario)))) {
      assertThat(setup(each, "postgres")).containsExactly("SELECT 'p'", "SELECT 1");
      assertThat(setup(each, "mysql"))
          .containsExactly("SELECT 'm\\''", "SELECT 'n'", "SELECT 'n'", "SELECT 2");
      assertThat(setup(each, "mariadb")).containsExactly("SELECT 'a'", "SELECT 'n'", "SELECT 2");
      assertThat(each.level()).isEqualTo(Level.DEFAULT);
    }
  }

  @Test
  void aFolderMayHoldTheDumpsOfItsScenarios() throws IOException {
    write("d.sql", RAILS);
    write(
        "s.sql",
        "-- Includes: indexes\n-- include: the orders too\n-- include: d.sql\nA: SELECT 1;");
    Loaded loaded = ScenarioLoader.load(List.of(folder.toString()));
    assertThat(loaded.problems()).isEmpty();
    assertThat(loaded.scenarios()).map(Scenario::name).containsExactly("s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gone.sql | x                        | gone.sql: no such file
          .        | x                        | this is a folder
          test.sql | x                        | form a cycle
          d.sql    | -- include: d.sql        | form a cycle
          d.sql    | PGDMP1                   | pg_restore
          d.sql    | BZh91AY&SY               | compressed
          d.sql    | A: SELECT 1;             | d.sql:1: an included file is a part of the set-up
          d.sql    | COPY t FROM stdin;       | these rows never end
          d.sql    | INSERT INTO t VALUES (1, | cut short
          d.sql    | \\i other.sql            | is a command to psql
          """)
  void aBadIncludeIsRefusedAtItsLine(String name, String content, String problem)
      throws IOException {
    write("d.sql", content);
    assertThatThrownBy(() -> load("\n-- include: " + name + "\nA: SELECT 1;"))
        .isInstanceOf(ScriptException.class)
        .hasMessageContainingAll("test.sql:2: cannot include", problem);
  }

  @Test
  void anIncludeBelowAStepIsRefused() {
    assertThatThrownBy(() -> load("A: SELECT 1;\n-- include: d.sql"))
        .hasMessageContaining("test.sql:2: the set-up runs before any step");
  }

  /** What is read must also be written so that it reads the same. */
  @Test
  void aDamagedDumpIsReadOrRefused() throws IOException {
    Random random = new Random(15);
    String[] pieces = {
      "'",
      "`",
      "\\",
      ";",
      "\n",
      "\t",
      "$$",
      "/*",
      "*/",
      "/*!",
      "(",
      ")",
      "\\.\n",
      "\u00FF",
      "\0",
      "\r",
      "DELIMITER ",
      "A: ",
      "-- end dump\n",
      "-- begin dump: mysql\n",
      " BEGIN ",
      "--"
    };
    int read = 0;
    for (int round = 0; round < 1500; round++) {
      StringBuilder dump = new StringBuilder(round % 2 == 0 ? RAILS : MYSQL_8);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(dump.length());
        int end = Math.min(dump.length(), at + random.nextInt(2) * random.nextInt(30));
        dump.replace(at, end, pieces[random.nextInt(pieces.length)]);
      }
      write("d.sql", dump.toString());
      Scenario scenario;
      try {
        scenario = load((round % 4 < 2 ? dump : "-- include: d.sql") + "\nA: SELECT 1;\n");
      } catch (ScriptException refusal) {
        assertThat(refusal).hasMessageContaining("test.sql:");
        continue;
      }
      read++;
      if (round % 4 >= 2) {
        Scenario again = ScenarioReader.read("again", ScenarioWriter.write(scenario));
        assertThat(setup(again, "mysql")).as(dump.toString()).isEqualTo(setup(scenario, "mysql"));
      }
    }
    assertThat(read).isBetween(300, 1400);
  }
}
