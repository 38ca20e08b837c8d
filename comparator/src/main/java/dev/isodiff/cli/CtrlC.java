package dev.isodiff.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/**
 * Turns Ctrl-C and SIGTERM into an interrupt of the command's thread, and holds the JVM up while
 * the command saves what it has finished and stops its servers.
 */
final class CtrlC {
  static final String MESSAGE = "interrupted";

  private static final long SECONDS_TO_CLEAN_UP = 20;

  private static volatile boolean pressed;

  private CtrlC() {}

  /** Runs the command on this thread, and ends the process with its status. */
  static void guard(Console console, IntSupplier command) {
    Thread worker = Thread.currentThread();
    CountDownLatch ended = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(worker, ended), "ctrl-c"));
    int status;
    try {
      status = command.getAsInt();
      if (pressed && status != ExitStatus.INTERRUPTED) {
        console.error(MESSAGE);
      }
    } finally {
      ended.countDown();
    }
    // After a signal the JVM is on its way out already, with 128 plus the signal's number.
    if (!pressed) {
      System.exit(status);
    }
  }

  /** Whether a failure is only the echo of an interrupt, and so no news. */
  static boolean wasPressed() {
    return pressed;
  }

  private static void stop(Thread worker, CountDownLatch ended) {
    if (ended.getCount() == 0) {
      return;
    }
    pressed = true;
    worker.interrupt();
    try {
      if (!ended.await(SECONDS_TO_CLEAN_UP, TimeUnit.SECONDS)) {
        // Not through the console, whose lock the command may hold while a pager keeps it waiting.
        System.err.println("isodiff: " + MESSAGE + "; the next start clears what is left");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
