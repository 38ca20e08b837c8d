package dev.isodiff.analysis.generated;

import dev.isodiff.run.Trace;
import java.util.Optional;
import java.util.Set;

/**
 * A second run of the same steps, with its times by the engine's clock, in milliseconds since 1970.
 *
 * @param trace empty if the engine refused the set-up this time
 * @param opened when its set-up began
 * @param started when its set-up had ended
 * @param shifts how far each sequence was moved
 * @param paced whether each statement was sent in a millisecond of its own
 */
record Twin(
    Optional<Trace.Ran> trace,
    long opened,
    long started,
    long ended,
    Set<Long> shifts,
    boolean paced) {}
