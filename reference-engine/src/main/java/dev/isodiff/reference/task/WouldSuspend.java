package dev.isodiff.reference.task;

/**
 * Thrown when work that was tried on the caller's thread needs a thread of its own. The work is
 * half done, so the database has to be rebuilt from a checkpoint.
 */
public final class WouldSuspend extends RuntimeException {
  WouldSuspend() {
    super(null, null, false, false);
  }
}
