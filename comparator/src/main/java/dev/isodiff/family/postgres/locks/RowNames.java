package dev.isodiff.family.postgres.locks;

import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.SessionLock;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Names a row by its key, since a ctid means nothing to the script's author. */
final class RowNames {
  /**
   * A row's name.
   *
   * @param key its values in the columns, or its ctid if there are none
   */
  record RowName(String key, List<String> columns) {
    SessionLock describe(SessionLock lock) {
      return columns.isEmpty() ? lock : lock.with(LockFact.KEY_COLUMNS, String.join(", ", columns));
    }
  }

  private record HeldVersion(long table, String ctid, long xid) {}

  private final LockSource source;
  private final Map<HeldVersion, RowName> remembered = new HashMap<>();

  RowNames(LockSource source) {
    this.source = source;
  }

  /**
   * The name of a version that a transaction holds. It is read once, and outlasts a queue behind
   * DDL.
   */
  RowName ofHeld(long table, RowHold hold, DatedLocks locks) {
    return remembered.computeIfAbsent(
        new HeldVersion(table, hold.ctid(), hold.xid()), unused -> of(table, hold.ctid(), locks));
  }

  /** By the primary key, or else by another unique key, or else by its ctid. */
  RowName of(long table, String ctid, DatedLocks locks) {
    return source.uniqueIndexes(table).stream()
        .filter(index -> !index.partial() && !index.columns().isEmpty())
        .min(Comparator.comparing(index -> !index.primary()))
        .flatMap(index -> in(index, table, ctid, locks))
        .orElse(new RowName(ctid, List.of()));
  }

  /** By its values in that index. */
  Optional<RowName> in(LockSource.UniqueIndex index, long table, String ctid, DatedLocks locks) {
    if (!locks.letsRead(table)) {
      return Optional.empty();
    }
    Optional<String> key = source.key(table, ctid, index);
    if (key.isEmpty()) {
      source.noteMissingDetail();
    }
    return key.map(values -> new RowName(values, index.columns()));
  }
}
