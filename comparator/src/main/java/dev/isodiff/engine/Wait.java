package dev.isodiff.engine;

import java.time.Duration;
import java.util.List;

/**
 * A session whose statement waits for a lock or a safe snapshot.
 *
 * @param blockedBy the sessions that it waits for, in the order in which they connected
 * @param deadlockChecked whether the server has finished looking for a deadlock behind this wait
 */
public record Wait(String session, List<String> blockedBy, boolean deadlockChecked) {
  /** A script that puts its check off longer than this means another session to lose. */
  public static final Duration LONGEST_AWAITED_CHECK = Duration.ofSeconds(1);

  public Wait {
    blockedBy = List.copyOf(blockedBy);
  }
}
