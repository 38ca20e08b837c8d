package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.DataItem;

/** A lock that a transaction holds or asks for. */
public record ItemLock(int transaction, ItemLockMode mode, DataItem item) {
  /**
   * A shared or exclusive lock on a table reaches its rows. An intention lock does not: it meets
   * only other locks on the table.
   */
  boolean conflictsWith(ItemLock other) {
    boolean meet =
        item.equals(other.item)
            || (item.overlaps(other.item) && !mode.isIntention() && !other.mode.isIntention());
    return meet && transaction != other.transaction && !mode.isCompatibleWith(other.mode);
  }

  /** Such as {@code S(x)}. */
  @Override
  public String toString() {
    return mode + "(" + item + ")";
  }
}
