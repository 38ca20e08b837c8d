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
   * The judge does not repeat itself.
   *
   * @param variation where two of the judge's runs first part
   * @param candidateSeen whether one of those runs was the candidate's in full
   */
  record Race(int runs, Discrepancy variation, boolean candidateSeen) implements TrialResult {}

  /**
   * The judge steadily does something else.
   *
   * @param reproducer the trial that shows it, shrunk as far as it goes
   * @param discrepancy the first in the witness
   */
  record Mismatch(Trial reproducer, Discrepancy discrepancy) implements TrialResult {}
}
