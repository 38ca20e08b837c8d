package dev.isodiff.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/**
 * Work side by side that is always waited for. An executor stops waiting when it is interrupted,
 * and here the work may be starting a server that somebody has to stop.
 */
final class Threads {
  private Threads() {}

  /** An interrupt is passed on to the work, and stays set. */
  static <T> void forEach(List<T> items, Consumer<T> work) {
    run(items, work, Thread::interrupt);
  }

  /** For cleaning up: the work never sees an interrupt, which stays set. */
  static <T> void forEachToTheEnd(List<T> items, Consumer<T> work) {
    run(items, work, thread -> {});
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
