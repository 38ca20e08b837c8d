package dev.isodiff.scenario.paste;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.TextFile;
import dev.isodiff.scenario.load.Catalogue;
import dev.isodiff.scenario.paste.Shapes.Shape;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.scenario.sql.ScenarioWriter;
import dev.isodiff.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PasteReaderTest {
  static Stream<Shape> readable() throws IOException {
    return Shapes.all().stream().filter(shape -> !shape.expected().startsWith("line "));
  }

  static Stream<Shape> ambiguous() throws IOException {
    return Shapes.all().stream().filter(shape -> shape.expected().startsWith("line "));
  }

  @ParameterizedTest
  @MethodSource("readable")
  void readsAShapeAndKeepsItsLines(Shape shape) {
    Scenario scenario = read(shape.text());
    Script script = scenario.script();
    assertThat(steps(script)).as(shape.name()).isEqualTo(shape.expected());
    assertThat(script.setup()).as(shape.name()).hasSize(1);
    List<String> lines = shape.text().lines().toList();
    for (var step : script.steps()) {
      Statement statement = statement(step.sql());
      assertThat(lines.get(statement.line() - 1).replace("quit", "ROLLBACK"))
          .contains(statement.sql().split("\\s", 2)[0]);
    }
    assertThat(steps(read(ScenarioWriter.write(scenario)).script())).isEqualTo(shape.expected());
  }

  @ParameterizedTest
  @MethodSource("ambiguous")
  void refusesAtTheLineAtFault(Shape shape) {
    String[] expected = shape.expected().substring("line ".length()).split(": ", 2);
    assertThatThrownBy(() -> read(shape.text()), shape.name())
        .isInstanceOf(ScriptException.class)
        .hasMessageStartingWith("ticket:" + expected[0] + ": ")
        .hasMessageContaining(expected[1]);
  }

  @Test
  void saysHowItReadTheFile() {
    String text =
        """
        Session 1:
        mysql> CREATE TABLE t (n int);
        Query OK, 0 rows affected (0.02 sec)
        It hangs here
        Session 2:
        mysql> SELECT 1
        """;
    assertThat(read(text).source()).isEqualTo(text);
    assertThat(read(text).description().reading())
        .contains(
            "Read as a pasted reproduction (a client's prompts, headings that name the sessions),"
                + " with one session: session2. Left out as a client's output: line 3. Taken as"
                + " prose, and not run: line 4. Ended without a semicolon: line 6. Taken as the"
                + " set-up: line 2.");
  }

  @Test
  void directivesAndDialectsWorkUnderHeadings() {
    Scenario scenario =
        read(
            """
            -- level: serializable
            -- Session 1
            SELECT 1 AS n \\gset
            -- expect: rows (1)
            -- Session 2
            SELECT :session1.n;
            session2[postgres]: SELECT 1; SELECT 2;
            session2[mysql]: SELECT 3; SELECT 4;
            """);
    assertThat(scenario.level().id()).isEqualTo("serializable");
    assertThat(scenario.expectations()).singleElement().matches(it -> it.line() == 4);
    assertThat(scenario.script().steps()).hasSize(4).noneMatch(it -> it.sql().lacksADialect());
  }

  @Test
  void everySharedShapeIsTheCleanFile() throws IOException {
    Path folder = Checkout.shared("real-world/pasted");
    Script clean = read(TextFile.read(folder.resolve("clean.sql"))).script();
    List<Path> files = filesIn(folder);
    assertThat(files).hasSizeGreaterThan(10);
    for (Path file : files) {
      Script script = read(TextFile.read(file)).script();
      assertThat(steps(script)).as(file.toString()).isEqualToIgnoringCase(steps(clean));
      assertThat(script.setup().stream().map(PasteReaderTest::sql))
          .as(file.toString())
          .isEqualTo(clean.setup().stream().map(PasteReaderTest::sql).toList());
    }
  }

  @Test
  void theCatalogueReadsAsScenarios() {
    Catalogue.scenarios().forEach(scenario -> assertReadsAsWritten(scenario.source()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cases", "real-world/cases", "real-world/faults"})
  void theSharedCasesReadAsScenarios(String folder) throws IOException {
    List<Path> files =
        filesIn(Checkout.shared(folder)).stream()
            .filter(it -> it.toString().endsWith(".sql"))
            .toList();
    assertThat(files).isNotEmpty();
    files.forEach(file -> assertReadsAsWritten(TextFile.read(file)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-- T1 and T2 race.\ncreate table t (n int); -- t1\nbegin; -- T1\n-- T2 is idle\nselect 1;\nbegin; -- T2. x",
        "A:\nCREATE TABLE t (n int);\nB:\nSELECT 1;",
        "s1: BEGIN;\nt1: BEGIN;\nnext: SELEC 1;\nlog: SELECT 1;",
        "/*\n| T1 | T2 |\n| BEGIN | |\n```\n*/\nA: SELECT 1\n  FROM\n  t1\n  WHERE\n  a > (SELECT 1);",
        "A: SELECT '\nmysql> SELECT 1;\n';",
        "A: BEGIN;\n-- in a new transaction\nSELECT 1;\n-- the second transaction\nB: SELECT 1; -- A",
        "A: INSERT INTO t\n-- T2\nSELECT 1;"
      })
  void aScenarioThatLooksPastedKeepsItsMeaning(String text) {
    assertReadsAsWritten(text);
  }

  private static void assertReadsAsWritten(String text) {
    assertThat(read(text)).isEqualTo(ScenarioReader.read("ticket", text));
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  private static Scenario read(String text) {
    return PasteReader.read("ticket", "ticket", "", text);
  }

  /** With the sessions called A, B and so on. */
  private static String steps(Script script) {
    return script.steps().stream()
        .map(it -> (char) ('A' + script.sessions().indexOf(it.session())) + ": " + sql(it.sql()))
        .collect(joining("; "));
  }

  private static String sql(DialectSql sql) {
    return statement(sql).sql().replaceAll("\\s+", " ");
  }

  private static Statement statement(DialectSql sql) {
    return sql.lines().values().iterator().next();
  }
}
