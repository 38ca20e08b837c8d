package dev.isodiff.family.mysql.translation;

import static java.util.stream.Collectors.joining;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.translation.schema.ColumnSchema;
import dev.isodiff.translation.schema.ColumnType;
import dev.isodiff.translation.schema.RelationName;
import dev.isodiff.translation.schema.SchemaWriter;
import dev.isodiff.translation.schema.TableFeature;
import dev.isodiff.translation.schema.TableSchema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes another engine's tables for MySQL and MariaDB. */
final class MysqlSchemaWriter implements SchemaWriter {
  /** InnoDB's 3,072 bytes for a key, at four bytes a character, less some for other columns. */
  private static final int KEY_CHARACTERS = 750;

  private static final int USUAL_KEY_CHARACTERS = 255;
  private static final Pattern CLOCK =
      Pattern.compile("(?i)(?:now|current_timestamp|localtimestamp)(?:\\(\\d?\\))?");
  private static final Pattern LITERAL = Pattern.compile("(?i)-?[\\d.]+|'[^']*'|true|false|null");

  private final Dialect dialect;
  private final Map<String, Integer> foreignKeyNames = new HashMap<>();
  private String home = "";

  MysqlSchemaWriter(Dialect dialect) {
    this.dialect = dialect;
  }

  @Override
  public String quote(String name) {
    return MysqlNames.quote(name);
  }

  @Override
  public List<String> createNamespaces(String home, List<String> others) {
    this.home = home;
    List<String> statements = new ArrayList<>();
    others.forEach(name -> statements.add("CREATE DATABASE " + quote(name)));
    if (!others.isEmpty()) {
      statements.add("USE " + quote(home));
    }
    return statements;
  }

  /** Here its name must be unique in the database, so a second of one name gets a number. */
  @Override
  public String addForeignKey(RelationName table, TableFeature.ForeignKey key) {
    int uses = foreignKeyNames.merge(key.name().toLowerCase(Locale.ROOT), 1, Integer::sum);
    String name = uses == 1 ? key.name() : key.name() + uses;
    return SchemaWriter.super.addForeignKey(
        table,
        new TableFeature.ForeignKey(
            name, key.columns(), key.parent(), key.parentColumns(), key.actions()));
  }

  /** Without a database, the parent would be looked for in the child's. */
  @Override
  public String spellParent(RelationName parent, RelationName child) {
    return spell(
        parent.namespace().isEmpty() && !child.namespace().isEmpty()
            ? new RelationName(home, parent.name())
            : parent);
  }

  @Override
  public List<String> create(TableSchema table, Consumer<String> substitutes) {
    List<String> lines = new ArrayList<>();
    table.columns().forEach(column -> lines.add(column(table, column, substitutes)));
    table.all(TableFeature.Index.class).forEach(index -> lines.add(index(index)));
    Optional<ColumnSchema> counted = table.generatedKey();
    if (counted.isPresent()
        && table.all(TableFeature.Index.class).stream()
            .noneMatch(index -> index.parts().get(0).text().equals(counted.get().name()))) {
      substitutes.accept("An index is added on " + counted.get().name() + ", for AUTO_INCREMENT.");
      lines.add("KEY (" + quote(counted.get().name()) + ")");
    }
    // Without a name, since on MySQL it would have to be unique in the database.
    table.all(TableFeature.Check.class).forEach(it -> lines.add("CHECK (" + it.condition() + ")"));
    long next = counted.map(column -> column.nextKey().orElseThrow()).orElse(1L);
    return List.of(
        "CREATE TABLE %s (\n  %s\n) ENGINE=InnoDB%s DEFAULT CHARSET=utf8mb4"
            .formatted(
                spell(table.name()),
                String.join(",\n  ", lines),
                next > 1 ? " AUTO_INCREMENT=" + next : ""));
  }

  private String column(TableSchema table, ColumnSchema column, Consumer<String> substitutes) {
    int keyLength = keyLength(table, column);
    String type = MysqlTypes.write(column.type(), keyLength, dialect);
    if (MysqlTypes.isCutShort(column.type(), keyLength)) {
      substitutes.accept(
          "%s takes at most %d characters, to fit in an index."
              .formatted(column.name(), keyLength));
    }
    StringBuilder line = new StringBuilder(quote(column.name()) + " " + type);
    Optional<String> computed = table.expressionOf(column);
    if (computed.isPresent()) {
      return line + " GENERATED ALWAYS AS (" + computed.get() + ") STORED";
    }
    line.append(column.nullable() ? "" : " NOT NULL");
    String clock = "CURRENT_TIMESTAMP(" + column.type().length() + ")";
    Optional<String> value = table.defaultOf(column);
    if (value.isPresent()) {
      boolean isClock =
          column.type().kind() == ColumnType.Kind.TIMESTAMP && CLOCK.matcher(value.get()).matches();
      // A long text or a JSON value takes a default only as an expression.
      boolean isPlain = LITERAL.matcher(value.get()).matches() && !type.matches("(long|json).*");
      line.append(" DEFAULT ")
          .append(isClock ? clock : isPlain ? value.get() : "(" + value.get() + ")");
    }
    if (table.features().contains(new TableFeature.OnUpdateNow(column.name()))) {
      line.append(" ON UPDATE ").append(clock);
    }
    if (table.generatedKey().equals(Optional.of(column))) {
      line.append(" AUTO_INCREMENT");
    } else if (column.nextKey().isPresent()) {
      substitutes.accept(column.name() + " has no counter, since a table can have only one.");
    }
    return line.toString();
  }

  /** The characters that a column may take in its indexes, or 0 if it is in none. */
  private static int keyLength(TableSchema table, ColumnSchema column) {
    Stream<List<String>> keys =
        Stream.concat(
            table.all(TableFeature.Index.class).stream().map(TableFeature.Index::columns),
            table.all(TableFeature.ForeignKey.class).stream()
                .map(TableFeature.ForeignKey::columns));
    int longest =
        table.values(table.columns().indexOf(column)).mapToInt(String::length).max().orElse(0);
    int wanted = Math.max(USUAL_KEY_CHARACTERS, Math.max(longest, column.type().length()));
    return keys.filter(key -> key.contains(column.name()))
        .mapToInt(key -> Math.min(wanted, KEY_CHARACTERS / textsIn(table, key)))
        .min()
        .orElse(0);
  }

  private static int textsIn(TableSchema table, List<String> key) {
    long texts =
        key.stream()
            .flatMap(name -> table.column(name).stream())
            .filter(column -> MysqlTypes.isCutShort(column.type(), 1))
            .count();
    return (int) Math.max(texts, 1);
  }

  private String index(TableFeature.Index index) {
    String head =
        index.primary()
            ? "PRIMARY KEY"
            : (index.unique() ? "UNIQUE KEY " : "KEY ") + quote(index.name());
    return index.parts().stream()
        .map(
            part ->
                (part.isColumn() ? quote(part.text()) : "(" + part.text() + ")")
                    + (part.descending() ? " DESC" : ""))
        .collect(joining(", ", head + " (", ")"));
  }

  @Override
  public String overrideKeys() {
    return "";
  }

  @Override
  public String restartCounter(RelationName table, String column, long next) {
    return "ALTER TABLE " + spell(table) + " AUTO_INCREMENT = " + next;
  }

  @Override
  public String binaryLiteral(String digits) {
    return "X'" + digits + "'";
  }

  @Override
  public String clockPlus(long seconds) {
    return seconds == 0 ? "NOW(6)" : "NOW(6) + INTERVAL " + seconds + " SECOND";
  }
}
