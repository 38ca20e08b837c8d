package dev.isodiff.reference.task;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Work that can stop half-way. It and its caller take turns, so they never run at once. */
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
    callersTurn.acquireUninterruptibly();
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    return ended;
  }

  /** Called by the work itself. */
  void pause() {
    callersTurn.release();
    workersTurn.acquireUninterruptibly();
  }

  private void runToEnd() {
    try {
      work.run();
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
    } finally {
      ended = true;
      callersTurn.release();
    }
  }
}
