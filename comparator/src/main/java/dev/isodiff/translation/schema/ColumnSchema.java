package dev.isodiff.translation.schema;

import java.util.OptionalLong;

/**
 * A column.
 *
 * @param declared its type as its own engine spells it
 * @param nextKey for a column that a counter fills, the number that the counter gives next
 */
public record ColumnSchema(
    String name, ColumnType type, String declared, boolean nullable, OptionalLong nextKey) {
  public ColumnSchema withType(ColumnType other) {
    return new ColumnSchema(name, other, declared, nullable, nextKey);
  }
}
