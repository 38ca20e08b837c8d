package dev.isodiff.reference.task;

import dev.isodiff.reference.error.Unsupported;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the computing of one statement, and lets a thread interrupt stop it. It has the part of
 * PostgreSQL's {@code CHECK_FOR_INTERRUPTS}: every loop whose length the SQL decides calls {@link
 * #charge}, from the parser to the functions on values.
 *
 * <p>Work is counted in steps, each about as dear as comparing two integers, so that a statement
 * ends in the same way on every machine. The real clock only catches work that is counted too
 * cheaply.
 *
 * <p>The meter is found through the thread, because comparators, {@code equals} and the functions
 * on values have no session at hand.
 */
public final class WorkMeter {
  /** The steps that one statement may take. */
  public static final long STATEMENT_STEPS = 1_000_000_000;

  /** The steps for visiting one token or expression node while parsing, binding or planning. */
  public static final int NODE = 5;

  private static final int STEPS_BETWEEN_CHECKS = 1 << 14;
  private static final Duration STATEMENT_TIME = Duration.ofSeconds(60);

  /**
   * A thread's current meter. Work outside a statement has no limit, but an interrupt still stops
   * it.
   */
  private static final class PerThread {
    final Thread thread = Thread.currentThread();
    WorkMeter meter = new WorkMeter(Long.MAX_VALUE);
  }

  private static final ThreadLocal<PerThread> PER_THREAD = ThreadLocal.withInitial(PerThread::new);

  /**
   * By thread id, a shortcut past the ThreadLocal, whose look-up would double the time of a large
   * scan. A thread uses only an entry that it made itself, so no lock is needed.
   */
  private static final @Nullable PerThread[] RECENT = new PerThread[256];

  private final long limit;
  private long steps;
  private long stepsBeforeStatement;
  private long nextCheck = STEPS_BETWEEN_CHECKS;
  private long computingNanos;

  /** Zero if the statement has only just started or resumed. */
  private long lastCheckNanos;

  public WorkMeter(long limit) {
    this.limit = limit;
  }

  /**
   * Counts steps against the statement that this thread is running.
   *
   * @throws Unsupported if the statement is past its limit
   * @throws CancellationException if the thread has been interrupted
   */
  public static void charge(long steps) {
    WorkMeter meter = perThread().meter;
    meter.steps += steps;
    if (meter.steps >= meter.nextCheck) {
      meter.check();
    }
  }

  /** Throws {@link CancellationException} if the thread is interrupted, and keeps its flag. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  /** Makes this the thread's meter, and returns the one to put back afterwards. */
  public WorkMeter install() {
    PerThread current = perThread();
    WorkMeter previous = current.meter;
    current.meter = this;
    return previous;
  }

  private static PerThread perThread() {
    Thread thread = Thread.currentThread();
    int index = (int) thread.getId() & (RECENT.length - 1);
    PerThread found = RECENT[index];
    if (found == null || found.thread != thread) {
      found = PER_THREAD.get();
      RECENT[index] = found;
    }
    return found;
  }

  public long steps() {
    return steps;
  }

  public void startStatement() {
    stepsBeforeStatement = steps;
    computingNanos = 0;
    lastCheckNanos = 0;
  }

  /** The time that a statement spends suspended is not its own. */
  void resume() {
    lastCheckNanos = 0;
  }

  private void check() {
    nextCheck = steps + STEPS_BETWEEN_CHECKS;
    stopIfInterrupted();
    if (limit == Long.MAX_VALUE) {
      return;
    }
    if (steps - stepsBeforeStatement > limit) {
      throw new Unsupported(
          String.format(Locale.ROOT, "a statement that takes more than %,d steps of work", limit));
    }
    long now = System.nanoTime();
    computingNanos += lastCheckNanos == 0 ? 0 : now - lastCheckNanos;
    lastCheckNanos = now;
    if (computingNanos > STATEMENT_TIME.toNanos()) {
      throw new Unsupported(
          "a statement that runs longer than " + STATEMENT_TIME.toSeconds() + " s");
    }
  }
}
