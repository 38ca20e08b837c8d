package dev.isodiff.report.locks;

import static java.util.stream.Collectors.joining;

import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.LockWait;
import dev.isodiff.lock.SessionLock;
import dev.isodiff.report.Text;
import dev.isodiff.run.Trace;
import java.util.Locale;
import java.util.function.Function;

/** Words the waits of an engine that locks rows and tables, and no gaps, as PostgreSQL does. */
public final class RowLockWording {
  private static final int LONGEST_KEY = 60;

  private RowLockWording() {}

  /** One whole sentence, which starts with the waiter. */
  public static String sentence(Trace.Ran trace, LockWait wait) {
    SessionLock wanted = wait.wanted();
    String waiter = wanted.session() + "'s " + StatementName.of(trace, wanted);
    return switch (wanted.kind()) {
          case ROW -> waiter + " needs " + row(wait);
          case FOREIGN_KEY ->
              waiter + " has to check or follow a foreign key, and for that needs " + row(wait);
          case UNIQUE_KEY -> waiter + " " + key(wait);
          case TABLE -> waiter + " needs " + table(wait);
          case ADVISORY -> waiter + " needs " + advisory(wait);
          case SAFE_SNAPSHOT ->
              waiter
                  + " is in a deferrable transaction, and waits for a safe snapshot: for the end of "
                  + each(
                      wait,
                      lock ->
                          lock.session()
                              + "'s serializable transaction"
                              + since(", which took its snapshot", lock));
          case TRANSACTION ->
              waiter
                  + " waits for the older transactions that might still use "
                  + wanted.target().table().orElse("its table")
                  + " as it was: "
                  + each(wait, lock -> lock.session() + "'s" + since(", which began", lock));
          case RECORD, GAP, NEXT_KEY, INSERT_INTENTION, AUTO_INC, METADATA, NAMED, OTHER ->
              waiter
                  + " needs "
                  + wanted.target().key().orElse("an object")
                  + inMode(wanted)
                  + inTheWay(wait);
        }
        + ".";
  }

  private static String row(LockWait wait) {
    SessionLock wanted = wait.wanted();
    if (wanted.target().key().isEmpty()) {
      return "a row or a key"
          + wanted.target().table().map(table -> " of " + table).orElse("")
          + " that "
          + each(wait, lock -> owner(lock) + " locked or wrote" + at(lock));
    }
    String row = rowName(wanted);
    if (wait.behind().stream().anyMatch(lock -> lock.has(LockFact.QUEUED_FOR_ROW))) {
      return row
          + ", and is in the queue for it behind "
          + each(wait, lock -> lock.session() + since(", which asked for it", lock));
    }
    return row
        + (wanted.has(LockFact.UPGRADES_FROM)
            ? " more strongly than its own lock "
                + wanted.fact(LockFact.UPGRADES_FROM).orElseThrow()
                + " allows, but "
                + each(wait, lock -> use(lock, " it"))
            : ", which " + each(wait, lock -> use(lock, "")));
  }

  /** {@code row id = 1 of account}, or with no key {@code the row at (0,1) of account}. */
  public static String rowName(SessionLock lock) {
    String table = " of " + lock.target().table().orElse("a table");
    return (lock.has(LockFact.KEY_COLUMNS) ? "row " : "the row at ") + keyName(lock) + table;
  }

  private static String keyName(SessionLock lock) {
    String key = Text.abridged(lock.target().key().orElse(""), LONGEST_KEY);
    return lock.fact(LockFact.KEY_COLUMNS)
        .map(
            columns ->
                columns.contains(", ")
                    ? "(" + columns + ") = (" + key + ")"
                    : columns + " = " + key)
        .orElse(key);
  }

  private static String use(SessionLock lock, String object) {
    String strength = lock.fact(LockFact.ROW_LOCK).orElse("");
    String did =
        lock.fact(LockFact.ROW_CHANGE)
            .map(change -> change + object)
            .orElse(
                strength.isEmpty()
                    ? "locked or changed" + object
                    : "locked" + object + " " + strength);
    return owner(lock)
        + " "
        + did
        + at(lock)
        + (strength.equals("FOR KEY SHARE") ? ", as the check of a foreign key does" : "");
  }

  private static String key(LockWait wait) {
    SessionLock wanted = wait.wanted();
    LockTarget target = wanted.target();
    String outcome = ", so it waits to see whether that is committed";
    if (wanted.has(LockFact.OBJECT_TYPE)) {
      return "needs the name"
          + target.key().map(name -> " " + name).orElse(" of its object")
          + " in the system catalog, which "
          + each(wait, lock -> owner(lock) + " took" + at(lock))
          + outcome;
    }
    String writers =
        each(
            wait,
            lock -> owner(lock) + " " + lock.fact(LockFact.ROW_CHANGE).orElse("wrote") + at(lock));
    if (target.index().isEmpty()) {
      return (wanted.has(LockFact.EXCLUSION)
              ? "conflicts under an exclusion constraint with "
              : "has the same unique key as ")
          + rowName(wanted)
          + ", which "
          + writers
          + outcome;
    }
    return "needs "
        + (target.key().isPresent() ? "the key " + keyName(wanted) : "a key")
        + " in the unique index "
        + target.index().get()
        + target.table().map(table -> " of " + table).orElse("")
        + ", and waits to see what becomes of the row with that key that "
        + writers;
  }

  private static String table(LockWait wait) {
    SessionLock wanted = wait.wanted();
    String relation =
        wanted.target().index().map(index -> "the index " + index + " of ").orElse("")
            + wanted
                .target()
                .table()
                .map(
                    name -> "the " + wanted.fact(LockFact.OBJECT_TYPE).orElse("table") + " " + name)
                .orElse("a table");
    return relation + " in " + mode(wanted) + " mode" + inTheWay(wait);
  }

  private static String advisory(LockWait wait) {
    String key = wait.wanted().target().key().orElse("");
    return "the advisory lock "
        + (key.contains(",") ? "(" + key + ")" : key)
        + (wait.behind().stream().allMatch(SessionLock::granted)
            ? ", which " + each(wait, lock -> owner(lock) + " asked for" + at(lock) + " and holds")
            : " in " + mode(wait.wanted()) + " mode" + inTheWay(wait));
  }

  private static String inTheWay(LockWait wait) {
    return ", but "
        + each(
            wait,
            lock ->
                lock.granted()
                    ? owner(lock) + " locked it" + inMode(lock) + at(lock)
                    : lock.session()
                        + " is ahead in the queue, having asked for it"
                        + inMode(lock)
                        + at(lock));
  }

  private static String inMode(SessionLock lock) {
    return lock.mode().isPresent() ? " in " + mode(lock) + " mode" : "";
  }

  /** {@code AccessShareLock} is ACCESS SHARE, as SQL and the manual write it. */
  public static String mode(SessionLock lock) {
    return lock.mode()
        .orElse("a lock")
        .replaceFirst("Lock$", "")
        .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
        .toUpperCase(Locale.ROOT);
  }

  private static String owner(SessionLock lock) {
    return lock.session() + (lock.has(LockFact.PREPARED) ? "'s prepared transaction" : "");
  }

  private static String at(SessionLock lock) {
    return since("", lock);
  }

  /** Nothing if the step is not known. */
  private static String since(String lead, SessionLock lock) {
    return lock.sinceStep().isPresent() ? lead + " at step " + lock.sinceStep().getAsInt() : "";
  }

  private static String each(LockWait wait, Function<SessionLock, String> clause) {
    return wait.behind().stream().map(clause).collect(joining(", and "));
  }
}
