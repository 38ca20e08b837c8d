package dev.isodiff.family.postgres.locks;

import static java.util.stream.Collectors.toSet;

import dev.isodiff.engine.SettledMoment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Dates row locks. They are stored in the rows, so a table is read again after each step of a
 * session that may have locked some of its rows.
 */
final class RowLockHistory {
  /**
   * A hold with its owner.
   *
   * @param step empty if the session took several steps between two readings
   */
  record DatedHold(String session, RowHold hold, OptionalInt step) {}

  private record TableUser(long table, String session) {}

  private record Holder(String ctid, long xid) {
    static Holder of(RowHold hold) {
      return new Holder(hold.ctid(), hold.xid());
    }
  }

  private final LockSource source;

  /** A subtransaction's id leaves {@code pg_locks} when it is released, and stays in the rows. */
  private final Map<Long, String> owners = new HashMap<>();

  private final Map<Long, List<DatedHold>> holds = new TreeMap<>();

  /** The steps that a session has taken since it first locked a table. */
  private final Map<TableUser, SortedSet<Integer>> steps = new HashMap<>();

  /** Those of them that came after the table's latest reading. */
  private final Map<TableUser, SortedSet<Integer>> unread = new HashMap<>();

  RowLockHistory(LockSource source) {
    this.source = source;
  }

  /** Takes in a new reading. Only the sessions that have run can have locked anything. */
  void update(DatedLocks locks, SettledMoment moment, Set<String> ran) {
    Set<String> withIds = new HashSet<>();
    locks
        .all()
        .filter(row -> row.is(LockObject.Type.TRANSACTION_ID) && row.granted())
        .forEach(
            row -> {
              owners.put(row.object().id(), row.session());
              withIds.add(row.session());
            });
    Set<TableUser> users =
        locks
            .all()
            .filter(row -> row.allowsRowLocks() && withIds.contains(row.session()))
            .filter(row -> isTable(row.object().id()))
            .map(row -> new TableUser(row.object().id(), row.session()))
            .collect(toSet());
    steps.keySet().retainAll(users);
    unread.keySet().retainAll(users);
    holds.replaceAll(
        (table, known) ->
            known.stream()
                .filter(it -> users.contains(new TableUser(table, it.session())))
                .toList());
    Set<Long> changed = new TreeSet<>();
    for (TableUser user : users) {
      if (ran.contains(user.session())) {
        int step = moment.of(user.session()).step();
        steps.computeIfAbsent(user, unused -> new TreeSet<>()).add(step);
        unread.computeIfAbsent(user, unused -> new TreeSet<>()).add(step);
      }
      // Another's committed UPDATE carries a KEY SHARE lock over to the new version.
      if (unread.containsKey(user) || hasKeyShareLock(user.table())) {
        changed.add(user.table());
      }
    }
    changed.stream().filter(locks::letsRead).forEach(this::read);
  }

  private boolean isTable(long oid) {
    return source
        .relation(oid)
        .filter(it -> it.kind() == LockSource.Relation.Kind.TABLE)
        .isPresent();
  }

  private boolean hasKeyShareLock(long table) {
    return in(table).stream()
        .anyMatch(it -> it.hold().strength().equals(Optional.of(RowHold.Strength.KEY_SHARE)));
  }

  private void read(long table) {
    List<RowHold> found = source.holds(table).orElse(null);
    if (found == null) {
      return;
    }
    // A stronger lock overwrites a weaker one in the header, and both are remembered.
    Set<Holder> present = found.stream().map(Holder::of).collect(toSet());
    Map<Holder, List<DatedHold>> known = new LinkedHashMap<>();
    for (DatedHold old : in(table)) {
      if (present.contains(Holder.of(old.hold()))) {
        known.computeIfAbsent(Holder.of(old.hold()), unused -> new ArrayList<>()).add(old);
      }
    }
    Map<Holder, Holder> predecessors = new HashMap<>();
    found.stream()
        .filter(hold -> !hold.next().equals(hold.ctid()))
        .forEach(hold -> predecessors.put(new Holder(hold.next(), hold.xid()), Holder.of(hold)));
    for (RowHold hold : found) {
      String session = ownerOf(hold.xid(), table);
      List<DatedHold> earlier = known.computeIfAbsent(Holder.of(hold), unused -> new ArrayList<>());
      if (session != null && earlier.stream().noneMatch(old -> isSame(old.hold(), hold))) {
        OptionalInt step =
            carriedOver(hold, predecessors, known)
                .map(DatedHold::step)
                .orElseGet(() -> onlyOne(unread.get(new TableUser(table, session))));
        earlier.add(new DatedHold(session, hold, step));
      }
    }
    holds.put(table, known.values().stream().flatMap(List::stream).toList());
    unread.keySet().removeIf(user -> user.table() == table);
  }

  private static boolean isSame(RowHold one, RowHold other) {
    return one.change() == other.change() && one.strength().equals(other.strength());
  }

  /** The same transaction's lock on the version before, if this lock is only its copy. */
  private static Optional<DatedHold> carriedOver(
      RowHold hold, Map<Holder, Holder> predecessors, Map<Holder, List<DatedHold>> known) {
    if (hold.change() != RowHold.Change.NONE
        || !hold.strength().equals(Optional.of(RowHold.Strength.KEY_SHARE))) {
      return Optional.empty();
    }
    return Optional.ofNullable(predecessors.get(Holder.of(hold)))
        .map(known::get)
        .flatMap(before -> before.stream().findFirst());
  }

  /**
   * An id that {@code pg_locks} never showed is of a subtransaction that one step began and ended.
   */
  private @Nullable String ownerOf(long xid, long table) {
    if (!owners.containsKey(xid)) {
      List<TableUser> candidates =
          unread.keySet().stream().filter(it -> it.table() == table).toList();
      if (candidates.size() == 1) {
        owners.put(xid, candidates.get(0).session());
      }
    }
    return owners.get(xid);
  }

  private static OptionalInt onlyOne(@Nullable SortedSet<Integer> candidates) {
    return candidates != null && candidates.size() == 1
        ? OptionalInt.of(candidates.first())
        : OptionalInt.empty();
  }

  /** The oids of the tables that have been read. */
  Set<Long> tables() {
    return holds.keySet();
  }

  /** Each transaction's holds on one version are in the order in which it took them. */
  List<DatedHold> in(long table) {
    return holds.getOrDefault(table, List.of());
  }

  /** The one step at which the session can have locked rows of that table, if there is just one. */
  OptionalInt onlyStepOn(long table, String session) {
    return onlyOne(steps.get(new TableUser(table, session)));
  }
}
