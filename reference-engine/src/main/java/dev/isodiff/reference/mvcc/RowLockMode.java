package dev.isodiff.reference.mvcc;

import dev.isodiff.reference.lock.LockMode;

/**
 * The four strengths of a row lock, weakest first (PostgreSQL's {@code LockTupleMode}). A DELETE,
 * or an UPDATE of a key, takes UPDATE. Any other UPDATE takes NO_KEY_UPDATE, and a foreign-key
 * check takes KEY_SHARE.
 */
public enum RowLockMode {
  KEY_SHARE(LockMode.ACCESS_SHARE),
  SHARE(LockMode.ROW_SHARE),
  NO_KEY_UPDATE(LockMode.EXCLUSIVE),
  UPDATE(LockMode.ACCESS_EXCLUSIVE);

  private final LockMode tupleLockMode;

  RowLockMode(LockMode tupleLockMode) {
    this.tupleLockMode = tupleLockMode;
  }

  /**
   * The lock-manager mode with the same conflicts. A waiter takes the version's tuple lock in it.
   */
  public LockMode tupleLockMode() {
    return tupleLockMode;
  }

  public boolean conflictsWith(RowLockMode other) {
    return switch (this) {
      case KEY_SHARE -> other == UPDATE;
      case SHARE -> other.covers(NO_KEY_UPDATE);
      case NO_KEY_UPDATE -> other != KEY_SHARE;
      case UPDATE -> true;
    };
  }

  public boolean covers(RowLockMode other) {
    return compareTo(other) >= 0;
  }

  /** As in {@code FOR NO KEY UPDATE}. */
  public String clause() {
    return "FOR " + name().replace('_', ' ');
  }
}
