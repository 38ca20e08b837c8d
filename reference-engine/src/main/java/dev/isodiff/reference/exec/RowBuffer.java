package dev.isodiff.reference.exec;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operator's rows, pulled only as far as some reader has asked, and kept for the others. */
public final class RowBuffer {
  private final Operator source;
  private final Slots slots;
  private final Execution owner;
  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private @Nullable Cursor cursor;
  private boolean complete;

  public RowBuffer(Operator source, Slots slots, Execution owner) {
    this.source = source;
    this.slots = slots;
    this.owner = owner;
  }

  public RowBuffer fill() {
    while (!complete) {
      pull();
    }
    return this;
  }

  public Cursor read(Execution reader) {
    return new Cursor() {
      private int position;

      @Override
      public boolean next() {
        if (position == rows.size() && !complete) {
          pull();
        }
        if (position == rows.size()) {
          return false;
        }
        reader.budget().step();
        slots.restore(reader, rows.get(position++));
        return true;
      }
    };
  }

  private void pull() {
    if (cursor == null) {
      cursor = source.open(owner);
    } else {
      // The source goes on from its last row, which readers may have displaced.
      slots.restore(owner, rows.get(rows.size() - 1));
    }
    if (cursor.next()) {
      rows.add(slots.save(owner));
    } else {
      complete = true;
    }
  }
}
