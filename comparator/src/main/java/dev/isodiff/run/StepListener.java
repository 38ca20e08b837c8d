package dev.isodiff.run;

import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import java.util.List;

/** Looks into a run between its steps. It must send nothing. */
public interface StepListener {
  StepListener NONE = (step, workspace, waits) -> {};

  /** Called when the set-up is done, before the first step. */
  default void beforeFirstStep(Workspace workspace) {}

  /**
   * Called just before a step's SQL is sent, which for a queued step is later than its turn. The
   * runner's ROLLBACK comes with the number of the step that failed.
   */
  default void beforeSending(int step, String session, Workspace workspace) {}

  /**
   * Called once for each step, also of a retry, when it and the queued steps that it freed have
   * settled.
   */
  void afterStep(int step, Workspace workspace, List<Wait> waits);
}
