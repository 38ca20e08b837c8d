package dev.isodiff.analysis.generated;

import dev.isodiff.run.Trace;

/**
 * A run, with what its twins have shown.
 *
 * @param provenance everything that changed in them. A verdict may rest on none of what is
 *     unexplained here.
 * @param forComparing the labels to compare it with another run by. They differ where the script
 *     counts on particular numbers from a sequence, as in {@code WHERE id = 3}: the numbers are
 *     then data like any other. And what a race changes is left unlabelled, to be shown as a race.
 */
public record ObservedRun(Trace.Ran trace, Provenance provenance, Provenance forComparing) {
  /** A run whose every value is taken as it stands. */
  public static ObservedRun literal(Trace.Ran trace) {
    return new ObservedRun(trace, Provenance.NONE, Provenance.NONE);
  }
}
