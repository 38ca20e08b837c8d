package dev.isodiff.run;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.TableNotes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.stream.Stream;

/** The record of one script on one engine at one level. */
public sealed interface Trace {
  /**
   * The set-up worked and the steps were issued.
   *
   * @param steps every step of the script, in script order
   * @param invariant what the invariant's query gave, if the script has one
   * @param freedTogether whether one step freed several waiters, so that timing may have chosen
   * @param endUnknown why nothing is known of the final tables and the invariant, if that is so;
   *     both are then empty, and must be neither shown nor compared
   * @param retries the transactions that ran again after the last step, in that order
   */
  record Ran(
      List<StepTrace> steps,
      SortedMap<String, Result.Rows> finalTables,
      Optional<Result> invariant,
      boolean freedTogether,
      Optional<String> endUnknown,
      List<Retry> retries,
      TableNotes tableNotes)
      implements Trace {
    /** The moment after the last step. */
    public static final int END = Integer.MAX_VALUE;

    /** A run of whose tables nothing special is known. */
    public Ran(
        List<StepTrace> steps,
        SortedMap<String, Result.Rows> finalTables,
        Optional<Result> invariant,
        boolean freedTogether,
        Optional<String> endUnknown,
        List<Retry> retries) {
      this(steps, finalTables, invariant, freedTogether, endUnknown, retries, TableNotes.NONE);
    }

    /** A run without retries. */
    public Ran(
        List<StepTrace> steps,
        SortedMap<String, Result.Rows> finalTables,
        Optional<Result> invariant,
        boolean freedTogether,
        Optional<String> endUnknown) {
      this(steps, finalTables, invariant, freedTogether, endUnknown, List.of());
    }

    /** A run without retries whose end is known. */
    public Ran(
        List<StepTrace> steps,
        SortedMap<String, Result.Rows> finalTables,
        Optional<Result> invariant,
        boolean freedTogether) {
      this(steps, finalTables, invariant, freedTogether, Optional.empty());
    }

    /** The script's steps and then those of the retries. Step n is at index n - 1. */
    public List<StepTrace> allSteps() {
      return retries.isEmpty()
          ? steps
          : Stream.concat(steps.stream(), retries.stream().flatMap(it -> it.steps().stream()))
              .toList();
    }

    /** The step with that number, in the script or in a retry. */
    public StepTrace step(int number) {
      return (number <= steps.size() ? steps : allSteps()).get(number - 1);
    }

    /** The step of a retry that repeats the script's step with that number. */
    public Optional<StepTrace> repetitionOf(int number) {
      return retries.stream()
          .flatMap(retry -> retry.steps().stream())
          .filter(step -> step.repeats().equals(OptionalInt.of(number)))
          .findFirst();
    }

    /**
     * All steps, with the runner's ROLLBACK after each that called for one. So each session's
     * statements are in the order in which it sent them.
     */
    public List<StepTrace> withRollbacks() {
      List<StepTrace> all = new ArrayList<>();
      for (StepTrace step : allSteps()) {
        all.add(step);
        step.rollback().ifPresent(all::add);
      }
      return all;
    }

    /** The final table of that name in any letter case, since only some engines fold names. */
    public Optional<Result.Rows> finalTable(String name) {
      return finalTables.entrySet().stream()
          .filter(table -> table.getKey().equalsIgnoreCase(name))
          .findFirst()
          .map(Map.Entry::getValue);
    }

    /**
     * The rows of the final tables, without those that the run left as a large set-up made them.
     */
    public Stream<Result.Rows> touchedTables() {
      return finalTables.entrySet().stream()
          .filter(table -> !tableNotes.isUntouched(table.getKey()))
          .map(Map.Entry::getValue);
    }

    /** The step at which the first unsupported statement ended, or else {@link #END}. */
    public int firstUnsupportedStep() {
      int first = END;
      for (StepTrace step : allSteps()) {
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

  /**
   * The engine refused the set-up statement on that line, so no step ran.
   *
   * @param included its file and line, if the scenario's line only includes it
   */
  record SetupRefused(int line, String sql, Result result, Optional<String> included)
      implements Trace {
    public SetupRefused(int line, String sql, Result result) {
      this(line, sql, result, Optional.empty());
    }
  }
}
