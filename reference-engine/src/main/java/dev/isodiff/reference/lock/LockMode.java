package dev.isodiff.reference.lock;

/** PostgreSQL's eight lock modes, weakest first, with the conflict table of {@code lock.c}. */
public enum LockMode {
  // One digit for each mode, ACCESS_EXCLUSIVE leftmost: 1 where the two conflict.
  ACCESS_SHARE(1, 0b10000000, "AccessShareLock"),
  ROW_SHARE(2, 0b11000000, "RowShareLock"),
  ROW_EXCLUSIVE(3, 0b11110000, "RowExclusiveLock"),
  SHARE_UPDATE_EXCLUSIVE(4, 0b11111000, "ShareUpdateExclusiveLock"),
  SHARE(5, 0b11101100, "ShareLock"),
  SHARE_ROW_EXCLUSIVE(6, 0b11111100, "ShareRowExclusiveLock"),
  EXCLUSIVE(7, 0b11111110, "ExclusiveLock"),
  ACCESS_EXCLUSIVE(8, 0b11111111, "AccessExclusiveLock");

  private final int conflicts;
  private final int bit;
  private final String displayName;

  LockMode(int number, int conflicts, String displayName) {
    this.conflicts = conflicts;
    this.bit = 1 << (number - 1);
    this.displayName = displayName;
  }

  /** As in {@code pg_locks}. */
  public String displayName() {
    return displayName;
  }

  /**
   * Whether a table lock in this mode may take PostgreSQL's fast path: it stays in the session's
   * own memory until somebody asks for a strong mode.
   */
  boolean isWeak() {
    return bit < SHARE_UPDATE_EXCLUSIVE.bit;
  }

  boolean isStrong() {
    return bit > SHARE_UPDATE_EXCLUSIVE.bit;
  }

  int bit() {
    return bit;
  }

  boolean conflictsWithAny(int modeBits) {
    return (conflicts & modeBits) != 0;
  }
}
