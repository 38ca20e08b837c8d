package dev.isodiff.engine.access;

import java.util.List;

/** Watches one run, from before its first step. It must change no result of that run. */
public interface AccessProbe {
  /** Called before each step's request, but not before the ROLLBACK that the runner may add. */
  void beforeSending(String session);

  /**
   * Tells what was touched since the last step had settled.
   *
   * @param participants the session that was given the step, and each waiter that may have moved
   * @throws UnobservableException if a step did something that this probe cannot follow
   */
  Accesses read(List<Participant> participants);

  /** Called in place of {@link #read} for a step whose accesses are known already. */
  default void passOver(List<Participant> participants) {
    var unused = read(participants);
  }

  /** Whether {@code now()} is the time at which the transaction began, and not the statement. */
  boolean readsClockAtBegin();

  /** Whether a row that was deleted goes on taking locks for as long as a snapshot needs it. */
  boolean locksDeadRows();
}
