package dev.isodiff.analysis.stress;

import dev.isodiff.engine.Result;
import dev.isodiff.scenario.ErrorKind;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One client's part of the {@link LoadCounts}. Nobody reads it until that client has ended. */
final class Tally {
  long committed;
  long retries;
  long rolledBack;
  long leftOpen;
  long unfinished;
  long matchedNoRow;
  long rounds;

  /** When the latest commit ended, in nanoseconds from the start. */
  long lastCommit;

  /** Whether its last round was cancelled after a part of it had been committed. */
  boolean cutMidRound;

  private final Map<ErrorKind, Long> failed = new EnumMap<>(ErrorKind.class);
  private final Map<ErrorKind, LoadCounts.ErrorExample> errors = new EnumMap<>(ErrorKind.class);
  private long skippedSteps;
  private LoadCounts.@Nullable Skip firstSkip;

  void fail(int line, Result.Failure failure) {
    failed.merge(failure.kind(), 1L, Long::sum);
    errors.putIfAbsent(failure.kind(), new LoadCounts.ErrorExample(line, failure));
  }

  void skip(int line, String reason) {
    if (skippedSteps++ == 0) {
      firstSkip = new LoadCounts.Skip(line, reason);
    }
  }

  static LoadCounts sum(List<Tally> tallies) {
    SortedMap<ErrorKind, Long> failed = new TreeMap<>();
    Map<ErrorKind, LoadCounts.ErrorExample> errors = new EnumMap<>(ErrorKind.class);
    for (Tally tally : tallies) {
      tally.failed.forEach((kind, count) -> failed.merge(kind, count, Long::sum));
      tally.errors.forEach(errors::putIfAbsent);
    }
    return new LoadCounts(
        sum(tallies, it -> it.committed),
        failed,
        sum(tallies, it -> it.retries),
        sum(tallies, it -> it.rolledBack),
        sum(tallies, it -> it.leftOpen),
        sum(tallies, it -> it.unfinished),
        sum(tallies, it -> it.matchedNoRow),
        sum(tallies, it -> it.rounds),
        sum(tallies, it -> it.skippedSteps),
        List.copyOf(errors.values()),
        tallies.stream().flatMap(it -> Stream.ofNullable(it.firstSkip)).findFirst());
  }

  private static long sum(List<Tally> tallies, ToLongFunction<Tally> count) {
    return tallies.stream().mapToLong(count).sum();
  }
}
