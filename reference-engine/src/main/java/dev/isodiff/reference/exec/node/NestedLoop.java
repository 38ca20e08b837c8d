package dev.isodiff.reference.exec.node;

import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.exec.TupleStore;

/**
 * Reads the inner side again for each outer row.
 *
 * @param buffered whether the inner rows are kept from the first pass, as by PostgreSQL's
 *     Materialize node
 */
public record NestedLoop(PlanNode outer, PlanNode inner, boolean buffered, JoinLogic join)
    implements PlanNode {
  @Override
  public RowIterator open(ExecutorState execution) {
    TupleStore buffer = new TupleStore(inner, join.innerSlots(), execution);
    return outer
        .open(execution)
        .flatMap(
            () ->
                join.rowsFor(buffered ? buffer.read(execution) : inner.open(execution), execution));
  }
}
