package dev.isodiff.scenario.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which engine takes which line. */
class FlavorLinesTest {
  private static final String LINES =
      """
      -- invariant: SELECT all
      -- invariant[mysql]: SELECT my
      setup[mariadb]: ma1;
      setup[mysql]: my1;
      A[mysql]: my2;
      A[postgres]: pg2;

      A[mysql]: my3; my4;
      A[MariaDB]: ma3;
      A: all5;
      A[mariadb]: ma6;
      B[mysql]: my7;
      B[mariadb]: ;
      """;

  private static final String EXPECTS =
      """
      A: one;
      -- expect: count 1
      -- expect[postgres >= 14 < 17]: count 2
      -- expect[mysql]: count 3
      -- expect[mysql<8.0.29]: count 4
      -- expect[mysql 8.0]: count 5
      -- expect[mysql > 8]: count 6
      -- expect[mariadb >= 11.6.2]: count 7
      B[mysql]: two;
      B[mariadb]: ;
      -- expect[mysql]: count 8
      """;

  @ParameterizedTest
  @CsvSource({
    "postgres, - pg2 - - all5 - - SELECT all",
    "mysql,    my1 my2 my3 my4 all5 - my7 SELECT my",
    "mariadb,  ma1 my2 ma3 - all5 ma6 - SELECT my"
  })
  void mariadbTakesItsOwnLineOrElseMysqls(String name, String expected) {
    Flavor flavor = Flavor.named(name).orElseThrow();
    Script script = rewritten(LINES).script();
    Stream<DialectSql> statements =
        Stream.of(
                script.setup().stream(),
                script.steps().stream().map(Step::sql),
                script.invariant().stream())
            .flatMap(part -> part);
    assertThat(
            statements
                .map(sql -> sql.in(flavor).map(Statement::sql).orElse("-"))
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "postgres, 13.20,    1",
    "postgres, 14.0,     12",
    "postgres, 17beta1,  1",
    "mysql,    8.0.9,    13458",
    "mysql,    8.0.29,   1358",
    "mysql,    8.4.0,    138",
    "mysql,    26.10.0,  1368",
    "mariadb,  10.11.14, 13",
    "mariadb,  11.6.1,   13",
    "mariadb,  11.10.0,  17"
  })
  void anExpectLineBindsTheVersionsThatItNames(String name, String version, String counts) {
    Flavor flavor = Flavor.named(name).orElseThrow();
    assertThat(
            rewritten(EXPECTS).expectationsOn(flavor, version).stream()
                .map(line -> line.claims().get(0).written().replace("count ", ""))
                .collect(Collectors.joining()))
        .isEqualTo(counts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A[mysql 8]: END;                       | only an expect line can depend on the version",
        "-- invariant[mysql 8]: SELECT 1        | only an expect line can depend on the version",
        "-- expect[mysql 8.x]: ok               | no version is \"8.x\"",
        "-- expect[mysql != 8]: ok              | no version is \"!= 8\"",
        "-- expect[mysql >= 9 < 8.4]: ok        | no version is \">= 9 < 8.4\"",
        "-- expect[>= 9]: ok                    | unknown dialect",
        "A[mariadb]: ;                          | an empty [mariadb] line skips a [mysql] line"
      })
  void refusesBracketsThatCannotBeMeant(String line, String message) {
    assertThatThrownBy(() -> ScenarioReader.read("s", "A: BEGIN;\n" + line))
        .hasMessageStartingWith("s:2: " + message);
  }

  /** The scenario after a trip through the writer, which must change nothing. */
  private static Scenario rewritten(String text) {
    return ScenarioReader.read("s", ScenarioWriter.write(ScenarioReader.read("s", text)));
  }
}
