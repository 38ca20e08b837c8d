package dev.isodiff.analysis.verdict;

import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.ScriptOutline;
import dev.isodiff.scenario.outline.StatementOutline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A step that reached the engine, with what it did there.
 *
 * @param sql every engine's line for it
 * @param written this engine's line, with the names of its variables still in it
 */
record SentStep(DialectSql sql, Statement written, StatementOutline outline, StepTrace trace) {
  int number() {
    return trace.step();
  }

  String session() {
    return trace.session();
  }

  /** Empty if it never ended. */
  Optional<Result> result() {
    return trace.result();
  }

  int finishedAfter() {
    return trace.outcome() instanceof Outcome.Finished finished
        ? finished.finishedAfter()
        : Integer.MAX_VALUE;
  }

  Optional<ErrorKind> error() {
    return trace.failure().map(Result.Failure::kind);
  }

  /** Whether it failed in a way that takes a second transaction. */
  boolean failedByConflict() {
    return error().filter(ErrorKind::isConflict).isPresent();
  }

  /** Whether all that it does shows in its result. */
  boolean onlyReads() {
    return outline.effect() != StatementOutline.Effect.UNKNOWN;
  }

  boolean has(Trait trait) {
    return outline.has(trait);
  }

  /** The steps of a run that were sent, the runner's own rollbacks and retries among them. */
  static List<SentStep> of(List<Step> issued, Trace.Ran ran, ScriptOutline outline, Flavor flavor) {
    List<SentStep> sent = new ArrayList<>();
    for (StepTrace trace : ran.allSteps()) {
      if (trace.outcome() instanceof Outcome.Finished || trace.waited()) {
        int number = trace.repeats().orElse(trace.step());
        DialectSql sql = number <= issued.size() ? issued.get(number - 1).sql() : added(trace);
        sent.add(of(sql, trace, outline, flavor));
        trace
            .rollback()
            .ifPresent(rollback -> sent.add(of(added(rollback), rollback, outline, flavor)));
      }
    }
    return sent;
  }

  private static SentStep of(
      DialectSql sql, StepTrace trace, ScriptOutline outline, Flavor flavor) {
    Statement written = sql.in(flavor).orElseThrow();
    return new SentStep(sql, written, outline.of(written, flavor), trace);
  }

  /** The script has no step for the BEGIN, COMMIT or ROLLBACK that the runner adds. */
  private static DialectSql added(StepTrace trace) {
    return DialectSql.everywhere(new Statement(trace.sql(), 1, false));
  }
}
