package dev.isodiff.reference.exec.node;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.exec.TupleStore;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Runs a statement together with its WITH queries (common table expressions). Each runs only as far
 * as it is read. One that changes rows is then run to its end after the statement, the last one
 * first, as {@code ExecPostprocessPlan} does.
 */
public record WithQueries(List<Cte> members, PlanNode body) implements PlanNode {
  /** One WITH query. */
  public record Cte(int id, PlanNode plan, int outputSlot, boolean changesRows) {}

  /**
   * The run-time state of a WITH query. It starts one more pass over the query's rows, into the
   * reader's slot.
   */
  interface CteRows {
    RowIterator start(ExecutorState reader, int slot);
  }

  /** A reference to a WITH query. */
  public record CteScan(int slot, int id) implements PlanNode {
    @Override
    public RowIterator open(ExecutorState execution) {
      return ((CteRows) requireNonNull(execution.state(id))).start(execution, slot);
    }
  }

  @Override
  public RowIterator open(ExecutorState execution) {
    Deque<TupleStore> changes = new ArrayDeque<>();
    for (Cte member : members) {
      TupleStore buffer = new TupleStore(member.plan, SlotSet.of(member.outputSlot), execution);
      CteRows reading =
          (reader, slot) -> {
            RowIterator rows = buffer.read(reader);
            return () -> {
              boolean found = rows.next();
              reader.rows[slot] = reader.rows[member.outputSlot];
              return found;
            };
          };
      execution.setState(member.id, reading);
      if (member.changesRows) {
        changes.push(buffer);
      }
    }
    return body.open(execution)
        .then(
            () -> {
              changes.forEach(TupleStore::fill);
              return RowIterator.EMPTY;
            });
  }
}
