package dev.isodiff.run;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;

/** How a step ended. */
public sealed interface Outcome {
  /**
   * The engine answered.
   *
   * @param finishedAfter the last step issued before this one ended
   * @param transaction the session's state afterwards
   */
  record Finished(Result result, int finishedAfter, TransactionState transaction)
      implements Outcome {}

  /** It still waited when the script ended, or was queued behind a step that did. */
  record Unfinished() implements Outcome {}

  /**
   * It has no result: it has no line in this dialect, uses a variable that was never set, or had
   * not ended when an unsupported statement stopped the run.
   */
  record Skipped(String reason) implements Outcome {}
}
