package dev.isodiff.reference.task;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The virtual clock, its timers, and the queue of tasks that can run. Times are microseconds. */
public final class TaskScheduler {
  /** An action that is due at a time. */
  public static final class Timer {
    private final long due;
    private final Runnable action;

    private Timer(long due, Runnable action) {
      this.due = due;
      this.action = action;
    }
  }

  private final Deque<Task> ready = new ArrayDeque<>();
  private final List<Timer> timers = new ArrayList<>();
  private long now;
  private int tasksInFlight;

  public TaskScheduler(long now) {
    this.now = now;
  }

  /** Microseconds since 1970. */
  public long now() {
    return now;
  }

  public boolean isIdle() {
    return tasksInFlight == 0;
  }

  /** Timers that are due at the same time fire in the order in which they were set. */
  public Timer after(long delay, Runnable action) {
    Timer timer = new Timer(now + delay, action);
    int position = timers.size();
    while (position > 0 && timers.get(position - 1).due > timer.due) {
      position--;
    }
    timers.add(position, timer);
    return timer;
  }

  public void cancel(@Nullable Timer timer) {
    timers.remove(timer);
  }

  /** Lets that much time pass, or less if a task ends meanwhile. */
  public void advance(long duration) {
    long end = now + duration;
    int before = tasksInFlight;
    while (!timers.isEmpty() && timers.get(0).due <= end) {
      Timer timer = timers.remove(0);
      now = timer.due;
      timer.action.run();
      runReadyTasks();
      if (tasksInFlight < before) {
        return;
      }
    }
    now = end;
  }

  public void runReadyTasks() {
    for (Task task = ready.poll(); task != null; task = ready.poll()) {
      // A task that throws has ended too, and nobody must wait for it.
      boolean ended = true;
      try {
        ended = task.proceed();
      } finally {
        tasksInFlight -= ended ? 1 : 0;
      }
    }
  }

  void admit(Task task) {
    tasksInFlight++;
    ready.add(task);
  }

  void makeReady(Task task) {
    ready.add(task);
  }
}
