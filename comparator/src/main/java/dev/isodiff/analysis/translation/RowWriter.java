package dev.isodiff.analysis.translation;

import static java.util.stream.Collectors.joining;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.translation.schema.ColumnSchema;
import dev.isodiff.translation.schema.ColumnType;
import dev.isodiff.translation.schema.SchemaWriter;
import dev.isodiff.translation.schema.TableSchema;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the INSERT statements that fill a translated table. */
final class RowWriter {
  private static final int MOST_ROWS = 500;
  private static final int MOST_CHARACTERS = 200_000;

  /**
   * A time this near to a whole minute from the clock was meant as that: the set-up takes a while.
   */
  private static final long SLACK_SECONDS = 10;

  private final SourceDatabase database;
  private final SchemaWriter writer;
  private final Dialect dialect;

  RowWriter(SourceDatabase database, SchemaWriter writer, Dialect dialect) {
    this.database = database;
    this.writer = writer;
    this.dialect = dialect;
  }

  List<String> inserts(TableSchema table) {
    return inserts(table, "");
  }

  /** For a table that the user has defined: its counter ends where the original's does. */
  List<String> insertsWithCounter(TableSchema table) {
    Optional<ColumnSchema> key = table.generatedKey();
    List<String> statements = inserts(table, key.isPresent() ? writer.overrideKeys() : "");
    key.ifPresent(
        it ->
            statements.add(
                writer.restartCounter(table.name(), it.name(), it.nextKey().orElseThrow())));
    return statements;
  }

  private List<String> inserts(TableSchema table, String beforeValues) {
    List<Integer> stored =
        IntStream.range(0, table.columns().size())
            .filter(index -> table.expressionOf(table.columns().get(index)).isEmpty())
            .boxed()
            .toList();
    String head =
        "INSERT INTO %s %s%s VALUES\n"
            .formatted(
                writer.spell(table.name()),
                writer.list(
                    stored.stream().map(index -> table.columns().get(index).name()).toList()),
                beforeValues);
    List<String> inserts = new ArrayList<>();
    StringJoiner batch = new StringJoiner(",\n", head, "");
    int count = 0;
    for (List<@Nullable String> row : table.rows()) {
      batch.add(
          stored.stream()
              .map(index -> value(table, index, row.get(index)))
              .collect(joining(", ", "  (", ")")));
      if (++count % MOST_ROWS == 0
          || count == table.rows().size()
          || batch.length() > MOST_CHARACTERS) {
        inserts.add(batch.toString());
        batch = new StringJoiner(",\n", head, "");
      }
    }
    return inserts;
  }

  /** Whether a drawn value is drawn anew on the target. If not, it is copied. */
  boolean drawsAgain(TableSchema table, int index, String value) {
    ColumnSchema column = table.columns().get(index);
    return column.type().kind() == ColumnType.Kind.TIMESTAMP
        || (table.defaultOf(column).filter(it -> it.contains("(")).isPresent()
            && database.drawn().columnsWith(value) == 1);
  }

  private String value(TableSchema table, int index, @Nullable String value) {
    if (value == null) {
      return "NULL";
    }
    ColumnType.Kind kind = table.columns().get(index).type().kind();
    if (database.drawn().in(table, index).contains(value) && drawsAgain(table, index, value)) {
      return kind == ColumnType.Kind.TIMESTAMP ? writer.clockPlus(offsetOf(value)) : "DEFAULT";
    }
    if (kind == ColumnType.Kind.BOOLEAN) {
      return value.equals("1") ? "TRUE" : "FALSE";
    }
    if (kind == ColumnType.Kind.BINARY) {
      return writer.binaryLiteral(value);
    }
    return kind.isInteger() || kind.isFraction() ? value : dialect.stringLiteral(value);
  }

  private long offsetOf(String time) {
    Instant value = LocalDateTime.parse(time.replace(' ', 'T')).toInstant(ZoneOffset.UTC);
    long seconds = Math.round(Duration.between(database.builtAt(), value).toMillis() / 1000.0);
    long minutes = Math.round(seconds / 60.0) * 60;
    return Math.abs(seconds - minutes) < SLACK_SECONDS ? minutes : seconds;
  }
}
