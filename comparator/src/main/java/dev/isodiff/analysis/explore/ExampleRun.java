package dev.isodiff.analysis.explore;

import dev.isodiff.run.Outcome;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Script;
import java.util.List;
import java.util.Optional;

/** One interleaving with its trace, shown as the example of an {@link OutcomeGroup}. */
public final class ExampleRun {
  private final InterleavingSpace space;
  private final Trace.Ran trace;
  final Interleaving order;
  final Fingerprint fingerprint;

  ExampleRun(
      InterleavingSpace space, Interleaving order, Trace.Ran trace, Fingerprint fingerprint) {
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
}
