package dev.isodiff.testing;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Retry;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.sql.ScenarioReader;
import java.util.ArrayList;
import java.util.List;

/** A trace on one line, for tests to compare. */
public final class Traces {
  private Traces() {}

  /** Runs a script at the engine's default level and tells what happened. */
  public static String run(Engine engine, String script) {
    return tell(Runner.run(engine, ScenarioReader.read("test", script).script(), Level.DEFAULT));
  }

  /**
   * The steps that did more than succeed at once without rows, then the final tables. {@code
   * 4<A@6=deadlock!} is a step 4 that waited for A, failed after step 6 and got a note. {@code ~}
   * marks the runner's ROLLBACK, and {@code retry(4 +COMMIT)} a retry of step 4 with a COMMIT that
   * the runner added.
   */
  public static String tell(Trace trace) {
    if (trace instanceof Trace.SetupRefused refused) {
      return "line " + refused.line() + "=" + tell(refused.result());
    }
    Trace.Ran ran = (Trace.Ran) trace;
    List<String> parts = new ArrayList<>();
    for (StepTrace step : ran.steps()) {
      String told = tell(step);
      if (!told.isEmpty()) {
        parts.add(step.step() + told);
      }
    }
    for (Retry retry : ran.retries()) {
      parts.add(
          retry.steps().stream().map(Traces::tellRetried).collect(joining(" ", "retry(", ")")));
    }
    ran.finalTables().forEach((name, rows) -> parts.add(name + "=" + tell(rows)));
    ran.invariantHolds().ifPresent(holds -> parts.add("invariant=" + holds));
    ran.endUnknown().ifPresent(reason -> parts.add("end=unknown"));
    return String.join(" ", parts);
  }

  private static String tellRetried(StepTrace step) {
    return (step.repeats().isPresent() ? "" + step.repeats().getAsInt() : "+" + step.sql())
        + tell(step);
  }

  private static String tell(StepTrace step) {
    String told = step.waited() ? "<" + String.join("+", step.blockedBy()) : "";
    if (!(step.outcome() instanceof Outcome.Finished finished)) {
      return told + (step.outcome() instanceof Outcome.Skipped ? "=skipped" : "=unfinished");
    }
    told += finished.finishedAfter() == step.step() ? "" : "@" + finished.finishedAfter();
    told += tell(finished.result()).isEmpty() ? "" : "=" + tell(finished.result());
    told += step.rollback().isPresent() ? "~" : "";
    return told
        + (step.notices().stream().map(Notice::severity).anyMatch("NOTE"::equals) ? "!" : "");
  }

  /** Rows, the kind of an error, or nothing. */
  public static String tell(Result result) {
    if (result instanceof Result.Rows rows) {
      return rows.rows().toString().replace(", ", ",");
    }
    if (result instanceof Result.Failure failure) {
      return failure.kind().id();
    }
    return result instanceof Result.Unsupported ? "unsupported" : "";
  }
}
