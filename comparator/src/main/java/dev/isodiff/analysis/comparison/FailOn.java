package dev.isodiff.analysis.comparison;

/** A finding that a pipeline wants treated as a failure. */
public enum FailOn {
  /** Two engines disagree, or only one accepts the set-up. A race is no disagreement. */
  DIFFERENCE,
  /** A run is not serializable, or breaks its invariant. */
  ANOMALY
}
