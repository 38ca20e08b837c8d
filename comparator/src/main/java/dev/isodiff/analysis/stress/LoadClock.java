package dev.isodiff.analysis.stress;

import java.time.Duration;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.HdrHistogram.AtomicHistogram;
import org.HdrHistogram.Histogram;

/** What the clients of one measurement share: when to start and stop, and their latencies. */
final class LoadClock {
  private static final long LONGEST_MICROS = TimeUnit.HOURS.toMicros(2);
  private static final int SIGNIFICANT_DIGITS = 3;
  private static final int SLICES = 5;

  /** Its size is fixed, however many values it gets. */
  private final Histogram latencies = new AtomicHistogram(LONGEST_MICROS, SIGNIFICANT_DIGITS);

  private final CompletableFuture<Long> start = new CompletableFuture<>();
  private final AtomicLongArray commitsBySlice = new AtomicLongArray(SLICES);
  private final long sliceNanos;
  private volatile long end;
  private volatile boolean cancelled;

  LoadClock(Duration duration) {
    end = duration.toNanos();
    sliceNanos = end / SLICES;
  }

  void start() {
    start.complete(System.nanoTime());
  }

  void awaitStart() {
    start.join();
  }

  /** Nanoseconds since the start. */
  long now() {
    return System.nanoTime() - start.join();
  }

  /** After this time no round starts. */
  long end() {
    return end;
  }

  void endNow() {
    end = Math.min(end(), now());
  }

  /** From now on no statement is sent. */
  void cancel() {
    cancelled = true;
  }

  boolean isCancelled() {
    return cancelled;
  }

  void recordCommit(long startedAt, long endedAt) {
    latencies.recordValue(
        Math.min(TimeUnit.NANOSECONDS.toMicros(endedAt - startedAt), LONGEST_MICROS));
    if (endedAt / sliceNanos < SLICES) {
      commitsBySlice.incrementAndGet((int) (endedAt / sliceNanos));
    }
  }

  /** Whether each slice of the time that has run in full had at least half the commits of any. */
  boolean wasSteady() {
    LongSummaryStatistics commits =
        IntStream.range(0, (int) (end / sliceNanos))
            .mapToLong(commitsBySlice::get)
            .summaryStatistics();
    return commits.getCount() == 0 || 2 * commits.getMin() >= commits.getMax();
  }

  long commits() {
    return latencies.getTotalCount();
  }

  Optional<LoadResult.Latency> latency() {
    return commits() == 0
        ? Optional.empty()
        : Optional.of(new LoadResult.Latency(millis(50), millis(95), millis(99), millis(100)));
  }

  private double millis(double percentile) {
    return (double) latencies.getValueAtPercentile(percentile) / 1000;
  }
}
