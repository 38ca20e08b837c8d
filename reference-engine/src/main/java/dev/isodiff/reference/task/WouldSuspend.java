package dev.isodiff.reference.task;

/** Work that was tried on the caller's thread has to wait. The state that it touched is spoilt. */
public final class WouldSuspend extends RuntimeException {
  WouldSuspend() {
    super(null, null, false, false);
  }
}
