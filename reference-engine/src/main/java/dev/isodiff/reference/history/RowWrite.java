package dev.isodiff.reference.history;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Xid;
import org.jspecify.annotations.Nullable;

/**
 * One transaction's change to one row. An insert has no version before, and a delete none after.
 *
 * @param xid that of the subtransaction that wrote
 */
public record RowWrite(
    RecordedTransaction writer,
    Xid xid,
    int step,
    Table table,
    @Nullable RowVersion before,
    @Nullable RowVersion after) {

  /** Merges two changes by one transaction, since nobody else can see the version between them. */
  RowWrite then(RowWrite next) {
    return new RowWrite(writer, xid, next.step, next.table, before, next.after);
  }
}
