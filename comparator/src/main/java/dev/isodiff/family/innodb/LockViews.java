package dev.isodiff.family.innodb;

import dev.isodiff.engine.SettledMoment;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** One product's way of showing the locks of a run's sessions. */
public interface LockViews {

  /** Locks that only differ in their record. */
  record Group(String session, IndexId index, String mode) {
    static Group of(ServerLock lock) {
      return new Group(lock.session(), lock.index(), lock.mode());
    }
  }

  /**
   * What the server shows at one moment.
   *
   * @param waits each request that waits, with the locks in its way
   * @param tooMany empty if {@code locks} has all record locks; else how many each group has
   * @param mayRead whether a query of that table would neither wait nor be in anybody's way
   */
  record Listing(
      List<ServerLock> locks,
      Map<ServerLock, List<ServerLock>> waits,
      Map<Group, Integer> tooMany,
      Predicate<TableId> mayRead) {}

  /** Whether a listing has the locks that are held, or only those that are waited for. */
  boolean showsHeldLocks();

  /**
   * Whether the transaction on that connection is at repeatable read. It is only asked of one that
   * InnoDB's status leaves out, as MySQL's does with a transaction that has only read.
   */
  boolean isAtRepeatableRead(long connection);

  /**
   * Reads the locks.
   *
   * @param sessions the name of the session on each connection
   * @param status InnoDB's status at this moment, which is read when first asked for
   */
  Listing read(SettledMoment moment, Map<Long, String> sessions, StatusSource status);

  /**
   * Gives InnoDB's status, and the catalog that it takes to spell a lock that the status prints.
   */
  interface StatusSource {
    /** Empty if the account may not read it. */
    Optional<StatusReport> report();

    ServerLock spelled(String session, PrintedLock lock);
  }
}
