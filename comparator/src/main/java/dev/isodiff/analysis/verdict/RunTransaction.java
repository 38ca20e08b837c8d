package dev.isodiff.analysis.verdict;

import dev.isodiff.engine.TransactionState;
import dev.isodiff.run.Outcome;
import dev.isodiff.scenario.outline.StatementOutline;
import java.util.List;

/** One transaction of a run, whether or not it committed. It is equal only to itself. */
final class RunTransaction {
  /** How a transaction ended. */
  enum End {
    COMMIT,
    /** With no step of its own that commits it, as when MySQL commits before DDL. */
    IMPLICIT_COMMIT,
    NO_COMMIT
  }

  /** The earlier statements, such as SET, that only configure its session. */
  final List<SentStep> settings;

  final List<SentStep> steps;

  /** The steps that a replay sends. */
  final List<SentStep> repeated;

  final End end;

  RunTransaction(List<SentStep> settings, List<SentStep> steps, End end) {
    this.settings = List.copyOf(settings);
    this.steps = List.copyOf(steps);
    this.end = end;
    repeated =
        steps.stream()
            .filter(
                step ->
                    step.error().isPresent()
                        || step.outline().effect() != StatementOutline.Effect.SLEEPS)
            .toList();
  }

  String session() {
    return steps.get(0).session();
  }

  boolean committed() {
    return end != End.NO_COMMIT;
  }

  int first() {
    return steps.get(0).number();
  }

  SentStep last() {
    return steps.get(steps.size() - 1);
  }

  boolean wasUndoneBefore(int step) {
    return !committed()
        && last().trace().outcome() instanceof Outcome.Finished finished
        && finished.transaction() != TransactionState.OPEN
        && finished.finishedAfter() < step;
  }
}
