package dev.isodiff.reference.access;

/** What to do about a row that somebody else holds. */
public enum WaitPolicy {
  WAIT,
  SKIP_LOCKED,
  NOWAIT
}
