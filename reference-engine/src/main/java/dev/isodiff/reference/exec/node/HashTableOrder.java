package dev.isodiff.reference.exec.node;

import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Yields rows with distinct keys in the order in which PostgreSQL's hash table for grouping ({@code
 * simplehash.h}) would. SQL promises no such order, but it decides which row {@code WHERE id IN
 * (SELECT ...)} locks first. Keys of a type whose hash we lack keep the order in which they came.
 *
 * @param expected the planner's guess at the number of rows, which sizes the table
 */
public record HashTableOrder(PlanNode input, SlotSet slots, List<Expr> keys, double expected)
    implements PlanNode {
  private static final double FILL_FACTOR = 0.9;
  private static final int MAX_EXPECTED = 1 << 17;

  private record Hashed(int hash, Runnable restore) {}

  @Override
  public RowIterator open(ExecutorState execution) {
    List<Hashed> rows = new ArrayList<>();
    for (RowIterator iterator = input.open(execution); iterator.next(); ) {
      @Nullable Object[] saved = slots.save(execution);
      rows.add(
          new Hashed(scramble(KeyHash.of(keys, execution)), () -> slots.restore(execution, saved)));
    }
    boolean known = KeyHash.covers(keys);
    return RowIterator.over(
        (known ? inTableOrder(rows) : rows).iterator(), row -> row.restore.run());
  }

  /** The table is walked backward, from its first empty bucket. */
  private List<Hashed> inTableOrder(List<Hashed> rows) {
    int size = 2;
    while (size < (int) (Math.min(MAX_EXPECTED, expected) / FILL_FACTOR)
        || (int) (size * FILL_FACTOR) < rows.size()) {
      size *= 2;
    }
    @Nullable Hashed[] buckets = new Hashed[size];
    rows.forEach(row -> insert(row, buckets));
    int start = Arrays.asList(buckets).indexOf(null);
    List<Hashed> ordered = new ArrayList<>(rows.size());
    for (int step = 0; step < size; step++) {
      Hashed row = buckets[(start - step) & (size - 1)];
      if (row != null) {
        ordered.add(row);
      }
    }
    return ordered;
  }

  /** Robin Hood hashing: a row goes before those that are nearer to their own bucket. */
  private static void insert(Hashed row, @Nullable Hashed[] buckets) {
    int mask = buckets.length - 1;
    int at = row.hash & mask;
    for (Hashed there = buckets[at];
        there != null && ((at - there.hash) & mask) >= ((at - row.hash) & mask);
        there = buckets[at]) {
      at = (at + 1) & mask;
    }
    for (Hashed moving = row; moving != null; at = (at + 1) & mask) {
      Hashed displaced = buckets[at];
      buckets[at] = moving;
      moving = displaced;
    }
  }

  /** MurmurHash3's last step. */
  private static int scramble(int key) {
    int hash = (key ^ key >>> 16) * 0x85ebca6b;
    hash = (hash ^ hash >>> 13) * 0xc2b2ae35;
    return hash ^ hash >>> 16;
  }
}
