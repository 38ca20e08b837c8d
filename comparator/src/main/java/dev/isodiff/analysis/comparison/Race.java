package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.analysis.generated.ObservedRun;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.run.Trace;
import java.util.List;

/**
 * One engine gave several outcomes for the same script.
 *
 * @param variants each outcome, in the order in which they were first seen
 * @param places the steps and tables in which they differ
 */
public record Race(List<Variant> variants, List<Difference> places) {
  public Race {
    variants = List.copyOf(variants);
    places = List.copyOf(places);
    if (variants.size() < 2) {
      throw new IllegalArgumentException("a race has several outcomes");
    }
  }

  /** An outcome, and how often it was seen. */
  public record Variant(ObservedRun run, Verdict verdict, int times) {
    public Trace.Ran trace() {
      return run.trace();
    }
  }

  /** The places at which any of those runs has a race. */
  static List<Difference> placesIn(List<EngineRun> runs) {
    return runs.stream()
        .flatMap(run -> run.race().stream())
        .flatMap(race -> race.places().stream())
        .toList();
  }

  /** The numbers of the steps that vary, in order. */
  public List<Integer> steps() {
    return steps(false);
  }

  /** The same for the steps that vary when a retry sends them again. */
  public List<Integer> retriedSteps() {
    return steps(true);
  }

  private List<Integer> steps(boolean inRetry) {
    return places.stream()
        .filter(place -> place instanceof Difference.AtStep at && at.inRetry() == inRetry)
        .map(place -> ((Difference.AtStep) place).step())
        .distinct()
        .sorted()
        .toList();
  }

  /** The lower-case names of the final tables that vary, in order. */
  public List<String> tables() {
    return places.stream()
        .filter(Difference.InTable.class::isInstance)
        .map(place -> ((Difference.InTable) place).table())
        .distinct()
        .sorted()
        .toList();
  }
}
