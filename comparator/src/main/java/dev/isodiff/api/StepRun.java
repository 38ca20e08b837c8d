package dev.isodiff.api;

import dev.isodiff.engine.Result;
import dev.isodiff.report.Wording;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one step did. */
public final class StepRun {
  private final StepTrace step;

  StepRun(StepTrace step) {
    this.step = step;
  }

  /** Whether the statement itself was still waiting for a lock when things had settled. */
  public boolean waited() {
    return step.waited();
  }

  /** The sessions that it waited for. */
  public List<String> blockedBy() {
    return step.blockedBy();
  }

  /** Whether it ended without an error. False too if it was skipped or never ended. */
  public boolean succeeded() {
    return result(Result.class).isPresent() && errorKind().isEmpty();
  }

  /** The same word on every engine, such as {@code deadlock}; empty unless it failed. */
  public Optional<String> errorKind() {
    return result(Result.Failure.class).map(failure -> failure.kind().id());
  }

  /**
   * The rows of a query, in the server's own text.
   *
   * @throws IllegalStateException if it gave something else, such as an error
   */
  public List<List<@Nullable String>> rows() {
    return result(Result.Rows.class).orElseThrow(() -> gaveNo("rows")).rows();
  }

  /**
   * The number of rows that an INSERT, UPDATE or DELETE matched.
   *
   * @throws IllegalStateException if it gave something else, such as an error
   */
  public long count() {
    return result(Result.Count.class).orElseThrow(() -> gaveNo("count")).count();
  }

  private <T extends Result> Optional<T> result(Class<T> kind) {
    return step.outcome() instanceof Outcome.Finished finished && kind.isInstance(finished.result())
        ? Optional.of(kind.cast(finished.result()))
        : Optional.empty();
  }

  private IllegalStateException gaveNo(String what) {
    return new IllegalStateException("no " + what + " in " + this);
  }

  /** For people to read. The wording may change. */
  @Override
  public String toString() {
    return "step " + step.step() + " of " + step.session() + ": " + Wording.step(step);
  }
}
