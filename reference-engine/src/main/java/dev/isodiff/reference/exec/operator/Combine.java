package dev.isodiff.reference.exec.operator;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.query.Block;
import dev.isodiff.reference.query.Source;
import dev.isodiff.reference.sql.tree.Query;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** UNION, INTERSECT and EXCEPT, and the recursion of WITH RECURSIVE. */
public record Combine(Source.Combination source, Operator left, Operator right)
    implements Operator {
  @Override
  public Cursor open(Execution execution) {
    if (source.operator() != Query.SetOperator.UNION) {
      return compare(execution);
    }
    Set<RowKey> seen = new HashSet<>();
    if (source.recursion() >= 0) {
      return recur(seen, execution);
    }
    return novel(left, source.left(), seen, execution)
        .then(() -> novel(right, source.right(), seen, execution));
  }

  /** The side's rows, in our slot; without ALL, only those not seen before. */
  private Cursor novel(Operator side, Block block, Set<RowKey> seen, Execution execution) {
    Cursor rows = side.open(execution);
    return () -> {
      while (rows.next()) {
        execution.rows[source.slot()] = execution.rows[block.output().slot()];
        if (source.all() || seen.add(keyOf(block, execution))) {
          return true;
        }
      }
      return false;
    };
  }

  private Cursor recur(Set<RowKey> seen, Execution execution) {
    return new Cursor() {
      private Cursor round = novel(left, source.left(), seen, execution);
      private List<@Nullable Object[]> found = new ArrayList<>();

      @Override
      public boolean next() {
        while (!round.next()) {
          if (found.isEmpty()) {
            return false;
          }
          List<@Nullable Object[]> previous = found;
          found = new ArrayList<>();
          SharedQueries.Reading reading =
              (reader, slot) -> Cursor.over(previous.iterator(), row -> reader.rows[slot] = row);
          execution.setState(source.recursion(), reading);
          round = novel(right, source.right(), seen, execution);
        }
        execution.budget().step();
        return found.add(requireNonNull(execution.rows[source.slot()]));
      }
    };
  }

  private Cursor compare(Execution execution) {
    Map<RowKey, List<@Nullable Object[]>> groups = new LinkedHashMap<>();
    for (Cursor rows = left.open(execution); rows.next(); ) {
      groups
          .computeIfAbsent(keyOf(source.left(), execution), key -> new ArrayList<>())
          .add(requireNonNull(execution.rows[source.left().output().slot()]));
    }
    if (groups.isEmpty()) {
      return Cursor.EMPTY;
    }
    Map<RowKey, Integer> rightCounts = new HashMap<>();
    for (Cursor rows = right.open(execution); rows.next(); ) {
      rightCounts.merge(keyOf(source.right(), execution), 1, Integer::sum);
    }
    List<@Nullable Object[]> kept = new ArrayList<>();
    groups.forEach(
        (key, rows) -> {
          int ours = source.all() ? rows.size() : 1;
          int shared = Math.min(ours, rightCounts.getOrDefault(key, 0));
          boolean intersects = source.operator() == Query.SetOperator.INTERSECT;
          kept.addAll(rows.subList(0, intersects ? shared : ours - shared));
        });
    return Cursor.over(kept.iterator(), row -> execution.rows[source.slot()] = row);
  }

  private static RowKey keyOf(Block block, Execution execution) {
    execution.budget().hold(RowKey.BYTES);
    return RowKey.of(
        block.output().values(), requireNonNull(execution.rows[block.output().slot()]));
  }
}
