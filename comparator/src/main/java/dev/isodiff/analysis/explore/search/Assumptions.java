package dev.isodiff.analysis.explore.search;

import java.util.function.Predicate;

/**
 * What has to be known of a program before it runs, since it adds to the state.
 *
 * @param retries whether failed transactions run again at the end, in the order of their failures
 * @param generatesValues whether two runs of one order may differ in times or random values
 * @param readOnlyTransactions whether one may be declared read only, and so find a safe snapshot
 * @param readAtEnd the tables that may be read after the last interleaved step, where no probe sees
 * @param readInOrderAtEnd whether such a read may depend on the order in which rows are stored
 */
public record Assumptions(
    int sessions,
    boolean retries,
    boolean generatesValues,
    Clock clock,
    boolean readOnlyTransactions,
    Predicate<String> readAtEnd,
    boolean readInOrderAtEnd) {

  /** Which readings of the clock it may take. */
  public enum Clock {
    NONE,
    /** The engine's {@code now()}. */
    NOW,
    /** Also the time of a single statement, on an engine whose {@code now()} is not that. */
    PER_STATEMENT
  }
}
