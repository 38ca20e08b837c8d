package dev.isodiff.engine;

/** A set-up from which any number of runs can start, on any number of threads. */
@FunctionalInterface
public interface Stage {
  /** Opens a workspace in which the set-up is done and no session is connected. */
  Workspace open() throws SetupRefusedException;

  /**
   * Opens a workspace for a run that is to show which values of an earlier run were generated. It
   * has other connections than {@link #open} gives, and an engine that repeats itself exactly gets
   * another clock and other random values for each number.
   *
   * @param number counted from 1
   */
  default Workspace openTwin(int number) throws SetupRefusedException {
    return open();
  }

  /** Opens new scratch space for clients that send the statements any number of times. */
  default LoadWorkspace openForLoad() throws SetupRefusedException {
    throw new UnsupportedOperationException("only a server can be put under load");
  }

  /**
   * Whether each run is known to wait for all others on the server to end, and to hold up those
   * after it. The first run may find that it has to.
   */
  default boolean runsAlone() {
    return false;
  }
}
