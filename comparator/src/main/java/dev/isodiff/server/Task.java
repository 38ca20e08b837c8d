package dev.isodiff.server;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Work on a thread of its own, which is always waited for. An executor's cancelled future forgets
 * its result, and here the result is a server that somebody has to stop.
 */
final class Task<T> {
  private final Thread thread;
  private @Nullable T result;
  private @Nullable Throwable failure;

  Task(String name, Supplier<T> work) {
    thread = new Thread(() -> result = work.get(), name);
    thread.setUncaughtExceptionHandler((unused, thrown) -> failure = thrown);
  }

  /** Runs the tasks side by side. An interrupt is passed on to them, and stays set. */
  static <T> void runAll(List<Task<T>> tasks) {
    run(tasks, () -> tasks.forEach(task -> task.thread.interrupt()));
  }

  /** Runs the tasks side by side, shielded from an interrupt, which stays set. */
  static <T> void runAllToTheEnd(List<Task<T>> tasks) {
    run(tasks, () -> {});
  }

  private static <T> void run(List<Task<T>> tasks, Runnable onInterrupt) {
    tasks.forEach(task -> task.thread.start());
    boolean interrupted = false;
    for (Task<T> task : tasks) {
      while (task.thread.isAlive()) {
        try {
          task.thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
          onInterrupt.run();
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** What the work returned, or what it threw. */
  T result() {
    if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (failure != null) {
      throw new IllegalStateException(thread.getName() + " failed: " + failure, failure);
    }
    return Objects.requireNonNull(result);
  }
}
