package dev.isodiff.spec;

import dev.isodiff.scenario.spec.Permutation;
import dev.isodiff.scenario.spec.Permutation.Entry;
import dev.isodiff.scenario.spec.Permutation.Marker;
import dev.isodiff.scenario.spec.Spec.NamedStep;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A step from its launch until it is reported as complete. */
final class ActiveStep {
  private final Entry entry;
  private final SpecConnection connection;
  private final List<BooleanSupplier> holds = new ArrayList<>();

  ActiveStep(Entry entry, SpecConnections connections) {
    this.entry = entry;
    this.connection = connections.ofSession(entry.step().session());
    for (Marker marker : entry.markers()) {
      if (marker instanceof Permutation.AfterStep after) {
        SpecConnection other = connections.ofSession(after.step().session());
        holds.add(() -> other.isBusyWith(after.step().block()));
      } else if (marker instanceof Permutation.AfterNotices after) {
        SpecConnection other = connections.ofSession(after.step().session());
        long target = other.noticeCount() + after.count();
        holds.add(() -> other.noticeCount() < target);
      }
    }
  }

  NamedStep definition() {
    return entry.step();
  }

  SpecConnection connection() {
    return connection;
  }

  boolean hasMarkers() {
    return !entry.markers().isEmpty();
  }

  boolean isShownWaiting() {
    return entry.markers().contains(new Permutation.ShownWaiting());
  }

  boolean isHeldByMarker() {
    return !holds.isEmpty() && holds.stream().anyMatch(BooleanSupplier::getAsBoolean);
  }
}
