package dev.isodiff.application;

import dev.isodiff.engine.Limits;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells when a session's code will not come to its next step. One instance watches one stretch of
 * it.
 */
final class Stalls {
  static final Duration LOOK_EVERY = Duration.ofMillis(50);

  /** Less than a pool's usual timeout, which would pass for the session's own exception. */
  private static final Duration LONGEST_ASLEEP = Duration.ofSeconds(10);

  private static final int FRAMES_SHOWN = 8;

  private final SessionThread thread;
  private final List<SessionThread> others;
  private final long start = System.nanoTime();
  private Duration asleep = Duration.ZERO;

  Stalls(SessionThread thread, List<SessionThread> others) {
    this.thread = thread;
    this.others = others;
  }

  /** Call it each time that {@link #LOOK_EVERY} has passed. Gives the reason to stop waiting. */
  Optional<String> look() {
    ThreadInfo info =
        ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId(), FRAMES_SHOWN);
    if (info == null) {
      return Optional.empty();
    }
    for (SessionThread other : others) {
      if (other != thread
          && other.getId() == info.getLockOwnerId()
          && other.phase != SessionThread.Phase.ENDED) {
        return because(
            "on a Java lock that %s holds across a statement. Such a lock does not guard two processes; give each session its own instance of the application"
                .formatted(other.session),
            info);
      }
    }
    if (info.getThreadState() != Thread.State.RUNNABLE) {
      asleep = asleep.plus(LOOK_EVERY);
    }
    if (asleep.compareTo(LONGEST_ASLEEP) > 0) {
      return because(
          "for 10 s. Only one session runs at a time, so none may wait for another, and a pool needs a connection for each",
          info);
    }
    return System.nanoTime() - start > Limits.STATEMENT_TIME.toNanos()
        ? because("or computes, for 60 s without a step", info)
        : Optional.empty();
  }

  private Optional<String> because(String how, ThreadInfo info) {
    return Optional.of(
        thread.session
            + " blocks outside the database, "
            + how
            + "."
            + Stream.of(info.getStackTrace())
                .map(frame -> "\n  at " + frame)
                .collect(Collectors.joining()));
  }
}
