package dev.isodiff.textbook.theory;

import dev.isodiff.textbook.DataItem;
import dev.isodiff.textbook.Operation.Access;

/** Two operations whose order matters, the earlier one first. */
public record Conflict(Access first, Access second) {
  public Conflict {
    if (!first.conflictsWith(second)) {
      throw new IllegalArgumentException(first + " does not conflict with " + second);
    }
  }

  /** {@code rw}, {@code wr} or {@code ww}. */
  public String kind() {
    return (first.writes() ? "w" : "r") + (second.writes() ? "w" : "r");
  }

  /** What both touch: the row, where one touches its whole table. */
  public DataItem item() {
    return first.item().isRow() ? first.item() : second.item();
  }
}
