package dev.isodiff.analysis.difference;

import dev.isodiff.analysis.generated.Labels;
import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.engine.Result;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.util.Locale;
import java.util.Optional;

/** One place where two traces of the same script disagree. */
public sealed interface Difference {
  Rank rank();

  /** The rows that a run has at this place, if it has rows there. */
  Optional<Result.Rows> rowsIn(Trace.Ran trace);

  /** What is known of the generated values that a run has at this place. */
  default Labels labelsIn(Trace.Ran trace, Provenance provenance) {
    return this instanceof AtStep at
        ? at.in(trace).map(step -> provenance.ofStep(step.step())).orElse(Labels.NONE)
        : provenance.ofTable(((InTable) this).table());
  }

  /** Whether both are at the same step or in the same table, whatever their ranks. */
  default boolean samePlaceAs(Difference other) {
    return (this instanceof AtStep here && other instanceof AtStep there)
        ? here.step() == there.step() && here.inRetry() == there.inRetry()
        : equals(other);
  }

  /** How much a difference matters to an application, gravest first. */
  enum Rank {
    /** Other rows, another count or other final tables, with no error to warn anybody. */
    DATA,
    /** One engine fails where the other does not, or fails in another way. */
    ERROR,
    /** The same result, after another wait. */
    WAIT;

    /** The spelling in JSON. */
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The step with that number ended differently or, if {@code inRetry}, its repetition did. */
  record AtStep(int step, Rank rank, boolean inRetry) implements Difference {
    public AtStep(int step, Rank rank) {
      this(step, rank, false);
    }

    /** What a run did at this place. Empty if that is in a retry which the run did not make. */
    public Optional<StepTrace> in(Trace.Ran trace) {
      return inRetry ? trace.repetitionOf(step) : Optional.of(trace.step(step));
    }

    @Override
    public Optional<Result.Rows> rowsIn(Trace.Ran trace) {
      return in(trace).flatMap(StepTrace::result).orElse(null) instanceof Result.Rows rows
          ? Optional.of(rows)
          : Optional.empty();
    }
  }

  /** The table, named in lower case, ended with other rows or exists on one side only. */
  record InTable(String table) implements Difference {
    @Override
    public Rank rank() {
      return Rank.DATA;
    }

    @Override
    public Optional<Result.Rows> rowsIn(Trace.Ran trace) {
      return trace.finalTable(table);
    }
  }
}
