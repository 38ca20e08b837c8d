package dev.isodiff.reference.exec.scan;

import dev.isodiff.reference.access.HeapReader;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.index.BTree;
import dev.isodiff.reference.index.IndexEntry;
import dev.isodiff.reference.index.KeyRange;
import dev.isodiff.reference.index.LeafPage;
import dev.isodiff.reference.ssi.PredicateLockTarget;
import dev.isodiff.reference.task.WorkMeter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A walk through the entries of one index that satisfy some conditions.
 *
 * @param index the position among its table's indexes
 */
public record IndexSearch(int index, List<ScanKey> conditions, boolean backward) {
  private static final int MAX_RANGES = 1_000_000;

  /** Whether it gives each column of a unique index one value. */
  boolean findsOneRow(Table table) {
    IndexDefinition definition = table.indexes().get(index).definition();
    long fixed = 0;
    for (ScanKey condition : conditions) {
      if (condition.form() == ScanKey.Form.COMPARE && condition.isEquality()) {
        fixed |= 1L << condition.column();
      }
    }
    return definition.isUnique()
        && !definition.isDeferrable()
        && Long.bitCount(fixed) == definition.keys().size();
  }

  /** Each call gives the next entry's address, or -1 at the end. A leaf is read when reached. */
  IntSupplier open(ExecutorState execution, Table table, HeapReader reader) {
    CatalogObject.StoredIndex stored = table.indexes().get(index);
    List<ColumnBounds> columns = new ArrayList<>();
    for (OrderKey key : stored.definition().keys()) {
      columns.add(new ColumnBounds(key));
    }
    for (ScanKey condition : conditions) {
      columns.get(condition.column()).restrict(condition, execution);
    }
    List<KeyRange> ranges = new ArrayList<>();
    if (!isContradictory(columns)) {
      addRanges(columns, List.of(), ranges);
    }
    if (backward) {
      Collections.reverse(ranges);
    }
    return new LeafWalk(stored.tree(), reader, columns, ranges.iterator(), backward);
  }

  private static boolean isContradictory(List<ColumnBounds> columns) {
    for (ColumnBounds column : columns) {
      List<ColumnBounds.Bound> points = column.points();
      if (points != null && points.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** One range for each combination of values of the leading columns that equalities fix. */
  private static void addRanges(
      List<ColumnBounds> columns, List<ColumnBounds.Bound> prefix, List<KeyRange> ranges) {
    int fixed = prefix.size();
    List<ColumnBounds.Bound> points = fixed < columns.size() ? columns.get(fixed).points() : null;
    if (points != null) {
      for (ColumnBounds.Bound point : points) {
        List<ColumnBounds.Bound> longer = new ArrayList<>(prefix);
        longer.add(point);
        addRanges(columns, longer, ranges);
      }
      return;
    }
    WorkMeter.charge(WorkMeter.NODE);
    if (ranges.size() == MAX_RANGES) {
      throw new Unsupported("an index search for more than 1,000,000 keys");
    }
    KeyRange range =
        key -> {
          for (int i = 0; i < fixed; i++) {
            int order = columns.get(i).compare(key[i], prefix.get(i));
            if (order != 0) {
              return order;
            }
          }
          return fixed < columns.size() ? columns.get(fixed).locate(key[fixed]) : 0;
        };
    ranges.add(fixed == columns.size() ? new KeyRange.OneKey(range) : range);
  }

  private static final class LeafWalk implements IntSupplier {
    private final BTree tree;
    private final HeapReader reader;
    private final List<ColumnBounds> columns;
    private final Iterator<KeyRange> ranges;
    private final boolean backward;
    private @Nullable KeyRange range;
    private @Nullable LeafPage nextLeaf;
    private Iterator<IndexEntry> entries = Collections.emptyIterator();

    LeafWalk(
        BTree tree,
        HeapReader reader,
        List<ColumnBounds> columns,
        Iterator<KeyRange> ranges,
        boolean backward) {
      this.tree = tree;
      this.reader = reader;
      this.columns = columns;
      this.ranges = ranges;
      this.backward = backward;
    }

    @Override
    public int getAsInt() {
      while (true) {
        while (entries.hasNext()) {
          IndexEntry entry = entries.next();
          if (admits(entry.key())) {
            return entry.tid();
          }
        }
        if (nextLeaf != null && range != null) {
          read(nextLeaf, range);
        } else if (ranges.hasNext()) {
          range = ranges.next();
          nextLeaf = tree.firstLeafFor(range, backward);
          if (nextLeaf == null) {
            reader.predicateLock(PredicateLockTarget.relation(tree.oid()));
          }
        } else {
          return -1;
        }
      }
    }

    private void read(LeafPage leaf, KeyRange within) {
      reader.predicateLock(PredicateLockTarget.page(tree.oid(), leaf.number()));
      List<IndexEntry> found = leaf.entriesIn(within);
      if (backward) {
        Collections.reverse(found);
      }
      entries = found.iterator();
      nextLeaf = leaf.nextFor(within, backward);
    }

    private boolean admits(@Nullable Object[] key) {
      for (int i = 0; i < key.length; i++) {
        if (!columns.get(i).admits(key[i])) {
          return false;
        }
      }
      return true;
    }
  }
}
