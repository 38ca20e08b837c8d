package dev.isodiff.scenario.spec;

import dev.isodiff.scenario.spec.Spec.NamedStep;
import java.util.List;

/** One order in which steps are launched. */
public record Permutation(List<Entry> entries) {
  public Permutation {
    entries = List.copyOf(entries);
  }

  /** A step at one place of a permutation. */
  public record Entry(NamedStep step, List<Marker> markers) {
    public Entry {
      markers = List.copyOf(markers);
    }
  }

  /** Delays the report of a step, never its launch, so that output does not depend on timing. */
  public sealed interface Marker {}

  /** {@code (*)}: reported as waiting as soon as it is launched. */
  public record ShownWaiting() implements Marker {}

  /** {@code (step)}: not reported as complete while that step is active. */
  public record AfterStep(NamedStep step) implements Marker {}

  /** {@code (step notices n)}: nor before that step's session has had so many more notices. */
  public record AfterNotices(NamedStep step, int count) implements Marker {}
}
