package dev.isodiff.benchmark;

import dev.isodiff.analysis.explore.InterleavingSpace;
import dev.isodiff.scenario.TextFile;
import dev.isodiff.scenario.spec.Spec;
import dev.isodiff.scenario.spec.SpecParser;
import dev.isodiff.scenario.spec.SpecScenarios;
import java.nio.file.Path;

/** A spec file whose every interleaving is run. */
public record Workload(String text, Spec spec) {
  private static final String ONE_MORE_SESSION =
      "\nsession benchmark_bystander\nstep benchmark_bystander_reads { SELECT 1; }\n";

  public static Workload read(Path file) {
    return of(file.toString(), TextFile.read(file));
  }

  private static Workload of(String name, String text) {
    return new Workload(text, SpecParser.parse(name, text));
  }

  /** With one more session of one step, which fits into an order of n steps in n + 1 ways. */
  Workload enlarged() {
    return of(spec.file(), text + ONE_MORE_SESSION);
  }

  long orders() {
    return new InterleavingSpace(new SpecScenarios("workload", "", spec).allSteps().script())
        .count()
        .longValue();
  }
}
