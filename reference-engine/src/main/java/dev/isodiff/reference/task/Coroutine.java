package dev.isodiff.reference.task;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Work that can stop half way and go on later. It runs on a thread of its own, but it and its
 * caller take turns, so they never run at once.
 */
final class Coroutine {
  private static final long STACK_BYTES = 8L << 20;
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(null, work, "reference-session", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
          });

  private final Semaphore workersTurn = new Semaphore(0);
  private final Semaphore callersTurn = new Semaphore(0);
  private final Runnable work;
  private @Nullable Thread worker;
  private boolean interrupted;
  private boolean started;
  private boolean ended;
  private @Nullable Throwable failure;

  Coroutine(Runnable work) {
    this.work = work;
  }

  /** Runs the work until it pauses or ends, and tells whether it ended. */
  boolean proceed() {
    if (started) {
      workersTurn.release();
    } else {
      started = true;
      THREADS.execute(this::runToEnd);
    }
    awaitCallersTurn();
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    return ended;
  }

  /** Passes an interrupt of the caller on to the work, which alone can stop itself. */
  private void awaitCallersTurn() {
    try {
      callersTurn.acquire();
    } catch (InterruptedException e) {
      synchronized (this) {
        interrupted = true;
        if (worker != null) {
          worker.interrupt();
        }
      }
      callersTurn.acquireUninterruptibly();
      Thread.currentThread().interrupt();
    }
  }

  /** The thread goes back to a pool, and must take no interrupt of ours there. */
  private synchronized void setWorker(@Nullable Thread thread) {
    worker = thread;
    if (thread == null) {
      Thread.interrupted();
    } else if (interrupted) {
      thread.interrupt();
    }
  }

  /** Called by the work itself. */
  void pause() {
    callersTurn.release();
    workersTurn.acquireUninterruptibly();
  }

  private void runToEnd() {
    try {
      setWorker(Thread.currentThread());
      work.run();
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
    } finally {
      setWorker(null);
      ended = true;
      callersTurn.release();
    }
  }
}
