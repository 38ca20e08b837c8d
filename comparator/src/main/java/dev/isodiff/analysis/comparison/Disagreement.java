package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.run.Trace;
import java.util.Set;

/**
 * A difference between two engines, with the traces that show it.
 *
 * @param onlyInKeys whether the rows are alike, but their generated keys do not point to the same
 *     rows
 */
public record Disagreement(Side left, Side right, Difference difference, boolean onlyInKeys) {
  /**
   * One engine, and what it did.
   *
   * @param oddRows where the difference is one of rows, the positions of the first rows that only
   *     it has
   */
  public record Side(EngineInfo engine, Trace.Ran trace, Set<Integer> oddRows) {
    /**
     * More than any report shows. Keeping them all could mean 100,000 for each of thousands of
     * steps.
     */
    private static final int ODD_ROWS_KEPT = 20;

    public Side {
      oddRows = Set.copyOf(oddRows.stream().sorted().limit(ODD_ROWS_KEPT).toList());
    }
  }

  public boolean involves(EngineInfo engine) {
    return left.engine().equals(engine) || right.engine().equals(engine);
  }
}
