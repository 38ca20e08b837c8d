package dev.isodiff.engine;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/**
 * Paces the polling of a statement: often at first, when most statements end or start to wait, and
 * then ever less. Time is the larger of the clock's and the sum of the pauses, so that the limit
 * also holds on a virtual clock.
 */
public final class PollBackoff {
  private static final long SHORTEST_NANOS = Duration.ofMillis(1).toNanos();
  private static final long LONGEST_NANOS = Duration.ofMillis(100).toNanos();

  private long startedAt;
  private long paused;

  /**
   * How long to wait for progress before asking again.
   *
   * @throws CancellationException if the thread was interrupted
   */
  public Duration nextPause() {
    stopIfInterrupted();
    if (paused == 0) {
      startedAt = System.nanoTime();
    }
    long pause = Math.min(LONGEST_NANOS, Math.max(SHORTEST_NANOS, paused / 4));
    paused += pause;
    return Duration.ofNanos(pause);
  }

  /** Whether {@link Limits#STATEMENT_TIME} has passed since the first pause. */
  public boolean isExhausted() {
    return paused > 0
        && Math.max(paused, System.nanoTime() - startedAt) > Limits.STATEMENT_TIME.toNanos();
  }

  /** Lets that much real time pass, unless the thread is interrupted. */
  public static void sleep(Duration time) {
    try {
      TimeUnit.NANOSECONDS.sleep(time.toNanos());
    } catch (InterruptedException e) {
      throw interrupted();
    }
    stopIfInterrupted();
  }

  /**
   * Sets the thread's flag again after an {@link InterruptedException}, and gives what to throw.
   */
  public static CancellationException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("interrupted");
  }

  /** Throws {@link CancellationException} if the thread was interrupted, and keeps its flag. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
  }
}
