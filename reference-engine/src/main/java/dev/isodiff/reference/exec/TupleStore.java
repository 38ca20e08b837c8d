package dev.isodiff.reference.exec;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node's rows, fetched only as far as some reader has asked, and kept for the other readers. It
 * serves as PostgreSQL's {@code tuplestore.c} does.
 */
public final class TupleStore {
  private final PlanNode source;
  private final SlotSet slots;
  private final ExecutorState owner;
  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private @Nullable RowIterator iterator;
  private boolean complete;

  public TupleStore(PlanNode source, SlotSet slots, ExecutorState owner) {
    this.source = source;
    this.slots = slots;
    this.owner = owner;
  }

  public TupleStore fill() {
    while (!complete) {
      pull();
    }
    return this;
  }

  public RowIterator read(ExecutorState reader) {
    return new RowIterator() {
      private int position;

      @Override
      public boolean next() {
        if (position == rows.size() && !complete) {
          pull();
        }
        if (position == rows.size()) {
          return false;
        }
        reader.budget().countRow();
        slots.restore(reader, rows.get(position++));
        return true;
      }
    };
  }

  private void pull() {
    if (iterator == null) {
      iterator = source.open(owner);
    } else {
      // The source goes on from its last row, which readers may have displaced.
      slots.restore(owner, rows.get(rows.size() - 1));
    }
    if (iterator.next()) {
      rows.add(slots.save(owner));
    } else {
      complete = true;
    }
  }
}
