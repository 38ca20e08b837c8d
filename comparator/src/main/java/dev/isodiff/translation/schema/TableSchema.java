package dev.isodiff.translation.schema;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table.
 *
 * @param rows each value spelled as {@link ColumnType.Kind} says
 * @param original its definition, as its own engine gives it
 * @param substitutes where this description is only near to the original
 */
public record TableSchema(
    RelationName name,
    List<ColumnSchema> columns,
    List<TableFeature> features,
    List<List<@Nullable String>> rows,
    String original,
    List<String> substitutes) {
  public TableSchema withFeatures(List<TableFeature> others) {
    return new TableSchema(name, columns, others, rows, original, substitutes);
  }

  public TableSchema withColumns(List<ColumnSchema> others) {
    return new TableSchema(name, others, features, rows, original, substitutes);
  }

  /** Its features of one kind. */
  public <T extends TableFeature> List<T> all(Class<T> kind) {
    return features.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** The column of that name, in any letter case. */
  public Optional<ColumnSchema> column(String wanted) {
    return columns.stream().filter(column -> column.name().equalsIgnoreCase(wanted)).findFirst();
  }

  /** The values of the column at that position, without NULLs. */
  public Stream<String> values(int position) {
    return rows.stream().flatMap(row -> Stream.ofNullable(row.get(position)));
  }

  public Optional<String> defaultOf(ColumnSchema column) {
    return all(TableFeature.Default.class).stream()
        .filter(it -> it.column().equals(column.name()))
        .map(TableFeature.Default::expression)
        .findFirst();
  }

  /** What a generated column is computed from. */
  public Optional<String> expressionOf(ColumnSchema column) {
    return all(TableFeature.Generated.class).stream()
        .filter(it -> it.column().equals(column.name()))
        .map(TableFeature.Generated::expression)
        .findFirst();
  }

  /** The column that a counter fills. */
  public Optional<ColumnSchema> generatedKey() {
    return columns.stream().filter(column -> column.nextKey().isPresent()).findFirst();
  }

  /** The columns of each unique index, the primary key's first. */
  public List<List<String>> uniqueKeys() {
    return all(TableFeature.Index.class).stream()
        .filter(index -> index.unique() && !index.columns().isEmpty())
        .sorted(Comparator.comparing(index -> !index.primary()))
        .map(TableFeature.Index::columns)
        .toList();
  }
}
