package dev.isodiff.analysis.difference;

import dev.isodiff.analysis.generated.Labels;
import dev.isodiff.engine.Column;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.scenario.outline.Sorting;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Pairs off the rows of two results. Column names do not count: the engines name an expression
 * differently. Any key can stand for any other here; {@link Renaming} then checks that this works
 * out.
 */
final class RowComparison {
  private static final long MOST_PAIRS = 250_000;

  final LabelledRows left;
  final LabelledRows right;
  private final boolean divides;
  private final boolean sameEngine;
  private final List<Integer> allColumns;

  /** For each left row that is not the exact copy of a right one, the right row that it is like. */
  private final Map<Integer, Integer> partners = new LinkedHashMap<>();

  /** Columns that are passed over altogether. */
  private final BitSet blind = new BitSet();

  /** Takes what {@link Cell#compare} does. */
  RowComparison(LabelledRows left, LabelledRows right, boolean divides, boolean sameEngine) {
    this.left = left;
    this.right = right;
    this.divides = divides;
    this.sameEngine = sameEngine;
    allColumns = IntStream.range(0, left.columns().size()).boxed().toList();
  }

  Agreement compare(Sorting sorting) {
    if (left.columns().size() != right.columns().size() || left.size() != right.size()) {
      return Agreement.DIFFERENT;
    }
    if (left.labels().isEmpty()
        && right.labels().isEmpty()
        && equalTextMeansEqualValues()
        && left.result().rows().equals(right.result().rows())) {
      return Agreement.SAME;
    }
    Agreement agreement = pairOff();
    if (agreement == Agreement.DIFFERENT && left.size() > 1 && blindUnexplainedColumns()) {
      // An unexplained value is like any other, so it may have taken another row's partner.
      agreement = pairOff();
    }
    return agreement == Agreement.DIFFERENT || !sorting.ordered()
        ? agreement
        : agreement.and(compareOrder(sorting));
  }

  /** The pairs that {@link #compare} has found, by the left row. */
  Map<Integer, Integer> partners() {
    return partners;
  }

  /**
   * The positions of the left rows that the right side lacks; none if there are too many to help.
   */
  Set<Integer> unmatched() {
    if (left.columns().size() != right.columns().size()) {
      return Set.of();
    }
    List<Integer> suspects = withoutCopies(left, right);
    List<Integer> offered = withoutCopies(right, left);
    if ((long) suspects.size() * offered.size() > MOST_PAIRS) {
      return Set.of();
    }
    return suspects.stream()
        .filter(
            row ->
                offered.stream().allMatch(other -> compareRows(row, other) == Agreement.DIFFERENT))
        .collect(Collectors.toUnmodifiableSet());
  }

  private boolean blindUnexplainedColumns() {
    for (int column = 0; column < left.columns().size(); column++) {
      blind.set(
          column, left.labels().hasUnexplained(column) || right.labels().hasUnexplained(column));
    }
    return !blind.isEmpty();
  }

  private Agreement pairOff() {
    partners.clear();
    List<Integer> wanted = withoutCopies(left, right);
    List<Integer> offered = withoutCopies(right, left);
    Agreement all = Agreement.SAME;
    for (int index = wanted.size() - 1; index >= 0; index--) {
      PollBackoff.stopIfInterrupted();
      int match = index + 1;
      Agreement found = Agreement.DIFFERENT;
      while (found == Agreement.DIFFERENT && --match >= 0) {
        found = compareRows(wanted.get(index), offered.get(match));
      }
      if (match < 0) {
        return Agreement.DIFFERENT;
      }
      partners.put(wanted.get(index), offered.remove(match));
      all = all.and(found);
    }
    return all;
  }

  /** Rows that tie may come in any order, and so may those that are sorted by a generated value. */
  private Agreement compareOrder(Sorting sorting) {
    Optional<List<Integer>> shown =
        sorting.positionsIn(left.columns().stream().map(Column::name).toList());
    List<Integer> keys =
        shown
            .map(
                all ->
                    all.stream()
                        .takeWhile(
                            key -> !left.labels().touches(key) && !right.labels().touches(key))
                        .toList())
            .orElse(allColumns);
    for (int row = 0; row < left.size(); row++) {
      if (compareAt(keys, row, row) == Agreement.DIFFERENT) {
        boolean varies =
            left.labels().variation() != Labels.Variation.NONE
                || right.labels().variation() != Labels.Variation.NONE;
        return varies ? Agreement.NOT_COMPARED : Agreement.DIFFERENT;
      }
    }
    return Agreement.SAME;
  }

  /** The rows that have no exact copy, sorted so that those which mean the same tend to line up. */
  private List<Integer> withoutCopies(LabelledRows own, LabelledRows other) {
    Map<List<@Nullable String>, Integer> available = new HashMap<>();
    for (int row = 0; row < other.size() && equalTextMeansEqualValues(); row++) {
      if (!other.hasLabel(row)) {
        available.merge(other.result().rows().get(row), 1, Integer::sum);
      }
    }
    List<Map.Entry<String, Integer>> rest = new ArrayList<>();
    for (int row = 0; row < own.size(); row++) {
      if (own.hasLabel(row)
          || available.merge(own.result().rows().get(row), -1, Integer::sum) < 0) {
        rest.add(Map.entry(own.withoutGenerated(row), row));
      }
    }
    rest.sort(Map.Entry.comparingByKey());
    return rest.stream().map(Map.Entry::getValue).collect(Collectors.toCollection(ArrayList::new));
  }

  /** The bits 101 are no copy of the number 101. */
  private boolean equalTextMeansEqualValues() {
    for (int column = 0; column < left.columns().size(); column++) {
      if (holdsBits(left, column) != holdsBits(right, column)) {
        return false;
      }
    }
    return true;
  }

  private static boolean holdsBits(LabelledRows rows, int column) {
    return rows.columns().get(column).kind() == Column.Kind.BIT_STRING;
  }

  private Agreement compareRows(int leftRow, int rightRow) {
    return compareAt(allColumns, leftRow, rightRow);
  }

  private Agreement compareAt(List<Integer> columns, int leftRow, int rightRow) {
    List<@Nullable String> one = left.result().rows().get(leftRow);
    List<@Nullable String> other = right.result().rows().get(rightRow);
    Agreement agreement = Agreement.SAME;
    for (int index = 0; index < columns.size() && agreement != Agreement.DIFFERENT; index++) {
      int column = columns.get(index);
      agreement =
          agreement.and(
              blind.get(column)
                  ? Agreement.NOT_COMPARED
                  : left.cell(one, leftRow, column)
                      .compare(right.cell(other, rightRow, column), divides, sameEngine));
    }
    return agreement;
  }
}
