package dev.isodiff.engine.mysql;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.scratch.Link;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Waits for InnoDB's purge. It has long run when a person types the next step, but it would race a
 * script's: of two sessions that lock a row just deleted, the second waits only before the purge.
 *
 * <p>On MySQL a commit of our own, in a temporary table, wakes the purge, and once that commit has
 * been purged, so has every earlier one. On MariaDB each reading of the status wakes it, until the
 * history is empty. An open snapshot stops it short of either, and then all that can be waited for
 * is the end of its pass.
 */
final class Purge {
  private static final String CREATE =
      "CREATE TEMPORARY TABLE isodiff_purge ENGINE = InnoDB SELECT 0 AS n";
  private static final String WAKE = "UPDATE isodiff_purge SET n = 1 - n";

  private static final Pattern PROGRESS =
      Pattern.compile(
          "^Trx id counter (\\d+)\\nPurge done for trx's n:o < (\\d+) .* state: (.*)\\nHistory list length (\\d+)",
          Pattern.MULTILINE);

  private static final Duration BETWEEN_READINGS = Duration.ofNanos(100_000);

  /** A pass that a snapshot stops at once can come and go between two readings. */
  private static final Duration UNSEEN_PASS = Duration.ofMillis(20);

  private static final Duration TIME_TO_WAKE = Duration.ofMillis(250);

  /** The first pass after MySQL's start takes a second. */
  private static final Duration LONGEST_PASS = Duration.ofSeconds(3);

  /** So many waits in vain show a server that purges by the clock, or another client's snapshot. */
  private static final int MOST_MISSES = 2;

  private record Progress(long nextTransaction, long purgedBelow, boolean idle, long history) {
    boolean hasPurgedAllOf(Progress earlier) {
      return idle && (history == 0 || purgedBelow > earlier.nextTransaction);
    }
  }

  private final Link monitor;
  private final boolean wakesWhenRead;
  private boolean hasTable;
  private int misses;

  Purge(Link monitor, boolean mariadb) {
    this.monitor = monitor;
    this.wakesWhenRead = mariadb;
  }

  void await(boolean transactionOpen) {
    Optional<Progress> before = misses < MOST_MISSES ? read() : Optional.empty();
    if (before.isEmpty() || !(wakesWhenRead || wake())) {
      misses = MOST_MISSES;
    } else if (!awaitPass(before.get(), transactionOpen)) {
      misses++;
    } else if (!transactionOpen) {
      misses = 0;
    }
  }

  private boolean wake() {
    hasTable = hasTable || !(monitor.execute(CREATE).last() instanceof Result.Failure);
    return hasTable && monitor.execute(WAKE).last() instanceof Result.Count;
  }

  private boolean awaitPass(Progress before, boolean transactionOpen) {
    long started = System.nanoTime();
    long workedAt = started;
    boolean sawWork = false;
    for (long time = started; time - started < LONGEST_PASS.toNanos(); time = System.nanoTime()) {
      Progress now = read().orElse(before);
      sawWork |= !now.idle() || now.purgedBelow() != before.purgedBelow();
      workedAt = now.idle() ? workedAt : time;
      boolean hadTime = time - started > UNSEEN_PASS.toNanos();
      boolean passEnded = wakesWhenRead ? hadTime : now.idle() && (sawWork || hadTime);
      if (now.hasPurgedAllOf(before) || (transactionOpen && passEnded)) {
        return true;
      }
      if (time - workedAt > TIME_TO_WAKE.toNanos()) {
        return false;
      }
      LockSupport.parkNanos(BETWEEN_READINGS.toNanos());
    }
    return false;
  }

  /** Empty if the account lacks the right PROCESS. */
  private Optional<Progress> read() {
    if (!(monitor.execute(InnodbStatus.PROBE).last() instanceof Result.Rows status)) {
      return Optional.empty();
    }
    Matcher line = PROGRESS.matcher(Link.textOf(status).get(0).get(2));
    return line.find()
        ? Optional.of(
            new Progress(
                Long.parseLong(line.group(1)),
                Long.parseLong(line.group(2)),
                !line.group(3).equals("running"),
                Long.parseLong(line.group(4))))
        : Optional.empty();
  }
}
