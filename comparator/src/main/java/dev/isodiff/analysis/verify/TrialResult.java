package dev.isodiff.analysis.verify;

import dev.isodiff.run.Trace;

/** What came of one trial. */
public sealed interface TrialResult {
  /** The two engines did the same. */
  record Match() implements TrialResult {}

  /** They did the same up to a construct that one of them lacks. */
  record Unsupported(String construct) implements TrialResult {}

  /** Both refused the set-up alike, so the script is at fault and nothing was compared. */
  record Refused(Trace.SetupRefused refusal) implements TrialResult {}

  /**
   * The oracle's own runs differ from each other.
   *
   * @param variation where two of the oracle's runs first differ
   * @param candidateSeen whether one of those runs was the candidate's in full
   */
  record Race(int runs, Discrepancy variation, boolean candidateSeen) implements TrialResult {}

  /**
   * The oracle consistently does something else than the candidate.
   *
   * @param reproducer the trial that shows it, shrunk as far as it goes
   * @param discrepancy the first in the witness
   */
  record Mismatch(Trial reproducer, Discrepancy discrepancy) implements TrialResult {}
}
