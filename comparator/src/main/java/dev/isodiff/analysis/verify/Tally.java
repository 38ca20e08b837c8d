package dev.isodiff.analysis.verify;

import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.ErrorKind;
import java.util.HashMap;
import java.util.Map;

/** How many trials ended each way, and how many of the judge's runs had anything to judge. */
public final class Tally {
  private final Map<Class<? extends Finding>, Integer> findings = new HashMap<>();
  private int trials;
  private int withWait;
  private int withDeadlock;
  private int withSerializationFailure;

  void add(Finding finding, Trace judged) {
    trials++;
    findings.merge(finding.getClass(), 1, Integer::sum);
    withWait += Traces.steps(judged).stream().anyMatch(StepTrace::waited) ? 1 : 0;
    withDeadlock += has(judged, ErrorKind.DEADLOCK) ? 1 : 0;
    withSerializationFailure += has(judged, ErrorKind.SERIALIZATION_FAILURE) ? 1 : 0;
  }

  private static boolean has(Trace trace, ErrorKind kind) {
    return Traces.failures(trace).anyMatch(failure -> failure.kind() == kind);
  }

  public int count(Class<? extends Finding> kind) {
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
