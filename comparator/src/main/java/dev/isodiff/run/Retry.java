package dev.isodiff.run;

import dev.isodiff.engine.Result;
import java.util.List;
import java.util.Optional;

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
    /** It came to its last statement. */
    COMPLETED,
    /** An error ended it too. There is no third attempt. */
    FAILED,
    /** It did not: a statement still waited when the run ended, or its result is unknown. */
    UNFINISHED
  }

  public End end() {
    for (StepTrace step : steps) {
      if (step.recovery().isPresent()) {
        return End.FAILED;
      }
    }
    Optional<Result> last = steps.get(steps.size() - 1).result();
    return last.isEmpty() || last.get() instanceof Result.Unsupported
        ? End.UNFINISHED
        : End.COMPLETED;
  }
}
