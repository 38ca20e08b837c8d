package dev.isodiff.reference.expr;

import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.Type;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A column of the row in a slot (PostgreSQL's {@code Var}).
 *
 * @param column counted from 0, or negative for a {@link SystemColumn}
 */
public record ColumnRef(int slot, int column, Type type) implements Expr {
  @Override
  public @Nullable Object evaluate(Frame frame) {
    if (column < 0) {
      RowVersion version = frame.versions[slot];
      return version == null ? null : SystemColumn.at(column).read(version);
    }
    @Nullable Object[] row = frame.rows[slot];
    return row == null ? null : row[column];
  }

  /** Planning searches lists of expressions, so comparing them counts as work. */
  @Override
  public boolean equals(@Nullable Object other) {
    WorkMeter.charge(1);
    return other instanceof ColumnRef field
        && slot == field.slot
        && column == field.column
        && type.equals(field.type);
  }

  @Override
  public int hashCode() {
    return (slot * 2048 + column) * 31 + type.hashCode();
  }

  public ColumnRef inSlot(int other) {
    return new ColumnRef(other, column, type);
  }

  @Override
  public void forEachColumn(Consumer<ColumnRef> visitor) {
    WorkMeter.charge(1);
    visitor.accept(this);
  }

  @Override
  public Expr mapColumns(Function<ColumnRef, Expr> mapping) {
    return mapping.apply(this);
  }
}
