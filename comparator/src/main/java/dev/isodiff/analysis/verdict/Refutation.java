package dev.isodiff.analysis.verdict;

import dev.isodiff.engine.Result;
import java.util.List;
import java.util.Optional;

/**
 * The first result that rules out every serial order with this prefix.
 *
 * @param prefix a whole order, or as much of one as it takes
 */
public record Refutation(List<CommittedTransaction> prefix, Contradiction contradiction) {
  public Refutation {
    prefix = List.copyOf(prefix);
  }

  /** Where a replay diverges from the run. */
  public sealed interface Contradiction {}

  /** A step gives another result. */
  public record AtStep(int step, Result seen, Result replayed) implements Contradiction {}

  /** A step would wait for a lock that a session holds beyond its transaction. */
  public record WouldWait(int step) implements Contradiction {}

  /** A final table differs. A side is empty where the table does not exist. */
  public record InTable(String table, Optional<Result.Rows> seen, Optional<Result.Rows> replayed)
      implements Contradiction {}
}
