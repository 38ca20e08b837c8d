package dev.isodiff.analysis.difference;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of one query or table are compared. Column names do not count: the engines name an
 * expression differently.
 *
 * @param divides whether a number may be a quotient, which each engine cuts at its own scale
 * @param literals the script's strings; in an unstable column they were written, not generated
 */
record RowComparison(
    Sorting sorting, boolean divides, UnstableColumns unstable, Set<String> literals) {
  private static final long MOST_PAIRS = 250_000;

  boolean same(Result.Rows left, Result.Rows right) {
    if (left.columns().size() != right.columns().size()
        || left.rows().size() != right.rows().size()) {
      return false;
    }
    if (!sorting.ordered()) {
      return sameInAnyOrder(left, right);
    }
    List<Integer> keys = sorting.positionsIn(left.columns());
    boolean sameThroughout = true;
    for (int index = 0; index < left.rows().size(); index++) {
      List<@Nullable String> one = left.rows().get(index);
      List<@Nullable String> other = right.rows().get(index);
      if (!sameRow(left, one, right, other)) {
        if (!keys.stream().allMatch(key -> sameAt(key, left, one, right, other))) {
          return false;
        }
        sameThroughout = false;
      }
    }
    return sameThroughout || sameInAnyOrder(left, right);
  }

  /**
   * The positions of the left rows that the right side lacks; none if there are too many to help.
   */
  Set<Integer> unmatched(Result.Rows left, Result.Rows right) {
    if (left.columns().size() != right.columns().size()) {
      return Set.of();
    }
    boolean textTells = equalTextMeansEqualValues(left, right);
    List<List<@Nullable String>> suspects =
        without(left.rows(), textTells ? right.rows() : List.of());
    List<List<@Nullable String>> offered =
        without(right.rows(), textTells ? left.rows() : List.of());
    if ((long) suspects.size() * offered.size() > MOST_PAIRS) {
      return Set.of();
    }
    Set<List<@Nullable String>> odd = new HashSet<>(suspects);
    odd.removeIf(row -> offered.stream().anyMatch(other -> sameRow(left, row, right, other)));
    return IntStream.range(0, left.rows().size())
        .filter(index -> odd.contains(left.rows().get(index)))
        .boxed()
        .collect(Collectors.toUnmodifiableSet());
  }

  private boolean sameInAnyOrder(Result.Rows left, Result.Rows right) {
    boolean textTells = equalTextMeansEqualValues(left, right);
    if (textTells && left.rows().equals(right.rows())) {
      return true;
    }
    List<List<@Nullable String>> wanted =
        without(left.rows(), textTells ? right.rows() : List.of());
    List<List<@Nullable String>> offered =
        without(right.rows(), textTells ? left.rows() : List.of());
    for (int index = wanted.size() - 1; index >= 0; index--) {
      int match = index;
      while (match >= 0 && !sameRow(left, wanted.get(index), right, offered.get(match))) {
        match--;
      }
      if (match < 0) {
        return false;
      }
      offered.remove(match);
    }
    return true;
  }

  /** The rows that have no exact twin, sorted so that those which mean the same tend to line up. */
  private static List<List<@Nullable String>> without(
      List<List<@Nullable String>> rows, List<List<@Nullable String>> twins) {
    Map<List<@Nullable String>, Integer> available = new HashMap<>();
    twins.forEach(twin -> available.merge(twin, 1, Integer::sum));
    List<List<@Nullable String>> rest = new ArrayList<>();
    for (List<@Nullable String> row : rows) {
      if (available.merge(row, -1, Integer::sum) < 0) {
        rest.add(row);
      }
    }
    rest.sort(Comparator.comparing(Object::toString));
    return rest;
  }

  /** The bits 101 are no twin of the number 101. */
  private static boolean equalTextMeansEqualValues(Result.Rows left, Result.Rows right) {
    for (int position = 0; position < left.columns().size(); position++) {
      if (holdsBits(left, position) != holdsBits(right, position)) {
        return false;
      }
    }
    return true;
  }

  private static boolean holdsBits(Result.Rows rows, int position) {
    return rows.columns().get(position).kind() == Column.Kind.BIT_STRING;
  }

  private boolean sameRow(
      Result.Rows left,
      List<@Nullable String> leftRow,
      Result.Rows right,
      List<@Nullable String> rightRow) {
    for (int position = 0; position < leftRow.size(); position++) {
      if (!sameAt(position, left, leftRow, right, rightRow)) {
        return false;
      }
    }
    return true;
  }

  private boolean sameAt(
      int position,
      Result.Rows left,
      List<@Nullable String> leftRow,
      Result.Rows right,
      List<@Nullable String> rightRow) {
    Column leftColumn = left.columns().get(position);
    Column rightColumn = right.columns().get(position);
    Value one = new Value(leftColumn.kind(), leftRow.get(position));
    Value other = new Value(rightColumn.kind(), rightRow.get(position));
    boolean generated =
        unstable.include(position, leftColumn) || unstable.include(position, rightColumn);
    return one.means(other, divides)
        || (isArbitrary(one, generated) && isArbitrary(other, generated));
  }

  /** NULL, the absent transaction id and what the script spells out mean something anywhere. */
  private boolean isArbitrary(Value value, boolean generated) {
    if (value.text() == null) {
      return false;
    }
    if (value.kind() == Column.Kind.TRANSACTION_ID) {
      return !value.text().equals("0");
    }
    return generated
        && (value.kind().isNumeric()
            || literals.stream()
                .noneMatch(literal -> value.means(new Value(Column.Kind.TEXT, literal), false)));
  }
}
