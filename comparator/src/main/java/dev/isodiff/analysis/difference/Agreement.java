package dev.isodiff.analysis.difference;

/** What comparing two results shows, from the best to the worst. */
public enum Agreement {
  SAME,
  /** They are the same but for values of which nothing can be said. */
  NOT_COMPARED,
  /** They differ, but one of the engines does not give its result twice either. */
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
