package dev.isodiff.analysis.difference;

import dev.isodiff.engine.Column;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/**
 * The columns of a result whose values change from run to run.
 *
 * @param names in lower case, for a result whose positions are unknown, as with {@code SELECT *}
 */
record UnstableColumns(Set<Integer> positions, Set<String> names) {
  static final UnstableColumns NONE = new UnstableColumns(Set.of(), Set.of());

  boolean include(int position, Column column) {
    return positions.contains(position) || names.contains(column.name().toLowerCase(Locale.ROOT));
  }

  UnstableColumns or(UnstableColumns other) {
    return new UnstableColumns(union(positions, other.positions), union(names, other.names));
  }

  private static <T> Set<T> union(Set<T> left, Set<T> right) {
    Set<T> both = new HashSet<>(left);
    both.addAll(right);
    return both;
  }
}
