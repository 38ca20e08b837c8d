package dev.isodiff.reference.session;

/** Where a session stands between two requests. */
public enum BlockStatus {
  IDLE,
  OPEN,
  FAILED
}
