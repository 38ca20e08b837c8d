package dev.isodiff.analysis.translation;

import static java.util.stream.Collectors.toSet;

import dev.isodiff.translation.schema.ColumnType;
import dev.isodiff.translation.schema.RelationName;
import dev.isodiff.translation.schema.SourceSchema;
import dev.isodiff.translation.schema.TableSchema;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The values in a set-up's rows that come from the clock or from chance. Copied as they are, they
 * would differ from what the original set-up gives in the next run.
 */
record DrawnValues(Map<RelationName, Map<Integer, Set<String>>> byColumn) {
  static final DrawnValues NONE = new DrawnValues(Map.of());

  private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern CHANCE = Pattern.compile("(?i)uuid\\w*\\(|rand(om)?\\(");
  private static final int DAY_LENGTH = 10;

  /** False only for a set-up that spells out the day of each time, and has no word of chance. */
  static boolean mayBeIn(SourceSchema schema, String setup) {
    Set<String> days = DAY.matcher(setup).results().map(MatchResult::group).collect(toSet());
    boolean hasRows = schema.tables().stream().anyMatch(table -> !table.rows().isEmpty());
    for (TableSchema table : schema.tables()) {
      for (int index = 0; index < table.columns().size(); index++) {
        boolean isTime = table.columns().get(index).type().kind() == ColumnType.Kind.TIMESTAMP;
        String today = LocalDate.now(ZoneOffset.UTC).toString();
        if (isTime
            && table
                .values(index)
                .map(value -> value.substring(0, DAY_LENGTH))
                .anyMatch(day -> day.equals(today) || !days.contains(day))) {
          return true;
        }
      }
    }
    return hasRows && CHANCE.matcher(setup).find();
  }

  /** The values of the first that the second lacks in the same column. */
  static DrawnValues between(SourceSchema first, SourceSchema second) {
    Map<RelationName, TableSchema> others =
        second.tables().stream().collect(Collectors.toMap(TableSchema::name, table -> table));
    Map<RelationName, Map<Integer, Set<String>>> drawn = new HashMap<>();
    for (TableSchema table : first.tables()) {
      TableSchema other = others.getOrDefault(table.name(), table);
      for (int index = 0;
          index < Math.min(table.columns().size(), other.columns().size());
          index++) {
        Set<String> values = table.values(index).collect(Collectors.toCollection(HashSet::new));
        other.values(index).forEach(values::remove);
        if (!values.isEmpty()) {
          drawn.computeIfAbsent(table.name(), name -> new HashMap<>()).put(index, values);
        }
      }
    }
    return new DrawnValues(drawn);
  }

  /** Those of the column at that position. */
  Set<String> in(TableSchema table, int column) {
    return byColumn.getOrDefault(table.name(), Map.of()).getOrDefault(column, Set.of());
  }

  /** How many columns have that value. More than one means that something refers to it. */
  long columnsWith(String value) {
    return byColumn.values().stream()
        .flatMap(columns -> columns.values().stream())
        .filter(values -> values.contains(value))
        .count();
  }
}
