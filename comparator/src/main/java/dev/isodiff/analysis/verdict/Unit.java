package dev.isodiff.analysis.verdict;

import dev.isodiff.engine.TransactionState;
import dev.isodiff.run.Outcome;
import java.util.List;

/**
 * One transaction of a run, whether or not it committed.
 *
 * @param settings the statements before it that only set up its session
 * @param endsUnspoken whether no step of its own commits it, as when MySQL commits before DDL
 */
record Unit(List<Sent> settings, List<Sent> steps, boolean committed, boolean endsUnspoken) {
  Unit {
    settings = List.copyOf(settings);
    steps = List.copyOf(steps);
  }

  String session() {
    return steps.get(0).session();
  }

  int first() {
    return steps.get(0).number();
  }

  boolean wasUndoneBefore(int step) {
    return !committed
        && last().trace().outcome() instanceof Outcome.Finished finished
        && finished.transaction() != TransactionState.OPEN
        && finished.finishedAfter() < step;
  }

  Sent last() {
    return steps.get(steps.size() - 1);
  }
}
