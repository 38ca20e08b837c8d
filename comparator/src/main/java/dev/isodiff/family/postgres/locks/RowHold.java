package dev.isodiff.family.postgres.locks;

import java.util.Arrays;
import java.util.Optional;

/**
 * What a transaction that is still open has done to a row version, as the version's header says.
 *
 * @param next the ctid of the version that replaced it, or its own
 * @param xid may be a subtransaction's
 * @param strength empty for an insert, and where the account may not read the header
 */
public record RowHold(
    String ctid, String next, long xid, Change change, Optional<Strength> strength) {
  /** How it changed the version. */
  public enum Change {
    NONE,
    INSERTED,
    UPDATED,
    DELETED
  }

  /** The row lock modes, weakest first. */
  public enum Strength {
    KEY_SHARE("AccessShareLock"),
    SHARE("RowShareLock"),
    NO_KEY_UPDATE("ExclusiveLock"),
    UPDATE("AccessExclusiveLock");

    private final String tupleLockMode;

    Strength(String tupleLockMode) {
      this.tupleLockMode = tupleLockMode;
    }

    /** A waiter takes the tuple lock in a mode that tells which row lock it wants. */
    static Optional<Strength> ofTupleLock(String mode) {
      return Arrays.stream(values()).filter(it -> it.tupleLockMode.equals(mode)).findFirst();
    }

    boolean conflictsWith(Strength other) {
      return switch (this) {
        case KEY_SHARE -> other == UPDATE;
        case SHARE -> other == UPDATE || other == NO_KEY_UPDATE;
        case NO_KEY_UPDATE -> other != KEY_SHARE;
        case UPDATE -> true;
      };
    }

    String clause() {
      return "FOR " + name().replace('_', ' ');
    }
  }

  /** Reading more of them after every step would slow a run down. */
  public static final int MOST_PER_TABLE = 5_000;

  public static RowHold inserted(String ctid, String next, long xid) {
    return new RowHold(ctid, next, xid, Change.INSERTED, Optional.empty());
  }

  /** A changed version that links to no other was deleted. */
  public static RowHold locked(
      String ctid, String next, long xid, Strength strength, boolean changed) {
    Change change = !changed ? Change.NONE : next.equals(ctid) ? Change.DELETED : Change.UPDATED;
    return new RowHold(ctid, next, xid, change, Optional.of(strength));
  }
}
