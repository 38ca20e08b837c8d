package dev.isodiff.analysis.verdict;

import java.util.List;

/**
 * A committed transaction, or a statement in autocommit.
 *
 * @param name its session's name, with its first step if the session committed several: {@code A},
 *     {@code A (step 7)}
 * @param steps the numbers of its steps
 */
public record CommittedTransaction(String session, String name, List<Integer> steps) {
  public CommittedTransaction {
    steps = List.copyOf(steps);
  }
}
