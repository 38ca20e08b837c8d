package dev.isodiff.analysis.verify;

import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.ErrorKind;
import java.util.HashMap;
import java.util.Map;

/**
 * How many trials ended each way, and in how many the oracle had a wait, a deadlock or a
 * serialization failure.
 */
public final class TrialCounts {
  private final Map<Class<? extends TrialResult>, Integer> findings = new HashMap<>();
  private int trials;
  private int withWait;
  private int withDeadlock;
  private int withSerializationFailure;

  void add(TrialResult finding, Trace oracleTrace) {
    trials++;
    findings.merge(finding.getClass(), 1, Integer::sum);
    withWait += TraceQueries.steps(oracleTrace).stream().anyMatch(StepTrace::waited) ? 1 : 0;
    withDeadlock += has(oracleTrace, ErrorKind.DEADLOCK) ? 1 : 0;
    withSerializationFailure += has(oracleTrace, ErrorKind.SERIALIZATION_FAILURE) ? 1 : 0;
  }

  private static boolean has(Trace trace, ErrorKind kind) {
    return TraceQueries.failures(trace).anyMatch(failure -> failure.kind() == kind);
  }

  public int count(Class<? extends TrialResult> kind) {
    return findings.getOrDefault(kind, 0);
  }

  public int trials() {
    return trials;
  }

  public int withWait() {
    return withWait;
  }

  public int withDeadlock() {
    return withDeadlock;
  }

  public int withSerializationFailure() {
    return withSerializationFailure;
  }
}
