package dev.isodiff.reference.exec.operator;

import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.Slots;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.query.Region;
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
 * Reads one side into a hash table, and probes it with the other.
 *
 * @param probeFirst whether to look for a first probing row before the table is built
 * @param hashesOuter whether the side whose rows a left, semi or anti join keeps is the hashed one
 */
public record HashJoin(Side probe, Side hashed, boolean probeFirst, boolean hashesOuter, Join join)
    implements Operator {

  public static final int LEAST_BUCKETS = 1024;

  /** An input, and its half of the equalities. */
  public record Side(Operator input, Slots slots, List<Expr> keys, double expectedRows) {}

  private static final class Stored {
    final @Nullable Object[] row;
    boolean matched;
    int bucket;

    Stored(@Nullable Object[] row) {
      this.row = row;
    }
  }

  @Override
  public Cursor open(Execution execution) {
    boolean keepsProbes = !hashesOuter && join.keepsUnmatched();
    boolean keepsStored = hashesOuter && join.keepsUnmatched();
    Cursor probes = Cursor.EMPTY.then(() -> probe.input.open(execution));
    if (keepsProbes || (probeFirst && !keepsStored)) {
      Cursor rest = probes;
      if (!rest.next()) {
        return Cursor.EMPTY;
      }
      probes = Cursor.once().then(() -> rest);
    }
    Map<RowKey, Deque<Stored>> table = new HashMap<>();
    List<Stored> all = build(table, execution);
    if (table.isEmpty() && !keepsProbes && (all.isEmpty() || !keepsStored)) {
      return Cursor.EMPTY;
    }
    Supplier<Iterator<Stored>> bucket =
        () -> {
          Deque<Stored> found = table.get(RowKey.of(probe.keys, execution));
          return found == null ? Collections.emptyIterator() : found.iterator();
        };
    if (!hashesOuter) {
      return probes.flatMap(() -> join.rowsFor(replay(bucket.get(), execution), execution));
    }
    Cursor matches = probes.flatMap(() -> matchStored(bucket.get(), execution));
    return !keepsStored ? matches : matches.then(() -> unmatched(all, execution));
  }

  private List<Stored> build(Map<RowKey, Deque<Stored>> table, Execution execution) {
    List<Stored> all = new ArrayList<>();
    for (Cursor rows = hashed.input.open(execution); rows.next(); ) {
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

  private Cursor replay(Iterator<Stored> rows, Execution execution) {
    return Cursor.over(
        rows,
        stored -> {
          execution.budget().step();
          hashed.slots.restore(execution, stored.row);
        });
  }

  private Cursor matchStored(Iterator<Stored> candidates, Execution execution) {
    return () -> {
      while (candidates.hasNext()) {
        Stored stored = candidates.next();
        execution.budget().step();
        hashed.slots.restore(execution, stored.row);
        boolean spent = stored.matched && join.joining() != Region.Joining.LEFT;
        if (!spent && Expr.allTrue(join.conditions(), execution)) {
          stored.matched = true;
          if (join.joining() != Region.Joining.ANTI) {
            return true;
          }
        }
      }
      return false;
    };
  }

  private Cursor unmatched(List<Stored> all, Execution execution) {
    probe.slots.clear(execution);
    List<Stored> left = new ArrayList<>(all.stream().filter(stored -> !stored.matched).toList());
    if (KeyHash.covers(hashed.keys)) {
      // PostgreSQL finds them by walking its buckets, each from its newest row.
      int mask =
          Math.max(
                  LEAST_BUCKETS,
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
