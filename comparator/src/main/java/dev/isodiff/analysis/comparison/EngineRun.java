package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Expectations;
import dev.isodiff.analysis.generated.ObservedRun;
import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Trace;
import java.util.List;
import java.util.Optional;

/**
 * One scenario at one level on one engine.
 *
 * @param trace of the first attempt
 * @param observed the same, with its generated values; empty if the set-up was refused
 * @param verdict on the first attempt
 * @param attempts how often it was run, to look for a race
 * @param unmet the {@code expect} lines that some attempt contradicted
 */
public record EngineRun(
    EngineInfo engine,
    Trace trace,
    Optional<ObservedRun> observed,
    Verdict verdict,
    int attempts,
    Optional<Race> race,
    List<Expectations.Unmet> unmet) {
  public EngineRun {
    unmet = List.copyOf(unmet);
  }

  /** Empty if the set-up was refused. */
  public Optional<Trace.Ran> ran() {
    return trace instanceof Trace.Ran ran ? Optional.of(ran) : Optional.empty();
  }

  /** The table of that name in any letter case, if the run ended with one. */
  public Optional<Result.Rows> finalTable(String name) {
    return ran().flatMap(trace -> trace.finalTable(name));
  }

  /** The generated values of the first attempt. */
  public Provenance provenance() {
    return observed.map(ObservedRun::forComparing).orElse(Provenance.NONE);
  }

  /** Whether the run reached its end, and the final tables were read. */
  public boolean isComplete() {
    return trace instanceof Trace.Ran ran && ran.endUnknown().isEmpty();
  }

  /** Whether the run was cut short by a limit of the engine or of isodiff, not by the script. */
  boolean isUnsupported() {
    return trace instanceof Trace.SetupRefused refused
        ? refused.result() instanceof Result.Unsupported
        : !isComplete();
  }

  /** Whether any attempt broke the invariant or was not serializable. */
  public boolean isAnomaly() {
    return outcomes().stream().anyMatch(it -> !it.invariantHolds().orElse(true))
        || verdict instanceof Verdict.Anomalous
        || race.stream()
            .flatMap(it -> it.variants().stream())
            .anyMatch(it -> it.verdict() instanceof Verdict.Anomalous);
  }

  /** Whether each outcome has a verdict or an answer from the invariant. */
  boolean isCheckedForAnomaly() {
    return !variants().isEmpty()
        && variants().stream()
            .allMatch(
                it ->
                    it.verdict().serializable().isPresent()
                        || it.trace().invariantHolds().isPresent());
  }

  /** What the invariant's query gave, if in some attempt that was no truth value. */
  public Optional<Result> inconclusiveInvariant() {
    return outcomes().stream()
        .filter(outcome -> outcome.invariantHolds().isEmpty())
        .flatMap(outcome -> outcome.invariant().stream())
        .findFirst();
  }

  /** Whether there is an invariant, and it and each {@code expect} line held in every attempt. */
  public boolean meetsItsChecks() {
    return isComplete()
        && unmet.isEmpty()
        && outcomes().stream().allMatch(it -> it.invariantHolds().orElse(false));
  }

  /** Each different outcome that was seen. */
  List<Trace.Ran> outcomes() {
    return variants().stream().map(Race.Variant::trace).toList();
  }

  /** Each different outcome that was seen, with its verdict and count. */
  List<Race.Variant> variants() {
    return race.map(Race::variants)
        .orElseGet(
            () -> observed.stream().map(run -> new Race.Variant(run, verdict, attempts)).toList());
  }
}
