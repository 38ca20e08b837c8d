package dev.isodiff.engine;

import java.util.List;

/** A database that runs scripts. Several threads may each open a workspace of their own. */
public interface Engine extends AutoCloseable {
  EngineInfo info();

  /** How many threads it takes to keep this engine busy. */
  default int parallelism() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Opens an empty scratch schema or database, for SQL that names no other. */
  Workspace open(Workspace.Purpose purpose);

  /**
   * Opens empty scratch space for a user's SQL, which the caller sends itself.
   *
   * @throws SetupRefusedException if the scratch space could not hold it
   */
  default Workspace open(Workspace.Purpose purpose, List<String> setup, List<String> statements)
      throws SetupRefusedException {
    return open(purpose);
  }

  /**
   * Prepares for runs that start from one set-up. An engine may save the state after the set-up and
   * restore it for each run, wherever that cannot change a result.
   *
   * @param statements all that a run may send after the set-up, in any order but each at most once
   */
  default Stage stage(List<String> setup, List<String> statements) {
    return () -> open(Workspace.Purpose.SCENARIO).setUp(setup);
  }

  /** Opens empty scratch space for an application, which sends its SQL itself. */
  default ClientWorkspace openForClients() {
    throw new UnsupportedOperationException("only a server can serve an application");
  }

  /** What the user should know of the server or of the runs so far. Closing may add to it. */
  default List<String> warnings() {
    return List.of();
  }

  /** Closes connections and drops what is left of the scratch space. The server stays up. */
  @Override
  void close();
}
