package dev.isodiff.analysis.difference;

import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;

/**
 * How far runs can be trusted. Once an engine has met SQL that it lacks, that statement's effects
 * are missing from all that follows.
 *
 * @param step the step at which the first unsupported statement ended
 */
record Horizon(int step) {
  private static final int NEVER = Integer.MAX_VALUE;

  static Horizon of(Trace.Ran... traces) {
    int first = NEVER;
    for (Trace.Ran trace : traces) {
      for (StepTrace step : trace.steps()) {
        if (step.outcome() instanceof Outcome.Finished finished
            && finished.result() instanceof Result.Unsupported) {
          first = Math.min(first, finished.finishedAfter());
        }
      }
    }
    return new Horizon(first);
  }

  boolean covers(StepTrace trace) {
    return trace.outcome() instanceof Outcome.Finished finished
        ? finished.finishedAfter() < step
        : step == NEVER;
  }
}
