package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.run.StepTrace;
import java.util.List;
import java.util.Optional;

/** Something that happened at one level and is worth a sentence of its summary. */
public sealed interface Highlight {
  Severity severity();

  /** The step that it is about, as one engine ran it. Empty for the end of the run. */
  Optional<StepTrace> step();

  /** How much it matters to an application, gravest first. */
  enum Severity {
    BROKEN_INVARIANT,
    DEADLOCK,
    NOT_SERIALIZABLE,
    /** Other data, with no error before it to warn anybody. */
    SILENT_DATA_DIFFERENCE,
    ERROR_DIFFERENCE,
    NEVER_FINISHES,
    /** An error on which the engines do not disagree. */
    ERROR,
    /** Other data, after a statement failed or never finished on only some engines. */
    RESULTING_DATA_DIFFERENCE,
    WAIT_DIFFERENCE,
    /** A wait on which the engines do not disagree. */
    WAIT;

    public boolean isGraverThan(Severity other) {
      return compareTo(other) < 0;
    }

    /** Whether it is an anomaly or a deadlock. */
    public boolean goesWrong() {
      return isGraverThan(SILENT_DATA_DIFFERENCE);
    }
  }

  /** Two engines disagree. */
  record Differs(Severity severity, Disagreement disagreement) implements Highlight {
    @Override
    public Optional<StepTrace> step() {
      return disagreement.difference() instanceof Difference.AtStep at
          ? at.in(disagreement.left().trace())
          : Optional.empty();
    }
  }

  /**
   * Something notable that is not a disagreement: an anomaly, or an error or wait that the engines
   * share, that depends on timing, or that is at a step which only some engines have.
   *
   * @param step as in the first of the runs; empty for an anomaly
   * @param runs those in which it happened
   * @param unaffected the complete runs in which it did not
   * @param always false if some attempt of those runs went otherwise
   */
  record Event(
      Severity severity,
      Optional<StepTrace> step,
      List<EngineRun> runs,
      List<EngineRun> unaffected,
      boolean always)
      implements Highlight {
    public Event {
      runs = List.copyOf(runs);
      unaffected = List.copyOf(unaffected);
    }

    public boolean isEverywhere() {
      return unaffected.isEmpty() && runs.stream().anyMatch(EngineRun::isComplete);
    }
  }
}
