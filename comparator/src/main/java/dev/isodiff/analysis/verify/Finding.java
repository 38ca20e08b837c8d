package dev.isodiff.analysis.verify;

import dev.isodiff.run.Trace;

/** What came of one trial. */
public sealed interface Finding {
  /** The two engines did the same. */
  record Match() implements Finding {}

  /** They did the same up to a construct that one of them lacks. */
  record Unsupported(String construct) implements Finding {}

  /** Both refused the set-up alike, so the script is at fault and nothing was compared. */
  record Refused(Trace.SetupRefused refusal) implements Finding {}

  /**
   * The judge does not repeat itself.
   *
   * @param variation where two of the judge's runs first part
   * @param candidateSeen whether one of those runs was the candidate's in full
   */
  record Race(int runs, Discrepancy variation, boolean candidateSeen) implements Finding {}

  /**
   * The judge steadily does something else.
   *
   * @param witness the trial that shows it, shrunk as far as it goes
   * @param discrepancy the first in the witness
   */
  record Mismatch(Trial witness, Discrepancy discrepancy) implements Finding {}
}
