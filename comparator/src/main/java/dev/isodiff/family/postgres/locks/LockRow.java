package dev.isodiff.family.postgres.locks;

import java.util.List;

/**
 * A row of {@code pg_locks}.
 *
 * @param session for a prepared transaction, the one that prepared it
 * @param transaction tells one of the session's transactions from the next
 */
public record LockRow(
    String session,
    LockObject object,
    String mode,
    boolean granted,
    String transaction,
    boolean prepared) {
  static final String ACCESS_SHARE = "AccessShareLock";
  static final String SHARE_UPDATE_EXCLUSIVE = "ShareUpdateExclusiveLock";
  static final String ACCESS_EXCLUSIVE = "AccessExclusiveLock";

  private static final List<String> MODES =
      List.of(
          ACCESS_SHARE,
          "RowShareLock",
          "RowExclusiveLock",
          SHARE_UPDATE_EXCLUSIVE,
          "ShareLock",
          "ShareRowExclusiveLock",
          "ExclusiveLock",
          ACCESS_EXCLUSIVE);

  /** The manual's table of conflicting lock modes, in the order of {@link #MODES}. */
  private static final List<String> CONFLICTS =
      List.of(
          ".......X",
          "......XX",
          "....XXXX",
          "...XXXXX",
          "..XX.XXX",
          "..XXXXXX",
          ".XXXXXXX",
          "XXXXXXXX");

  boolean conflictsWith(String otherMode) {
    int own = MODES.indexOf(mode);
    int other = MODES.indexOf(otherMode);
    return own >= 0 && other >= 0 && CONFLICTS.get(own).charAt(other) == 'X';
  }

  boolean is(LockObject.Type type) {
    return object.type() == type;
  }

  /** Whether it is a table lock under which the session may have locked or written rows. */
  boolean allowsRowLocks() {
    return is(LockObject.Type.RELATION) && granted && !mode.equals(ACCESS_SHARE);
  }
}
