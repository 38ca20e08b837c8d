package dev.isodiff.analysis.difference;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Script;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What a script's text tells about how its results are to be compared. */
final class ScriptReading {
  private static final Set<String> QUOTIENTS =
      Set.of("/", "avg", "stddev", "stddev_pop", "stddev_samp", "variance", "var_pop", "var_samp");

  private final Map<Dialect, Set<String>> words = new EnumMap<>(Dialect.class);
  private final Set<String> literals = new HashSet<>();
  private final Map<DialectSql, RowComparison> comparisons = new ConcurrentHashMap<>();
  private final UnstableValues unstable;
  private final boolean divides;

  ScriptReading(Script script) {
    List<DialectSql> statements = new ArrayList<>(script.setup());
    script.steps().forEach(step -> statements.add(step.sql()));
    List<Phrase> phrases = new ArrayList<>();
    Map<Phrase, String> stored = new HashMap<>();
    Set<String> stamped = new HashSet<>();
    for (DialectSql sql : statements) {
      sql.lines()
          .forEach(
              (flavor, statement) -> {
                Dialect dialect = flavor.dialect();
                Phrase phrase = Phrase.of(statement.sql(), dialect);
                words.computeIfAbsent(dialect, key -> new HashSet<>()).addAll(phrase.allWords());
                literals.addAll(phrase.allStrings());
                phrases.addAll(phrase.split(";"));
                if (phrase.word(0).equals("create")) {
                  stamped.addAll(Stamps.columnsIn(statement.sql()));
                }
                if (statement.storesRow()) {
                  stored.put(phrase, statement.variablePrefix().toLowerCase(Locale.ROOT));
                }
              });
    }
    unstable = new UnstableValues(phrases, stored, stamped);
    divides = words.values().stream().flatMap(Set::stream).anyMatch(QUOTIENTS::contains);
  }

  boolean hasUnstableValues() {
    return unstable.any();
  }

  boolean mentionsUnstable(Phrase phrase, Phrase statement) {
    return unstable.isMentionedIn(phrase, statement);
  }

  /** Whether the lines of one dialect use that name and the other's never do. */
  boolean belongsToOneDialect(String name) {
    String word = name.toLowerCase(Locale.ROOT);
    return words.values().stream().filter(used -> used.contains(word)).count() == 1
        && words.size() > 1;
  }

  RowComparison rowsOf(DialectSql sql) {
    return comparisons.computeIfAbsent(sql, this::read);
  }

  RowComparison rowsOfTable(String table) {
    return new RowComparison(Sorting.NONE, divides, unstable.inTable(table), literals);
  }

  private RowComparison read(DialectSql sql) {
    List<Phrase> lines = new ArrayList<>();
    sql.lines()
        .forEach(
            (flavor, statement) -> {
              List<Phrase> parts = Phrase.of(statement.sql(), flavor.dialect()).split(";");
              lines.addAll(parts.subList(Math.max(0, parts.size() - 1), parts.size()));
            });
    UnstableColumns columns =
        lines.stream().map(unstable::inResultOf).reduce(UnstableColumns.NONE, UnstableColumns::or);
    return new RowComparison(
        lines.stream().map(Sorting::of).reduce(Sorting::and).orElse(Sorting.NONE),
        divides,
        columns,
        literals);
  }
}
