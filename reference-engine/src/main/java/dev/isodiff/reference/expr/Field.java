package dev.isodiff.reference.expr;

import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.types.Type;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A column of the row in a slot.
 *
 * @param column counted from 0, or negative for a {@link SystemColumn}
 */
public record Field(int slot, int column, Type type) implements Expr {
  @Override
  public @Nullable Object evaluate(Frame frame) {
    if (column < 0) {
      RowVersion version = frame.versions[slot];
      return version == null ? null : SystemColumn.at(column).read(version);
    }
    @Nullable Object[] row = frame.rows[slot];
    return row == null ? null : row[column];
  }

  public Field inSlot(int other) {
    return new Field(other, column, type);
  }

  @Override
  public void forEachField(Consumer<Field> visitor) {
    visitor.accept(this);
  }

  @Override
  public Expr mapFields(Function<Field, Expr> mapping) {
    return mapping.apply(this);
  }
}
