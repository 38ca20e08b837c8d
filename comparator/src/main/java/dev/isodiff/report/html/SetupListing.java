package dev.isodiff.report.html;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.report.Wording.SqlLine;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Dump;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The set-up as a page lists it. A dump is too long for that, and is only named. */
final class SetupListing {
  private static final int MOST_LINES = 300;
  private static final int MOST_CHARACTERS = 100_000;

  private SetupListing() {}

  static List<SqlLine> of(Script script) {
    Map<Dump, Long> sizes =
        script.setup().stream()
            .flatMap(SetupListing::dumpsOf)
            .collect(groupingBy(dump -> dump, Collectors.counting()));
    List<SqlLine> lines = new ArrayList<>();
    long characters = 0;
    int unlisted = 0;
    for (DialectSql sql : script.setup()) {
      if (dumpsOf(sql).findAny().isPresent()) {
        dumpsOf(sql)
            .filter(sizes::containsKey)
            .toList()
            .forEach(dump -> lines.add(named(dump, requireNonNull(sizes.remove(dump)))));
      } else if (lines.size() < MOST_LINES && characters < MOST_CHARACTERS) {
        for (SqlLine line : Wording.sql(sql)) {
          lines.add(line);
          characters += line.sql().length();
        }
      } else {
        unlisted++;
      }
    }
    if (unlisted > 0) {
      lines.add(new SqlLine(Optional.empty(), "-- and " + Text.count(unlisted, "more statement")));
    }
    return lines;
  }

  private static Stream<Dump> dumpsOf(DialectSql sql) {
    return sql.byFlavor().values().stream().flatMap(it -> it.dump().stream()).distinct();
  }

  private static SqlLine named(Dump dump, long statements) {
    String name = dump.file().orElse("the dump on line " + dump.line());
    return new SqlLine(
        dump.flavor().map(Flavor::id), "-- " + name + ": " + Text.count(statements, "statement"));
  }
}
