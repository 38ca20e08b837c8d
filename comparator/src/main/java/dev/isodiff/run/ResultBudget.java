package dev.isodiff.run;

import dev.isodiff.engine.Limits;
import dev.isodiff.engine.PackedRows;
import dev.isodiff.engine.Result;

/** Adds up the results of one run. The report holds them all, and must not fill the disk. */
final class ResultBudget {
  private long rows;
  private long bytes;

  /** Counts that step's result, and says whether the run is still within its limit. */
  boolean admits(StepState step) {
    if (step.outcome instanceof Outcome.Finished finished
        && finished.result() instanceof Result.Rows result) {
      rows += result.rows().size();
      bytes += result.rows() instanceof PackedRows packed ? packed.bytes() : 0;
      return rows <= Limits.ROWS_OF_A_RUN && bytes <= Limits.BYTES_OF_A_RUN;
    }
    return true;
  }
}
