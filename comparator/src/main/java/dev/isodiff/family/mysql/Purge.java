package dev.isodiff.family.mysql;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.scratch.ServerConnection;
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
      "CREATE TEMPORARY TABLE isodiff_purge (id int PRIMARY KEY, n int) ENGINE = InnoDB;"
          + " INSERT INTO isodiff_purge VALUES (1, 0)";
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

  private final ServerConnection monitor;
  private final boolean wakesWhenRead;
  private final MysqlServer server;
  private int misses;

  Purge(ServerConnection monitor, MysqlServer server) {
    this.server = server;
    this.monitor = monitor;
    this.wakesWhenRead = server.variant().wakesPurgeWhenRead();
  }

  void await(boolean transactionOpen) {
    if (misses == MOST_MISSES) {
      return;
    }
    Optional<Progress> before = read();
    if (before.isEmpty()) {
      giveUp("the account may not watch it; run " + server.privileges().processGrant());
    } else if (!wakesWhenRead && wake() instanceof Result.Failure failure) {
      giveUp("the server refused what wakes it: " + failure.message());
    } else if (awaitPass(before.get(), transactionOpen)) {
      misses = transactionOpen ? misses : 0;
    } else if (++misses == MOST_MISSES) {
      giveUp("this server purges by the clock, or another client's snapshot holds it up.");
    }
  }

  private void giveUp(String reason) {
    misses = MOST_MISSES;
    server
        .warnings()
        .add(
            "A row that a script deletes may or may not still take locks at its next step, so waits may differ from run to run. isodiff could not wait for InnoDB's purge: "
                + reason);
  }

  /** The table goes with the connection, which a script may have ended. */
  private Result wake() {
    Result result = monitor.execute(WAKE).last();
    return result instanceof Result.Failure ? monitor.execute(CREATE + ";" + WAKE).last() : result;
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
    if (!(monitor.execute(WaitReader.INNODB_STATUS).last() instanceof Result.Rows status)) {
      return Optional.empty();
    }
    Matcher line = PROGRESS.matcher(ServerConnection.textOf(status).get(0).get(2));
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
