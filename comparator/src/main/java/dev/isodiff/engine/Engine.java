package dev.isodiff.engine;

/** A database that runs scripts. Several threads may each open a workspace of their own. */
public interface Engine extends AutoCloseable {
  EngineInfo info();

  /** Opens an empty scratch schema or database. */
  Workspace open(Workspace.Purpose purpose);

  /** Closes connections and drops what is left of the scratch space. The server stays up. */
  @Override
  void close();
}
