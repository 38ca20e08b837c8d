package dev.isodiff.run;

import dev.isodiff.engine.Result;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/** The record of one script on one engine at one level. */
public sealed interface Trace {
  /**
   * The set-up worked and the steps were issued.
   *
   * @param steps every step, in script order
   * @param invariant what the invariant's query gave, if the script has one
   * @param freedTogether whether one step freed several waiters, so that timing may have chosen
   * @param endUnknown why nothing is known of the final tables and the invariant, if that is so;
   *     both are then empty, and must be neither shown nor compared
   */
  record Ran(
      List<StepTrace> steps,
      SortedMap<String, Result.Rows> finalTables,
      Optional<Result> invariant,
      boolean freedTogether,
      Optional<String> endUnknown)
      implements Trace {
    /** The moment after the last step. */
    public static final int END = Integer.MAX_VALUE;

    /** A run whose end is known. */
    public Ran(
        List<StepTrace> steps,
        SortedMap<String, Result.Rows> finalTables,
        Optional<Result> invariant,
        boolean freedTogether) {
      this(steps, finalTables, invariant, freedTogether, Optional.empty());
    }

    /** The final table of that name in any letter case, since only some engines fold names. */
    public Optional<Result.Rows> finalTable(String name) {
      return finalTables.entrySet().stream()
          .filter(table -> table.getKey().equalsIgnoreCase(name))
          .findFirst()
          .map(Map.Entry::getValue);
    }

    /** The step at which the first unsupported statement ended, or else {@link #END}. */
    public int horizon() {
      int first = END;
      for (StepTrace step : steps) {
        if (step.outcome() instanceof Outcome.Finished finished
            && finished.result() instanceof Result.Unsupported) {
          first = Math.min(first, finished.finishedAfter());
        }
      }
      return first;
    }

    /** Empty if there is no invariant, or its query failed or gave no truth values. */
    public Optional<Boolean> invariantHolds() {
      return invariant.flatMap(Invariant::holds);
    }
  }

  /** The engine refused the set-up statement on that line, so no step ran. */
  record SetupRefused(int line, String sql, Result result) implements Trace {}
}
