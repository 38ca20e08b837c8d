package dev.isodiff.engine;

/** A set-up from which any number of runs can start, on any number of threads. */
@FunctionalInterface
public interface Stage {
  /** Opens a workspace in which the set-up is done and no session is connected. */
  Workspace open() throws SetupRefusedException;

  /** Whether each run waits for all others on the server to end, and holds up those after it. */
  default boolean runsAlone() {
    return false;
  }
}
