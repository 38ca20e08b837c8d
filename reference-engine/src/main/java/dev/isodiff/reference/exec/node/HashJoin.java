package dev.isodiff.reference.exec.node;

import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.query.JoinTree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads one side into a hash table, and probes it with the rows of the other ({@code
 * nodeHashjoin.c}).
 *
 * @param probeFirst whether to look for a first probing row before the table is built
 * @param hashesOuter whether the side whose rows a left, semi or anti join keeps is the hashed one
 */
public record HashJoin(
    Side probe, Side hashed, boolean probeFirst, boolean hashesOuter, JoinLogic join)
    implements PlanNode {

  public static final int MIN_BUCKETS = 1024;

  /** An input, and its half of the equalities. */
  public record Side(PlanNode input, SlotSet slots, List<Expr> keys, double expectedRows) {}

  private static final class Stored {
    final @Nullable Object[] row;
    boolean matched;
    int bucket;

    Stored(@Nullable Object[] row) {
      this.row = row;
    }
  }

  @Override
  public RowIterator open(ExecutorState execution) {
    boolean keepsProbes = !hashesOuter && join.keepsUnmatched();
    boolean keepsStored = hashesOuter && join.keepsUnmatched();
    RowIterator probes = RowIterator.EMPTY.then(() -> probe.input.open(execution));
    if (keepsProbes || (probeFirst && !keepsStored)) {
      RowIterator rest = probes;
      if (!rest.next()) {
        return RowIterator.EMPTY;
      }
      probes = RowIterator.once().then(() -> rest);
    }
    Map<RowKey, Deque<Stored>> table = new HashMap<>();
    List<Stored> all = build(table, execution);
    if (table.isEmpty() && !keepsProbes && (all.isEmpty() || !keepsStored)) {
      return RowIterator.EMPTY;
    }
    Supplier<Iterator<Stored>> bucket =
        () -> {
          Deque<Stored> found = table.get(RowKey.of(probe.keys, execution));
          return found == null ? Collections.emptyIterator() : found.iterator();
        };
    if (!hashesOuter) {
      return probes.flatMap(() -> join.rowsFor(replay(bucket.get(), execution), execution));
    }
    RowIterator matches = probes.flatMap(() -> matchStored(bucket.get(), execution));
    return !keepsStored ? matches : matches.then(() -> unmatched(all, execution));
  }

  private List<Stored> build(Map<RowKey, Deque<Stored>> table, ExecutorState execution) {
    List<Stored> all = new ArrayList<>();
    for (RowIterator rows = hashed.input.open(execution); rows.next(); ) {
      RowKey key = RowKey.of(hashed.keys, execution);
      Stored stored = new Stored(hashed.slots.save(execution));
      execution.budget().hold(RowKey.BYTES);
      all.add(stored);
      if (!key.hasNull()) {
        // As in PostgreSQL, a bucket gives its newest row first.
        table.computeIfAbsent(key, absent -> new ArrayDeque<>(1)).addFirst(stored);
      }
    }
    return all;
  }

  private RowIterator replay(Iterator<Stored> rows, ExecutorState execution) {
    return RowIterator.over(
        rows,
        stored -> {
          execution.budget().countRow();
          hashed.slots.restore(execution, stored.row);
        });
  }

  private RowIterator matchStored(Iterator<Stored> candidates, ExecutorState execution) {
    return () -> {
      while (candidates.hasNext()) {
        Stored stored = candidates.next();
        execution.budget().countRow();
        hashed.slots.restore(execution, stored.row);
        boolean spent = stored.matched && join.joinType() != JoinTree.JoinType.LEFT;
        if (!spent && Expr.allTrue(join.conditions(), execution)) {
          stored.matched = true;
          if (join.joinType() != JoinTree.JoinType.ANTI) {
            return true;
          }
        }
      }
      return false;
    };
  }

  private RowIterator unmatched(List<Stored> all, ExecutorState execution) {
    probe.slots.clear(execution);
    List<Stored> left = new ArrayList<>(all.stream().filter(stored -> !stored.matched).toList());
    if (KeyHash.covers(hashed.keys)) {
      // PostgreSQL finds them by walking its buckets, each from its newest row.
      int mask =
          Math.max(
                  MIN_BUCKETS,
                  Integer.highestOneBit(Math.max(1, 2 * (int) hashed.expectedRows - 1)))
              - 1;
      for (Stored stored : left) {
        hashed.slots.restore(execution, stored.row);
        stored.bucket = KeyHash.of(hashed.keys, execution) & mask;
      }
      Collections.reverse(left);
      left.sort(Comparator.comparingInt(stored -> stored.bucket));
    }
    return replay(left.iterator(), execution);
  }
}
