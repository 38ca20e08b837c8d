package dev.isodiff.scenario.sql;

import static java.util.stream.Collectors.joining;

import dev.isodiff.family.mariadb.MariadbFamily;
import dev.isodiff.family.mysql.MysqlDialect;
import dev.isodiff.family.postgres.PostgresDialect;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Expectation;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Statement;
import java.util.List;

/** A scenario without its line numbers, in a form that is short to compare. */
final class Outline {
  private Outline() {}

  static List<String> setup(Scenario scenario) {
    return scenario.script().setup().stream().map(Outline::of).toList();
  }

  static List<String> steps(Scenario scenario) {
    return scenario.script().steps().stream()
        .map(step -> step.session() + ": " + of(step.sql()))
        .toList();
  }

  static List<List<String>> notes(Scenario scenario) {
    return scenario.script().steps().stream().map(step -> step.notes()).toList();
  }

  /** All that decides how the scenario runs and is judged. */
  static List<Object> behaviour(Scenario scenario) {
    return List.of(
        scenario.level(),
        setup(scenario),
        steps(scenario),
        scenario.script().invariant().map(Outline::of),
        scenario.expectations().stream()
            .map(
                line ->
                    new Expectation(line.step(), 0, line.flavor(), line.versions(), line.claims()))
            .toList());
  }

  static String of(DialectSql sql) {
    if (sql.isSameEverywhere()) {
      return of(sql.in(PostgresDialect.FLAVOR).orElseThrow());
    }
    boolean mariadbSkips =
        sql.in(MysqlDialect.FLAVOR).isPresent() && sql.in(new MariadbFamily().flavor()).isEmpty();
    return sql.lines().entrySet().stream()
        .map(form -> "[" + form.getKey().id() + "] " + of(form.getValue()))
        .collect(joining(" ", "", mariadbSkips ? " [mariadb] skips" : ""));
  }

  private static String of(Statement statement) {
    return statement.sql()
        + (statement.storesRow() ? " -> " + statement.variablePrefix() + "*" : "");
  }
}
