package dev.isodiff.analysis.experiment;

import dev.isodiff.application.FinishedRun;
import java.time.Instant;

/** A run, and the time against which the times in its outcome are read. */
record TimedRun(FinishedRun run, Instant endedAt) {}
