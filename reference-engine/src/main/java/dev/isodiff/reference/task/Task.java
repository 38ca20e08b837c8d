package dev.isodiff.reference.task;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.error.SqlState;
import org.jspecify.annotations.Nullable;

/**
 * One session's thread of control. It lets a statement suspend until a lock is granted, a sleep is
 * over, or a timeout or cancel request ends it.
 */
public final class Task {
  private static final int THREAD_SWITCH_STEPS = 1000;

  private final TaskScheduler scheduler;
  private final WorkMeter meter;
  private @Nullable Coroutine coroutine;
  private @Nullable Runnable leaveWait;
  private @Nullable RuntimeException interruption;
  private long statementDeadline;

  public Task(TaskScheduler scheduler, WorkMeter meter) {
    this.scheduler = scheduler;
    this.meter = meter;
  }

  public WorkMeter meter() {
    return meter;
  }

  public TaskScheduler scheduler() {
    return scheduler;
  }

  /** Runs work that may suspend, and then whatever it woke. */
  public void start(Runnable work) {
    coroutine = new Coroutine(work);
    scheduler.admit(this);
    scheduler.runReadyTasks();
  }

  /** Starts {@code statement_timeout}; zero means none. */
  public void limitStatement(long timeout) {
    statementDeadline = timeout == 0 ? 0 : scheduler.now() + timeout;
  }

  /**
   * Stops until {@link #wake} or {@link #interrupt}.
   *
   * @param leaveWait takes the task out of whatever queue it is in, if it is interrupted
   */
  public void suspend(Runnable leaveWait) {
    requireOwnThread();
    this.leaveWait = leaveWait;
    TaskScheduler.Timer timeout =
        statementDeadline == 0
            ? null
            : scheduler.after(Math.max(0, statementDeadline - scheduler.now()), this::timeOut);
    requireNonNull(coroutine).pause();
    meter.resume();
    scheduler.cancel(timeout);
    RuntimeException thrown = interruption;
    interruption = null;
    if (thrown != null) {
      throw thrown;
    }
  }

  /** Throws {@link WouldSuspend} if the work is only being tried on the caller's thread. */
  public void requireOwnThread() {
    if (coroutine == null) {
      throw new WouldSuspend();
    }
  }

  public void sleep(long duration) {
    WorkMeter.charge(THREAD_SWITCH_STEPS);
    TaskScheduler.Timer alarm = scheduler.after(duration, this::wake);
    suspend(() -> scheduler.cancel(alarm));
  }

  /** Whether the statement's own time limit ends no later than a delay from now. */
  public boolean timesOutWithin(long delay) {
    return statementDeadline != 0 && statementDeadline <= scheduler.now() + delay;
  }

  public void wake() {
    if (leaveWait != null) {
      leaveWait = null;
      scheduler.makeReady(this);
    }
  }

  /** Makes a suspended task fail with that error. Any other task is left alone. */
  public void interrupt(RuntimeException error) {
    Runnable leave = leaveWait;
    if (leave != null) {
      interruption = error;
      wake();
      leave.run();
    }
  }

  private void timeOut() {
    interrupt(SqlState.QUERY_CANCELED.error("canceling statement due to statement timeout"));
  }

  boolean proceed() {
    boolean ended = requireNonNull(coroutine).proceed();
    if (ended) {
      coroutine = null;
    }
    return ended;
  }
}
