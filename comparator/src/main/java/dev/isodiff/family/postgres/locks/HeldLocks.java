package dev.isodiff.family.postgres.locks;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.isodiff.family.postgres.locks.RowLockHistory.DatedHold;
import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockState;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.LockWait;
import dev.isodiff.lock.SessionLock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Lists the locks that a reader of the script would recognise: on tables, on rows, and advisory.
 */
final class HeldLocks {
  private static final int MOST_ROWS_OF_A_TABLE = 20;

  private final LockSource source;
  private final RowLockHistory history;
  private final RowNames names;

  HeldLocks(LockSource source, RowLockHistory history, RowNames names) {
    this.source = source;
    this.history = history;
    this.names = names;
  }

  LockState state(DatedLocks locks, List<LockWait> waits) {
    List<SessionLock> all = new ArrayList<>();
    locks.all().filter(LockRow::granted).forEach(row -> granted(row, locks).ifPresent(all::add));
    all.sort(
        Comparator.comparing((SessionLock lock) -> lock.target().table().orElse(""))
            .thenComparing(lock -> lock.target().key().orElse(""))
            .thenComparing(lock -> lock.mode().orElse("")));
    history.tables().forEach(table -> addRows(table, locks, all));
    waits.forEach(wait -> all.add(wait.wanted()));
    all.sort(
        Comparator.comparing(SessionLock::session)
            .thenComparing(lock -> lock.sinceStep().orElse(Integer.MAX_VALUE)));
    return new LockState(all);
  }

  private Optional<SessionLock> granted(LockRow row, DatedLocks locks) {
    if (row.is(LockObject.Type.ADVISORY)) {
      return Optional.of(
          held(row, LockKind.ADVISORY, LockTarget.of(null, null, row.object().name()), locks));
    }
    return Optional.of(row.object())
        .filter(object -> object.type() == LockObject.Type.RELATION)
        .flatMap(object -> source.relation(object.id()))
        .filter(
            it ->
                it.kind() != LockSource.Relation.Kind.INDEX
                    && it.kind() != LockSource.Relation.Kind.OTHER)
        .map(it -> held(row, LockKind.TABLE, LockTarget.of(it.name(), null, null), locks));
  }

  private static SessionLock held(LockRow row, LockKind kind, LockTarget target, DatedLocks locks) {
    return SessionLock.of(row.session(), kind, target, row.mode(), true).since(locks.stepOf(row));
  }

  /** A row is listed once for each way that it is held, by the version that others would meet. */
  private void addRows(long table, DatedLocks locks, List<SessionLock> all) {
    List<DatedHold> holds = history.in(table);
    Set<String> successors =
        holds.stream()
            .map(DatedHold::hold)
            .filter(hold -> hold.change() == RowHold.Change.UPDATED)
            .map(RowHold::next)
            .collect(toSet());
    List<DatedHold> listed =
        holds.stream().filter(it -> !successors.contains(it.hold().ctid())).toList();
    String name = source.relation(table).map(LockSource.Relation::name).orElse(null);
    for (DatedHold dated : listed.subList(0, Math.min(listed.size(), MOST_ROWS_OF_A_TABLE))) {
      RowHold hold = dated.hold();
      RowNames.RowName row = names.ofHeld(table, hold, locks);
      SessionLock lock =
          SessionLock.of(
              dated.session(), LockKind.ROW, LockTarget.of(name, null, row.key()), null, true);
      all.add(
          RowWaits.dated(row.describe(RowWaits.described(lock, dated, List.of())), dated.step()));
    }
    if (listed.size() > MOST_ROWS_OF_A_TABLE) {
      listed.subList(MOST_ROWS_OF_A_TABLE, listed.size()).stream()
          .collect(groupingBy(DatedHold::session, TreeMap::new, Collectors.counting()))
          .forEach(
              (session, count) ->
                  all.add(
                      SessionLock.of(
                              session, LockKind.ROW, LockTarget.of(name, null, null), null, true)
                          .with(LockFact.MORE_ROWS, count.toString())));
    }
  }
}
