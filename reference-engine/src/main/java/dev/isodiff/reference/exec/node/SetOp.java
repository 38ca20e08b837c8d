package dev.isodiff.reference.exec.node;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.sql.tree.Query;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * UNION, INTERSECT and EXCEPT, and the recursion of WITH RECURSIVE. PostgreSQL has the nodes
 * Append, SetOp and RecursiveUnion for these.
 */
public record SetOp(RowSource.SetOperation source, PlanNode left, PlanNode right)
    implements PlanNode {
  @Override
  public RowIterator open(ExecutorState execution) {
    if (source.operator() != Query.SetOperator.UNION) {
      return intersectOrExcept(execution);
    }
    Set<RowKey> seen = new HashSet<>();
    if (source.recursion() >= 0) {
      return recursiveUnion(seen, execution);
    }
    return newRowsOf(left, source.left(), seen, execution)
        .then(() -> newRowsOf(right, source.right(), seen, execution));
  }

  /** The side's rows, in our slot; without ALL, only those not seen before. */
  private RowIterator newRowsOf(
      PlanNode side, QueryBlock block, Set<RowKey> seen, ExecutorState execution) {
    RowIterator rows = side.open(execution);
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

  private RowIterator recursiveUnion(Set<RowKey> seen, ExecutorState execution) {
    return new RowIterator() {
      private RowIterator round = newRowsOf(left, source.left(), seen, execution);
      private List<@Nullable Object[]> found = new ArrayList<>();

      @Override
      public boolean next() {
        while (!round.next()) {
          if (found.isEmpty()) {
            return false;
          }
          List<@Nullable Object[]> previous = found;
          found = new ArrayList<>();
          WithQueries.CteRows reading =
              (reader, slot) ->
                  RowIterator.over(previous.iterator(), row -> reader.rows[slot] = row);
          execution.setState(source.recursion(), reading);
          round = newRowsOf(right, source.right(), seen, execution);
        }
        execution.budget().countRow();
        return found.add(requireNonNull(execution.rows[source.slot()]));
      }
    };
  }

  private RowIterator intersectOrExcept(ExecutorState execution) {
    Map<RowKey, List<@Nullable Object[]>> groups = new LinkedHashMap<>();
    for (RowIterator rows = left.open(execution); rows.next(); ) {
      groups
          .computeIfAbsent(keyOf(source.left(), execution), key -> new ArrayList<>())
          .add(requireNonNull(execution.rows[source.left().output().slot()]));
    }
    if (groups.isEmpty()) {
      return RowIterator.EMPTY;
    }
    Map<RowKey, Integer> rightCounts = new HashMap<>();
    for (RowIterator rows = right.open(execution); rows.next(); ) {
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
    return RowIterator.over(kept.iterator(), row -> execution.rows[source.slot()] = row);
  }

  private static RowKey keyOf(QueryBlock block, ExecutorState execution) {
    execution.budget().hold(RowKey.BYTES);
    return RowKey.of(
        block.output().values(), requireNonNull(execution.rows[block.output().slot()]));
  }
}
