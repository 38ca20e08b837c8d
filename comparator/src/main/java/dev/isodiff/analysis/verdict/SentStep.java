package dev.isodiff.analysis.verdict;

import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Step;
import java.util.Optional;
import java.util.regex.Pattern;

/** A step that reached the engine, with what it did there. */
record SentStep(Step step, StepTrace trace, SqlWords words) {
  private static final Pattern QUERY = SqlWords.pattern("select|table|values|show|with|\\(");
  private static final Pattern CHANGE =
      SqlWords.pattern("insert|delete|merge|into|;|:|(?<!for |key )update");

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
    return words.startsWith(QUERY) && !words.has(CHANGE);
  }
}
