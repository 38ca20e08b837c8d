package dev.isodiff.reference.sql.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of CREATE TABLE or ADD COLUMN. At most one of {@code defaultValue}, {@code identity} and
 * {@code generated} (a stored generated column's expression) is given.
 */
public record ColumnDefinition(
    String name,
    TypeName type,
    @Nullable Expression defaultValue,
    @Nullable Identity identity,
    @Nullable Expression generated) {
  public record Identity(boolean always, List<SequenceOption> options) {}
}
