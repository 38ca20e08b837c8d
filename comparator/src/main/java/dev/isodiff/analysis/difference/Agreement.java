package dev.isodiff.analysis.difference;

/** What comparing two results shows, from the best to the worst. */
public enum Agreement {
  SAME,
  /** They are equal except for values that cannot be compared. */
  NOT_COMPARED,
  /** They differ, but one engine's result also changes from run to run. */
  UNSTEADY,
  DIFFERENT;

  /** The worse of the two. */
  public Agreement and(Agreement other) {
    return compareTo(other) < 0 ? other : this;
  }

  static Agreement of(boolean same) {
    return same ? SAME : DIFFERENT;
  }
}
