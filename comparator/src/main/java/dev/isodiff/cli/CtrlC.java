package dev.isodiff.cli;

import dev.isodiff.cleanup.OpenResources;
import dev.isodiff.provision.url.Passwords;
import dev.isodiff.run.RunThreads;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/**
 * Turns Ctrl-C and SIGTERM into an interrupt, and holds the JVM up for a moment, so that the
 * command can save what it has finished. A command that does not end by then is left behind, and
 * its servers and scratch space are removed from here.
 */
final class CtrlC {
  static final String MESSAGE = "interrupted";

  private static volatile Duration timeToEnd = Duration.ofMillis(1_500);

  /** The part of that time in which pages are still drawn. */
  private static final Duration TIME_FOR_PAGES = Duration.ofMillis(700);

  /** Only a server that does not answer takes this long. */
  private static final Duration TIME_TO_CLEAN_UP = Duration.ofSeconds(20);

  private static final Duration TICK = Duration.ofMillis(100);

  private static volatile boolean pressed;
  private static volatile Duration timeUsed = Duration.ZERO;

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

  /**
   * Whether Ctrl-C was pressed, in which case a failure is only its consequence and is not
   * reported.
   */
  static boolean wasPressed() {
    return pressed;
  }

  /** For a command whose report needs the servers once more after Ctrl-C. */
  static void allowToEnd(Duration time) {
    timeToEnd = time;
  }

  /** Whether so little time is left after Ctrl-C that the report must skip its remaining pages. */
  static boolean isTimeShort() {
    return timeUsed.compareTo(TIME_FOR_PAGES) >= 0;
  }

  private static void stop(Thread worker, CountDownLatch ended) {
    if (ended.getCount() == 0) {
      return;
    }
    pressed = true;
    worker.interrupt();
    RunThreads.interruptAll();
    try {
      if (awaitEnd(ended)) {
        return;
      }
      boolean clean = runWithin(TIME_TO_CLEAN_UP, CtrlC::cleanUp);
      // A command that was itself cleaning up has now done so, and has its own last word.
      if (!ended.await(TICK.toMillis(), TimeUnit.MILLISECONDS)) {
        runWithin(TICK, () -> say(MESSAGE + (clean ? "" : "; the next start clears what is left")));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * On a busy machine, only the time for which the process got a core counts, so that the load does
   * not cost the user the finished runs. A process that uses no core at all is blocked, as by a
   * pager, and that counts in full.
   */
  private static boolean awaitEnd(CountDownLatch ended) throws InterruptedException {
    while (timeUsed.compareTo(timeToEnd) < 0) {
      Duration before = processorTime();
      if (ended.await(TICK.toMillis(), TimeUnit.MILLISECONDS)) {
        return true;
      }
      Duration used = processorTime().minus(before);
      timeUsed = timeUsed.plus(used.isZero() || used.compareTo(TICK) > 0 ? TICK : used);
    }
    return false;
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }

  private static void cleanUp() {
    OpenResources.closeAll().forEach(failure -> say("could not clean up: " + failure));
  }

  /** Not through the console, whose lock the command may hold while a pager keeps it waiting. */
  private static void say(String message) {
    System.err.println("isodiff: " + Passwords.hide(message));
  }

  /** Returns whether the work was done in that time. */
  private static boolean runWithin(Duration time, Runnable work) throws InterruptedException {
    Thread thread = new Thread(work, "ctrl-c-work");
    thread.setDaemon(true);
    thread.start();
    thread.join(time.toMillis());
    return !thread.isAlive();
  }
}
