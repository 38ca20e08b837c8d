package dev.isodiff.run;

import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Daemon threads on which scripts can run. */
public final class RunThreads {
  private static final ThreadGroup ALL = new ThreadGroup("isodiff-runs");

  private static volatile Duration timeToStop = Duration.ofSeconds(5);

  /** The reference engine recurses on the caller's stack, as deep as SQL may nest. */
  private static final long STACK_BYTES = 16L << 20;

  private RunThreads() {}

  public static Thread newThread(Runnable work) {
    Thread thread = new Thread(ALL, work, "isodiff-run", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  public static ExecutorService newPool(int threads) {
    return Executors.newFixedThreadPool(threads, RunThreads::newThread);
  }

  /** How long to wait for the runs that were told to stop. */
  public static Duration timeToStop() {
    return timeToStop;
  }

  /**
   * For the end of the process. From now on a run that is only computing is not waited for; closing
   * an engine still waits for those that hold scratch space.
   */
  public static void interruptAll() {
    timeToStop = Duration.ofMillis(250);
    ALL.interrupt();
  }

  /** Interrupts the pool's runs and waits for them, so that they end while the server is up. */
  public static void stop(ExecutorService pool) {
    pool.shutdownNow();
    try {
      pool.awaitTermination(timeToStop.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }

  /** What a run on another thread threw, to be thrown on this one. */
  public static RuntimeException causeOf(ExecutionException failure) {
    return failure.getCause() instanceof RuntimeException cause
        ? cause
        : new CompletionException(failure.getCause());
  }
}
