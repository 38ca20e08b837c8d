package dev.isodiff.run;

import dev.isodiff.engine.Result;
import java.util.List;

/**
 * The second attempt at a transaction, made after the script's last step.
 *
 * @param failedStep the step at which the first attempt failed
 * @param steps what was sent, numbered on from the script's last step
 */
public record Retry(String session, int failedStep, List<StepTrace> steps) {
  public Retry {
    steps = List.copyOf(steps);
  }

  /** How a retry ended. */
  public enum End {
    /** Every statement was answered, and the transaction ended as the script has it. */
    COMPLETED,
    /** An error ended it too. There is no third attempt. */
    FAILED,
    /** A statement still waited when the run ended, or its result is unknown. */
    UNFINISHED
  }

  public End end() {
    for (StepTrace step : steps) {
      if (step.recovery().isPresent()) {
        return End.FAILED;
      }
      if (step.outcome() instanceof Outcome.Unfinished
          || step.result().orElse(null) instanceof Result.Unsupported) {
        return End.UNFINISHED;
      }
    }
    return End.COMPLETED;
  }
}
