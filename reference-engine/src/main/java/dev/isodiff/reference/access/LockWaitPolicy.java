package dev.isodiff.reference.access;

/** What a locking clause does about a row that another transaction holds. */
public enum LockWaitPolicy {
  WAIT,
  SKIP_LOCKED,
  NOWAIT
}
