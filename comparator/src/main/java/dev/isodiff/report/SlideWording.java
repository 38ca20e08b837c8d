package dev.isodiff.report;

import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;

/** The head of a stepper's slide: a step as it stands when it has settled. */
public final class SlideWording {

  private static final int LONGEST_SQL = 2000;

  private SlideWording() {}

  public static String sql(StepTrace step) {
    return step.sql().length() > LONGEST_SQL ? Text.abridged(step.sql(), LONGEST_SQL) : step.sql();
  }

  /** What comes of a wait is told when it comes. */
  public static String outcome(StepTrace step) {
    if (step.outcome() instanceof Outcome.Skipped skipped) {
      return "skipped: " + skipped.reason();
    }
    if (step.outcome() instanceof Outcome.Finished end && end.finishedAfter() == step.step()) {
      return end.result() instanceof Result.Failure
          ? "error: " + Wording.resultInFull(end.result())
          : Wording.result(end.result());
    }
    String delay = Wording.delay(step).orElse("waits");
    return step.outcome() instanceof Outcome.Finished ? delay : delay + ", and never finishes";
  }

  /** A word for a style sheet. */
  public static String tone(StepTrace step) {
    if (step.outcome() instanceof Outcome.Finished end && end.finishedAfter() == step.step()) {
      return end.result() instanceof Result.Failure ? "bad" : "same";
    }
    return step.outcome() instanceof Outcome.Skipped ? "unknown" : "wait";
  }
}
