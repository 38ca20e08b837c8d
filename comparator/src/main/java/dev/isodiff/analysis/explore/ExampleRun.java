package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.explore.search.Interleaving;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Script;
import java.util.List;
import java.util.Optional;

/** One interleaving with its trace, shown as the example of an {@link OutcomeGroup}. */
public final class ExampleRun {
  private final InterleavingSpace space;
  private final Trace.Ran trace;
  private final Trace.Ran shown;
  final Interleaving order;
  final Fingerprint fingerprint;

  ExampleRun(
      InterleavingSpace space, Interleaving order, Trace.Ran trace, Fingerprint fingerprint) {
    this(space, order, trace, trace, fingerprint);
  }

  private ExampleRun(
      InterleavingSpace space,
      Interleaving order,
      Trace.Ran trace,
      Trace.Ran shown,
      Fingerprint fingerprint) {
    this.shown = shown;
    this.space = space;
    this.order = order;
    this.trace = trace;
    this.fingerprint = fingerprint;
  }

  /** The session of each interleaved step. */
  public List<String> sessions() {
    return space.sessions(order);
  }

  /** The scenario's script in this order, which is the one that the trace follows. */
  public Script script() {
    return space.script(order);
  }

  public Trace.Ran trace() {
    return trace;
  }

  /** How each step ended, in the order of the scenario's own script. */
  public List<Outcome> outcomes() {
    return fingerprint.outcomes();
  }

  /** How the step at that index of the scenario's own script ended in a retry, if it had one. */
  public Optional<Outcome> inRetry(int index) {
    return fingerprint.inRetry(index);
  }

  /** The run to show step by step. It tells the lock behind each wait, if that was looked at. */
  public Trace.Ran shown() {
    return shown;
  }

  /** The same example, shown by a second run of it if that waited and failed at the same steps. */
  ExampleRun withLocksOf(Trace.Ran again) {
    return courseOf(again).equals(courseOf(trace))
        ? new ExampleRun(space, order, trace, again, fingerprint)
        : this;
  }

  private static List<List<Object>> courseOf(Trace.Ran ran) {
    return ran.allSteps().stream()
        .map(step -> List.<Object>of(step.blockedBy(), step.failure().map(Result.Failure::kind)))
        .toList();
  }

  boolean waited() {
    return hasWait(trace);
  }

  static boolean hasWait(Trace.Ran ran) {
    for (StepTrace step : ran.allSteps()) {
      if (step.waited()) {
        return true;
      }
    }
    return false;
  }
}
