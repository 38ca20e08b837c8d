package dev.isodiff.report.locks;

import dev.isodiff.engine.Result;
import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.LockWait;
import dev.isodiff.lock.SessionLock;
import dev.isodiff.report.Text;
import dev.isodiff.run.Trace;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Words the waits for the records and gaps of an index, as InnoDB locks them. */
record IndexLockWording(Trace.Ran trace) {

  private static final int LONGEST_KEY = 60;
  private static final Pattern NUMBER = Pattern.compile("-?[\\d.]+");

  String sentence(LockWait wait) {
    SessionLock wanted = wait.wanted();
    List<SessionLock> behind = WaitWording.firstOfEach(wait);
    boolean inserts = wanted.kind() == LockKind.INSERT_INTENTION;
    String waiter =
        wanted.session()
            + "'s "
            + StatementName.of(trace, wanted)
            + wanted
                .fact(LockFact.SOUGHT_KEY)
                .filter(unused -> inserts || wanted.has(LockFact.DUPLICATE_CHECK))
                .map(key -> (isInsert(wanted) ? " of " : " to ") + abridged(key))
                .orElse("");
    String strength =
        !inserts && behind.stream().anyMatch(IndexLockWording::isShared)
            ? "an exclusive lock on "
            : "";
    return waiter
        + purpose(wanted)
        + " needs "
        + strength
        + (inserts ? gapInIndex(wanted) : record(wanted))
        + behind.stream()
            .map(lock -> holder(lock, inserts))
            .collect(Collectors.joining(", and which ", ", which ", "."));
  }

  private boolean isInsert(SessionLock lock) {
    return !StatementName.of(trace, lock).equals("UPDATE");
  }

  /** Why a statement wants a record that its text does not lead one to expect. */
  private static String purpose(SessionLock wanted) {
    if (wanted.has(LockFact.TRIGGER)) {
      return " fires the trigger " + wanted.fact(LockFact.TRIGGER).orElseThrow() + ", which";
    }
    if (wanted.has(LockFact.FOREIGN_KEY)) {
      return " checks the foreign key " + wanted.fact(LockFact.FOREIGN_KEY).orElseThrow() + ", and";
    }
    if (wanted.has(LockFact.DUPLICATE_CHECK)) {
      return " checks for a duplicate, and";
    }
    if (wanted.has(LockFact.FULL_SCAN)) {
      return " scans the whole table, and";
    }
    return wanted.has(LockFact.PLAIN_READ) || wanted.has(LockFact.SOURCE_OF_WRITE)
        ? " locks what it reads, and"
        : "";
  }

  private String holder(SessionLock lock, boolean stopsInsert) {
    String nextKey =
        stopsInsert && lock.kind() == LockKind.NEXT_KEY
            ? " with a next-key lock on " + key(lock)
            : "";
    if (!lock.granted()) {
      return "%1$s asked for%2$s%3$s; %1$s is still waiting, but is ahead in the queue"
          .formatted(lock.session(), WaitWording.atStep(lock), nextKey);
    }
    if (lock.has(LockFact.IMPLICIT)) {
      return "%s %s%s and has not committed (an implicit lock)"
          .formatted(
              lock.session(), lock.fact(LockFact.IMPLICIT).orElseThrow(), WaitWording.atStep(lock));
    }
    return lock.session()
        + (lock.sinceStep().isPresent() ? " locked" : " has locked")
        + (isShared(lock) && !stopsInsert ? " in share mode" : "")
        + WaitWording.atStep(lock)
        + nextKey
        + reason(lock);
  }

  /** What the holder's statement was doing, as a clause with its comma. */
  private String reason(SessionLock lock) {
    String its = ", when its " + StatementName.of(trace, lock);
    if (lock.has(LockFact.INHERITED)) {
      return " (its lock passed to this gap when a key beside it was removed)";
    }
    if (lock.has(LockFact.TRIGGER)) {
      return its
          + " fired the trigger "
          + lock.fact(LockFact.TRIGGER).orElseThrow()
          + (isShared(lock) ? ", whose query read the table " + table(lock) : "");
    }
    if (lock.has(LockFact.FOREIGN_KEY)) {
      return its
          + (isShared(lock) ? " checked" : " followed")
          + " the foreign key "
          + lock.fact(LockFact.FOREIGN_KEY).orElseThrow();
    }
    if (lock.has(LockFact.DUPLICATE_CHECK)) {
      return its + " checked for a duplicate";
    }
    if (lock.has(LockFact.FULL_SCAN)) {
      return its
          + " scanned the whole table"
          + (lock.has(LockFact.PLAIN_READ)
              ? " (at serializable, a plain SELECT locks what it reads)"
              : "");
    }
    if (lock.has(LockFact.SOURCE_OF_WRITE)) {
      return its + " read from " + table(lock);
    }
    if (lock.kind() == LockKind.GAP && foundNothing(lock)) {
      return lock.fact(LockFact.SOUGHT_KEY)
          .map(key -> ", when it looked for " + abridged(key) + " and found nothing")
          .orElse(its + " found nothing");
    }
    if (lock.has(LockFact.PLAIN_READ)) {
      return ", since a plain SELECT locks what it reads at serializable";
    }
    return lock.kind() == LockKind.GAP
            && StatementName.of(trace, lock).matches("SELECT|UPDATE|DELETE")
        ? its + " searched up to there"
        : "";
  }

  private boolean foundNothing(SessionLock lock) {
    Result result =
        lock.sinceStep().isPresent()
            ? trace.step(lock.sinceStep().getAsInt()).result().orElse(null)
            : null;
    return (result instanceof Result.Rows rows && rows.rows().isEmpty())
        || (result instanceof Result.Count count && count.count() == 0);
  }

  static boolean isShared(SessionLock lock) {
    return lock.mode().filter(mode -> mode.startsWith("S")).isPresent();
  }

  private static String gapInIndex(SessionLock lock) {
    String gap = gap(lock);
    boolean endsIndex = lock.has(LockFact.LAST_GAP) && lock.has(LockFact.PREVIOUS_KEY);
    return gap
        + (endsIndex ? " at the end of " : gap.startsWith("the gap (") ? " of " : " in ")
        + index(lock);
  }

  /** {@code the gap (10, 20)}, {@code the gap before 'm'}. */
  static String gap(SessionLock lock) {
    Optional<String> start = lock.fact(LockFact.PREVIOUS_KEY).map(IndexLockWording::abridged);
    if (lock.has(LockFact.LAST_GAP)) {
      return start
          .map(key -> "the gap after " + key)
          .orElse(lock.has(LockFact.FIRST_GAP) ? "the only gap" : "the last gap");
    }
    if (!lock.has(LockFact.SHOWN_KEY)) {
      return lock.target().key().isPresent() ? "the gap at the end of a page" : "a gap";
    }
    String end = key(lock);
    return start
        .map(
            key ->
                NUMBER.matcher(key + end.replace('-', '0')).matches()
                    ? "the gap (" + key + ", " + end + ")"
                    : "the gap between " + key + " and " + end)
        .orElse("the gap before " + end);
  }

  /** {@code row id = 1 of account}, {@code the key 'm' of tag's index tag_word}. */
  static String record(SessionLock lock) {
    if (!lock.has(LockFact.SHOWN_KEY)) {
      return "a record of " + index(lock);
    }
    if (!lock.has(LockFact.CLUSTERED)) {
      return "the key " + key(lock) + " of " + index(lock);
    }
    return lock.fact(LockFact.KEY_COLUMNS)
            .map(names -> "row " + (names.contains(", ") ? "(" + names + ")" : names) + " = ")
            .orElse("the row with the hidden ")
        + key(lock)
        + " of "
        + table(lock)
        + partition(lock.target());
  }

  private static String key(SessionLock lock) {
    return abridged(lock.fact(LockFact.SHOWN_KEY).orElse("its end"));
  }

  private static String table(SessionLock lock) {
    return lock.target().table().orElse("a table");
  }

  private static String index(SessionLock lock) {
    return index(lock.target());
  }

  /** {@code tag's primary key}, {@code tag's index tag_word}. */
  static String index(LockTarget target) {
    String name = target.index().orElse("");
    return target.table().orElse("a table")
        + switch (name) {
          case "PRIMARY" -> "'s primary key";
          case "GEN_CLUST_INDEX" -> "'s hidden index of row ids";
          default -> "'s index " + name;
        }
        + partition(target);
  }

  private static String partition(LockTarget target) {
    return target.partition().map(name -> " in partition " + name).orElse("");
  }

  static String abridged(String key) {
    return key.length() <= LONGEST_KEY ? key : Text.abridged(key, LONGEST_KEY);
  }
}
