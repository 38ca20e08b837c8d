package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.DataItem;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.VersionStore;
import java.util.List;

/** Which locks an access needs. Under every rule a write holds an exclusive lock to the end. */
enum LockRule {
  /** Whatever the operation names. */
  ITEMS,
  /** As {@link #ITEMS}, but a row's lock first needs an intention lock on its table. */
  HIERARCHY,
  NO_READ_LOCKS,
  BRIEF_READ_LOCKS,
  /** Only rows that exist can be locked, which is what lets a phantom in. */
  READ_LOCKS_ON_ROWS,
  READ_LOCKS_ON_TABLES;

  /** The locks, in the order in which they are taken. */
  List<ItemLock> locksFor(Access access, VersionStore versions) {
    int transaction = access.transaction();
    DataItem item = access.item();
    ItemLock named =
        new ItemLock(transaction, access.writes() ? ItemLockMode.X : ItemLockMode.S, item);
    if (this == HIERARCHY && item.isRow()) {
      ItemLockMode intention = access.writes() ? ItemLockMode.RX : ItemLockMode.RS;
      return List.of(new ItemLock(transaction, intention, item.wholeTable()), named);
    }
    if (access.writes()) {
      return List.of(named);
    }
    return switch (this) {
      case ITEMS, HIERARCHY, BRIEF_READ_LOCKS -> List.of(named);
      case NO_READ_LOCKS -> List.of();
      case READ_LOCKS_ON_ROWS ->
          versions.read(item).stream()
              .map(row -> new ItemLock(transaction, ItemLockMode.S, row.item()))
              .toList();
      case READ_LOCKS_ON_TABLES ->
          List.of(new ItemLock(transaction, ItemLockMode.S, item.wholeTable()));
    };
  }

  boolean holdsToTheEnd(Access access) {
    return access.writes() || this != BRIEF_READ_LOCKS;
  }
}
