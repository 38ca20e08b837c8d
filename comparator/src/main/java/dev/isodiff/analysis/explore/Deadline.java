package dev.isodiff.analysis.explore;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;

/** A moment at which a search has to stop, or none. */
public record Deadline(OptionalLong nanoTime) {

  public static Deadline after(Optional<Duration> limit) {
    return new Deadline(
        limit.isPresent()
            ? OptionalLong.of(System.nanoTime() + limit.get().toNanos())
            : OptionalLong.empty());
  }

  boolean hasPassed() {
    return nanoTime.isPresent() && System.nanoTime() - nanoTime.getAsLong() >= 0;
  }

  /**
   * What is left for the first of that many searches. Time that it does not use goes to the rest.
   */
  public Optional<Duration> shareOf(int searches) {
    return nanoTime.isPresent()
        ? Optional.of(
            Duration.ofNanos(
                Math.max(0, nanoTime.getAsLong() - System.nanoTime()) / Math.max(1, searches)))
        : Optional.empty();
  }
}
