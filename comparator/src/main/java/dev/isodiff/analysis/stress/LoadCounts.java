package dev.isodiff.analysis.stress;

import dev.isodiff.engine.Result;
import dev.isodiff.scenario.ErrorKind;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/**
 * What became of the transactions of one measurement. Each attempt is in exactly one of {@code
 * committed}, {@code failed}, {@code rolledBack}, {@code leftOpen} and {@code unfinished}.
 *
 * @param failed the attempts that an error ended, whether or not they were retried
 * @param retries how many of those were run again
 * @param rolledBack by the script's own ROLLBACK
 * @param leftOpen still open after their session's last step, and so rolled back
 * @param unfinished cancelled, since they had not ended soon after the time was up
 * @param matchedNoRow the committed ones in which an INSERT, UPDATE or DELETE matched no row
 * @param rounds the passes through a session that came to its end
 * @param errors the first of each kind
 * @param firstSkip one of the {@code skippedSteps}
 */
public record LoadCounts(
    long committed,
    SortedMap<ErrorKind, Long> failed,
    long retries,
    long rolledBack,
    long leftOpen,
    long unfinished,
    long matchedNoRow,
    long rounds,
    long skippedSteps,
    List<ErrorExample> errors,
    Optional<Skip> firstSkip) {
  /** An error, and the line of its statement. */
  public record ErrorExample(int line, Result.Failure failure) {}

  /** A step that lacked a variable, or a {@code \set} that had no value. */
  public record Skip(int line, String reason) {}

  public long failures() {
    return failed.values().stream().mapToLong(Long::longValue).sum();
  }

  /** The share of the attempts that failed, among those that came to an end. */
  public double failureRate() {
    return (double) failures()
        / (double) Math.max(1, committed + failures() + rolledBack + leftOpen);
  }
}
