package dev.isodiff.reference.expr;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.types.Type;
import java.util.function.Consumer;

/**
 * WHERE CURRENT OF. The planner turns it into a scan, so it is never evaluated.
 *
 * @param version the one that the cursor has locked
 */
public record CurrentOf(int slot, RowVersion version) implements Expr {
  @Override
  public Type type() {
    return Type.BOOLEAN;
  }

  @Override
  public Object evaluate(Frame frame) {
    throw new Unsupported("WHERE CURRENT OF beside other conditions");
  }

  @Override
  public void forEachColumn(Consumer<ColumnRef> visitor) {
    visitor.accept(SystemColumn.CTID.in(slot));
  }
}
