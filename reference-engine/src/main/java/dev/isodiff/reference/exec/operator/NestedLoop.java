package dev.isodiff.reference.exec.operator;

import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.RowBuffer;

/**
 * Reads the inner side again for each outer row.
 *
 * @param buffered whether the inner rows are kept from the first reading
 */
public record NestedLoop(Operator outer, Operator inner, boolean buffered, Join join)
    implements Operator {
  @Override
  public Cursor open(Execution execution) {
    RowBuffer buffer = new RowBuffer(inner, join.innerSlots(), execution);
    return outer
        .open(execution)
        .flatMap(
            () ->
                join.rowsFor(buffered ? buffer.read(execution) : inner.open(execution), execution));
  }
}
