package dev.isodiff.analysis.generated;

import dev.isodiff.run.Trace;
import java.math.BigInteger;
import java.util.Optional;

/**
 * A run, with what its twins have shown.
 *
 * @param provenance everything that changed in them. A verdict may rest on none of what is
 *     unexplained here.
 * @param forComparing the labels to compare it with another run by. They differ where the script
 *     counts on particular numbers from a sequence, as in {@code WHERE id = 3}: the numbers are
 *     then data like any other. And what a race changes is left unlabelled, to be shown as a race.
 * @param digest the {@link RunDigest} of the trace, if it has been computed
 */
public record ObservedRun(
    Trace.Ran trace, Provenance provenance, Provenance forComparing, Optional<BigInteger> digest) {
  /** A run whose every value is taken as it stands. */
  public static ObservedRun literal(Trace.Ran trace) {
    return new ObservedRun(trace, Provenance.NONE, Provenance.NONE, Optional.empty());
  }
}
