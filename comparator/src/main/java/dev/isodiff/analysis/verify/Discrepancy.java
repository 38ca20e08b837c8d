package dev.isodiff.analysis.verify;

import dev.isodiff.engine.Result;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.util.Optional;

/** One place at which a run differs from the run that it is compared with. */
public sealed interface Discrepancy {
  /** The moment after the last step. */
  int END = Trace.Ran.END;

  /** The last step issued when it came to light. */
  int moment();

  /** Equal for discrepancies at one place, whatever the runs gave there. */
  String place();

  /** A step's wait, result or time of ending. */
  record AtStep(int moment, StepTrace expected, StepTrace actual) implements Discrepancy {
    @Override
    public String place() {
      return "step " + expected.step();
    }
  }

  /** A final table or the invariant's result, which is empty where a run lacks it. */
  record AtEnd(String place, Optional<Result> expected, Optional<Result> actual)
      implements Discrepancy {
    @Override
    public int moment() {
      return END;
    }
  }

  /** One engine refused the set-up, or the two refused it differently. */
  record InSetup(Trace expected, Trace actual) implements Discrepancy {
    @Override
    public int moment() {
      return 0;
    }

    @Override
    public String place() {
      return "the set-up";
    }
  }

  /** The candidate threw an exception, which is a bug whatever the oracle does. */
  record Crash(RuntimeException cause) implements Discrepancy {
    @Override
    public int moment() {
      return 0;
    }

    @Override
    public String place() {
      return "the run";
    }
  }
}
