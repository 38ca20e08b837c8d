package dev.isodiff.reference.sql.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What follows OVER, or an item of the WINDOW clause.
 *
 * @param base the named window that it copies or, without parentheses, is
 */
public record Window(
    @Nullable String base,
    boolean parenthesized,
    List<Expression> partition,
    List<SortKey> order,
    @Nullable Extent frame) {
  /**
   * A frame. Its ends are offsets from the current row, and the extremes of {@code long} stand for
   * UNBOUNDED.
   *
   * @param rows false for RANGE, where the current row stands for all that sort as equal to it
   */
  public record Extent(boolean rows, long start, long end) {
    public static final Extent DEFAULT = new Extent(false, Long.MIN_VALUE, 0);
  }
}
