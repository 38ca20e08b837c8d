package dev.isodiff.analysis.difference;

import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.util.Arrays;

/**
 * The part of some runs that can be compared. It ends at the first unsupported statement, whose
 * effects are missing from all that follows.
 *
 * @param step the step at which the first unsupported statement ended
 */
record TrustedPrefix(int step) {
  static TrustedPrefix of(Trace.Ran... traces) {
    return new TrustedPrefix(
        Arrays.stream(traces).mapToInt(Trace.Ran::firstUnsupportedStep).min().orElseThrow());
  }

  boolean covers(StepTrace trace) {
    return trace.outcome() instanceof Outcome.Finished finished
        ? finished.finishedAfter() < step
        : step == Trace.Ran.END;
  }
}
