package dev.isodiff.engine.access;

/** A workspace that can tell what its steps touch. */
public interface AccessSource {
  /**
   * Starts to watch a run of that many sessions. Call it between the set-up and the first step.
   *
   * @throws UnobservableException if this server, or this account, does not show enough
   */
  AccessProbe accessProbe(int sessions);
}
