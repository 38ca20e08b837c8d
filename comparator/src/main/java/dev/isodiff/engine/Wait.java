package dev.isodiff.engine;

import java.time.Duration;
import java.util.List;

/**
 * A session whose statement waits for a lock or a safe snapshot.
 *
 * @param blockedBy the sessions that it waits for, in the order in which they connected
 * @param deadlockChecked whether the server has finished looking for a deadlock behind this wait
 * @param liveBlockers those of them that are in the way themselves. The others only prepared a
 *     transaction that is, which waits for nobody and so is part of no cycle
 */
public record Wait(
    String session, List<String> blockedBy, boolean deadlockChecked, List<String> liveBlockers) {
  /** A script that puts its check off longer than this means another session to lose. */
  public static final Duration LONGEST_AWAITED_CHECK = Duration.ofSeconds(1);

  public Wait {
    blockedBy = List.copyOf(blockedBy);
    liveBlockers = List.copyOf(liveBlockers);
  }

  /** A wait for no prepared transaction. */
  public Wait(String session, List<String> blockedBy, boolean deadlockChecked) {
    this(session, blockedBy, deadlockChecked, blockedBy);
  }
}
