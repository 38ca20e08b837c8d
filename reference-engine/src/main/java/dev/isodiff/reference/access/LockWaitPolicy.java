package dev.isodiff.reference.access;

/** What to do about a row that somebody else holds. */
public enum LockWaitPolicy {
  WAIT,
  SKIP_LOCKED,
  NOWAIT
}
