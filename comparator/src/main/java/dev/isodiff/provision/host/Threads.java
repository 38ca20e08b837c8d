package dev.isodiff.provision.host;

import dev.isodiff.run.RunThreads;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Runs tasks in parallel and waits for all of them, even after an interrupt. An executor would stop
 * waiting then, and a task that is starting a server would leave it running.
 */
public final class Threads {
  private static final long MILLISECONDS_OF_GRACE = 1_000;

  private Threads() {}

  /** An interrupt is passed on to the tasks, and the caller's interrupt flag stays set. */
  public static <T> void forEach(List<T> items, Consumer<T> work) {
    run(items, work, Thread::interrupt);
  }

  /** For cleaning up: the tasks are never interrupted, but the caller's flag stays set. */
  public static <T> void forEachUninterruptibly(List<T> items, Consumer<T> work) {
    run(items, work, thread -> {});
  }

  /**
   * For work that ignores interrupts, such as connecting to a host that never answers. Once this
   * thread is interrupted the work gets a moment more, and is then left behind.
   *
   * @param ifTooLate takes the result of work that was left behind
   * @return empty if it was
   */
  public static <T> Optional<T> unlessInterrupted(Supplier<T> work, Consumer<T> ifTooLate) {
    CompletableFuture<T> result = CompletableFuture.supplyAsync(work, Threads::startDaemon);
    try {
      return Optional.of(await(result));
    } catch (ExecutionException failure) {
      throw RunThreads.causeOf(failure);
    } catch (InterruptedException | TimeoutException tooLate) {
      var unused = result.thenAccept(ifTooLate);
      return Optional.empty();
    }
  }

  private static <T> T await(Future<T> result)
      throws ExecutionException, InterruptedException, TimeoutException {
    try {
      return result.get();
    } catch (InterruptedException e) {
      try {
        return result.get(MILLISECONDS_OF_GRACE, TimeUnit.MILLISECONDS);
      } finally {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static void startDaemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    thread.start();
  }

  private static <T> void run(List<T> items, Consumer<T> work, Consumer<Thread> onInterrupt) {
    Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
    List<Thread> threads = new ArrayList<>();
    for (T item : items) {
      Thread thread = new Thread(() -> work.accept(item));
      thread.setUncaughtExceptionHandler((unused, failure) -> failures.add(failure));
      thread.start();
      threads.add(thread);
    }
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
          threads.forEach(onInterrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    Throwable failure = failures.peek();
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
