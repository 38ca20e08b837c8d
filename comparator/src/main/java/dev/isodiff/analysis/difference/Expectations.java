package dev.isodiff.analysis.difference;

import dev.isodiff.analysis.generated.Labels;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Expectation;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.outline.ScriptOutline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/** Checks a run against its scenario's {@code expect} lines. */
public final class Expectations {
  /**
   * An {@code expect} line that does not hold.
   *
   * @param claims the parts of it that are false
   * @param actual what the step did instead
   */
  public record Unmet(Expectation expectation, List<Expectation.Claim> claims, StepTrace actual) {}

  private Expectations() {}

  /**
   * The lines that a run at the scenario's own level contradicts. An engine that skips a step for
   * want of a line in its dialect, or has met SQL that it lacks, contradicts nothing.
   */
  public static List<Unmet> check(Scenario scenario, EngineInfo engine, Trace.Ran trace) {
    if (scenario.expectations().isEmpty()) {
      return List.of();
    }
    ScriptOutline outline = new ScriptOutline(scenario.script());
    TrustedPrefix trusted = TrustedPrefix.of(trace);
    List<Unmet> unmet = new ArrayList<>();
    for (Expectation expectation : scenario.expectationsOn(engine.flavor(), engine.version())) {
      Step step = scenario.script().steps().get(expectation.step() - 1);
      StepTrace actual = trace.steps().get(expectation.step() - 1);
      if (trusted.covers(actual)) {
        BiPredicate<Result.Rows, Result.Rows> rows =
            (written, given) -> same(written, given, step, outline);
        List<Expectation.Claim> contradicted =
            expectation.claims().stream().filter(claim -> !holds(claim, actual, rows)).toList();
        if (!contradicted.isEmpty()) {
          unmet.add(new Unmet(expectation, contradicted, actual));
        }
      }
    }
    return unmet;
  }

  /** Whether the run got far enough for the line to be checked. */
  public static boolean isReached(Expectation expectation, Trace trace) {
    return trace instanceof Trace.Ran ran
        && TrustedPrefix.of(ran).covers(ran.step(expectation.step()));
  }

  private static boolean holds(
      Expectation.Claim claim, StepTrace step, BiPredicate<Result.Rows, Result.Rows> same) {
    if (claim instanceof Expectation.Waits waits) {
      return waits.waits() == step.waited();
    }
    if (!(step.outcome() instanceof Outcome.Finished finished)) {
      return step.outcome() instanceof Outcome.Unfinished
          ? claim instanceof Expectation.Unfinished
          : claim instanceof Expectation.Skipped;
    }
    Result result = finished.result();
    if (result instanceof Result.Failure failure) {
      return claim instanceof Expectation.Fails fails
          && fails.identifier().map(identifier -> names(identifier, failure)).orElse(true);
    }
    if (claim instanceof Expectation.Count count) {
      return result instanceof Result.Rows rows
          ? rows.rows().size() == count.count()
          : result.equals(new Result.Count(count.count()));
    }
    if (claim instanceof Expectation.Rows expected) {
      return result instanceof Result.Rows rows
          && expected.rows().stream().allMatch(row -> row.size() == rows.columns().size())
          && same.test(new Result.Rows(rows.columns(), expected.rows()), rows);
    }
    return claim instanceof Expectation.Succeeds;
  }

  private static boolean names(String identifier, Result.Failure failure) {
    return identifier.equalsIgnoreCase(failure.kind().id())
        || identifier.equalsIgnoreCase(failure.sqlState())
        || (failure.code().isPresent()
            && identifier.equals(Integer.toString(failure.code().getAsInt())));
  }

  /** What the author spelled out must be there, even in a column of generated values. */
  private static boolean same(
      Result.Rows written, Result.Rows given, Step step, ScriptOutline outline) {
    return new RowComparison(
                new LabelledRows(written, Labels.NONE),
                new LabelledRows(given, Labels.NONE),
                outline.divides(),
                /* sameEngine= */ false)
            .compare(outline.sortingOf(step.sql()))
        == Agreement.SAME;
  }
}
