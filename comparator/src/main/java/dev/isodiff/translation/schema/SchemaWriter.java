package dev.isodiff.translation.schema;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Consumer;

/** Writes tables in one family's SQL. Expressions are in that SQL already. */
public interface SchemaWriter {
  /** A name as the family's SQL must spell it. */
  String quote(String name);

  /** Makes the further namespaces, if there are any, and names the one in which sessions start. */
  List<String> createNamespaces(String home, List<String> others);

  /**
   * The statements that make the table, with all its features but the foreign keys.
   *
   * @param substitutes is told where the result is only near to the original
   */
  List<String> create(TableSchema table, Consumer<String> substitutes);

  /** The words before an INSERT's VALUES that let it set a generated key in any table. */
  String overrideKeys();

  /** Makes the counter of a column give that number next. */
  String restartCounter(RelationName table, String column, long next);

  /** A literal for bytes that are given in hexadecimal. */
  String binaryLiteral(String digits);

  /** The current time, moved by that many seconds. */
  String clockPlus(long seconds);

  default String spell(RelationName name) {
    return name.spelled(this::quote);
  }

  default String list(List<String> names) {
    return names.stream().map(this::quote).collect(joining(", ", "(", ")"));
  }

  /** How a table names its parent. */
  String spellParent(RelationName parent, RelationName child);

  default String addForeignKey(RelationName table, TableFeature.ForeignKey key) {
    return "ALTER TABLE %s ADD CONSTRAINT %s FOREIGN KEY %s REFERENCES %s %s %s"
        .formatted(
            spell(table),
            quote(key.name()),
            list(key.columns()),
            spellParent(key.parent(), table),
            list(key.parentColumns()),
            key.actions())
        .strip();
  }
}
