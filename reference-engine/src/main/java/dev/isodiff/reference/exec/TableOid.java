package dev.isodiff.reference.exec;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.expr.SystemColumn;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The system column {@code tableoid}, which for a partitioned table tells the partition. */
public record TableOid(int slot, int table) implements Expr {
  @Override
  public Type type() {
    return Type.OID;
  }

  @Override
  public @Nullable Object evaluate(Frame frame) {
    RowVersion version = frame.versions[slot];
    if (!(frame instanceof ExecutorState execution)) {
      throw new Unsupported("this use of tableoid");
    }
    return version == null ? null : Long.valueOf(execution.holderOf(table, version).oid());
  }

  @Override
  public Volatility ownVolatility() {
    return Volatility.STABLE;
  }

  @Override
  public void forEachColumn(Consumer<ColumnRef> visitor) {
    visitor.accept(SystemColumn.CTID.in(slot));
  }
}
