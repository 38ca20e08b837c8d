package dev.isodiff.reference.index;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.task.WorkMeter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The leaf pages of one index, with their entries in key order and then heap order. Models the leaf
 * level of {@code nbtree}.
 */
public final class BTree {
  private static final int LEAF_BYTES = 8192 - 24 - 16;
  private static final double FILL_FACTOR = 0.9;
  private static final int DUPLICATE_BYTES = 6;
  private static final int INNER_FANOUT = 285;
  private static final int BEFORE_ANY_ADDRESS = -1;

  private final int oid;
  private final Comparator<@Nullable Object[]> keyOrder;
  private final List<LeafPage> leaves = new ArrayList<>();

  /** A frozen original's leaves, until they are first needed and so copied. */
  private @Nullable List<LeafPage> uncopied;

  private boolean frozen;

  /** Takes the oid of the index. */
  public BTree(int oid, Comparator<@Nullable Object[]> keyOrder) {
    this.oid = oid;
    this.keyOrder = keyOrder;
  }

  public BTree copy() {
    BTree copy = new BTree(oid, keyOrder);
    copy.uncopied = uncopied == null ? leaves : uncopied;
    if (uncopied == null && !frozen) {
      copy.copyLeaves();
    }
    return copy;
  }

  /** Promises that it never changes again, so that a copy of it can wait until it is used. */
  public void freeze() {
    frozen = true;
  }

  private List<LeafPage> leaves() {
    if (uncopied != null) {
      copyLeaves();
    }
    return leaves;
  }

  private void copyLeaves() {
    List<LeafPage> originals = requireNonNull(uncopied);
    uncopied = null;
    for (LeafPage leaf : originals) {
      LeafPage twin = addLeaf(leaves.size(), leaf.number);
      twin.entries.addAll(leaf.entries);
      twin.bytes = leaf.bytes;
      twin.highKey = leaf.highKey;
    }
  }

  public int oid() {
    return oid;
  }

  public Comparator<@Nullable Object[]> keyOrder() {
    return keyOrder;
  }

  /** The levels above the leaves. */
  public int height() {
    return leaves().size() <= 1 ? 0 : leaves().size() <= INNER_FANOUT ? 1 : 2;
  }

  /** Leaves, inner pages and the page of metadata. */
  public int pageCount() {
    int inner = leaves().size() <= 1 ? 0 : (leaves().size() - 1) / INNER_FANOUT + height();
    return 1 + leaves().size() + inner;
  }

  public KeyRange equalTo(@Nullable Object[] key) {
    return stored -> keyOrder.compare(stored, key);
  }

  /** Where a scan of the range starts; null if the index has never had an entry. */
  public @Nullable LeafPage firstLeafFor(KeyRange range, boolean backward) {
    if (leaves().isEmpty()) {
      return null;
    }
    return leaves().get(countHighKeys(highKey -> startsBeyond(highKey, range, backward)));
  }

  private static boolean startsBeyond(IndexEntry highKey, KeyRange range, boolean backward) {
    int place = range.locate(highKey.key());
    return place == 0
        ? backward || (range instanceof KeyRange.OneKey && highKey.tid() == BEFORE_ANY_ADDRESS)
        : place < 0;
  }

  /** The number of the leaf on which the entry belongs. */
  public int leafNumberFor(IndexEntry entry) {
    return leaves().isEmpty() ? 1 : leaves().get(positionFor(entry)).number;
  }

  /** Adds the entry, and gives the number of the new leaf if that caused a split. */
  public OptionalInt insert(IndexEntry entry) {
    if (leaves().isEmpty()) {
      addLeaf(0, 1);
    }
    int position = positionFor(entry);
    LeafPage leaf = leaves().get(position);
    int found = Collections.binarySearch(leaf.entries, entry, this::compare);
    int index = found < 0 ? -found - 1 : found;
    leaf.entries.add(index, entry);
    leaf.bytes += bytesAt(leaf.entries, index);
    if (leaf.bytes + (leaf.highKey == null ? 0 : leaf.highKey.size()) <= LEAF_BYTES) {
      return OptionalInt.empty();
    }
    // The last leaf is left nearly full, since keys that grow never come back to it.
    int keep = Math.max(1, (int) (leaf.entries.size() * (leaf.right == null ? FILL_FACTOR : 0.5)));
    return OptionalInt.of(split(position, keep).number);
  }

  /** Fills an empty index from sorted entries, as CREATE INDEX does ({@code nbtsort.c}). */
  public void build(List<IndexEntry> entries) {
    entries.sort(this::compare);
    LeafPage leaf = null;
    for (IndexEntry entry : entries) {
      if (leaf == null || leaf.bytes + 2 * entry.size() > LEAF_BYTES * FILL_FACTOR + 12) {
        if (leaf != null) {
          leaf.highKey = highKeyBetween(leaf, entry);
        }
        leaf = addLeaf(leaves().size(), nextLeafNumber());
      }
      leaf.entries.add(entry);
      leaf.bytes += bytesAt(leaf.entries, leaf.entries.size() - 1);
    }
  }

  public void clear() {
    leaves().clear();
  }

  public void removeAll(Set<Integer> addresses) {
    for (LeafPage leaf : leaves()) {
      leaf.entries.removeIf(entry -> addresses.contains(entry.tid()));
      measure(leaf);
    }
  }

  public List<IndexEntry> entries() {
    List<IndexEntry> entries = new ArrayList<>();
    KeyRange all = key -> 0;
    for (LeafPage leaf = firstLeafFor(all, false); leaf != null; leaf = leaf.nextFor(all, false)) {
      entries.addAll(leaf.entriesIn(all));
    }
    return entries;
  }

  public int entryCount() {
    return leaves().stream().mapToInt(leaf -> leaf.entries.size()).sum();
  }

  private LeafPage split(int position, int keep) {
    LeafPage leaf = leaves().get(position);
    LeafPage added = addLeaf(position + 1, nextLeafNumber());
    List<IndexEntry> moved = leaf.entries.subList(keep, leaf.entries.size());
    added.entries.addAll(moved);
    moved.clear();
    added.highKey = leaf.highKey;
    leaf.highKey = highKeyBetween(leaf, added.entries.get(0));
    measure(leaf);
    measure(added);
    return added;
  }

  /**
   * The high key of the left page. Its address is dropped (suffix truncation) unless the split
   * falls within a run of equal keys.
   */
  private IndexEntry highKeyBetween(LeafPage left, IndexEntry firstRight) {
    IndexEntry lastLeft = left.entries.get(left.entries.size() - 1);
    return keyOrder.compare(lastLeft.key(), firstRight.key()) == 0
        ? firstRight
        : new IndexEntry(firstRight.key(), BEFORE_ANY_ADDRESS, firstRight.size());
  }

  /** Page 0 holds metadata, and page 3 is the first root. */
  private int nextLeafNumber() {
    return leaves().size() + (leaves().size() < 2 ? 1 : 2);
  }

  private LeafPage addLeaf(int position, int number) {
    LeafPage leaf = new LeafPage(number);
    if (position > 0) {
      LeafPage left = leaves().get(position - 1);
      leaf.left = left;
      leaf.right = left.right;
      left.right = leaf;
      if (leaf.right != null) {
        leaf.right.left = leaf;
      }
    }
    leaves().add(position, leaf);
    return leaf;
  }

  private void measure(LeafPage leaf) {
    leaf.bytes = IntStream.range(0, leaf.entries.size()).map(i -> bytesAt(leaf.entries, i)).sum();
  }

  /** The size of an entry. With deduplication, a repeated key costs only its address. */
  private int bytesAt(List<IndexEntry> entries, int index) {
    IndexEntry entry = entries.get(index);
    boolean repeats = index > 0 && keyOrder.compare(entries.get(index - 1).key(), entry.key()) == 0;
    return repeats ? DUPLICATE_BYTES : entry.size();
  }

  private int positionFor(IndexEntry entry) {
    return countHighKeys(highKey -> compare(highKey, entry) <= 0);
  }

  /** How many leaves, from the left, have a high key that passes the test. */
  private int countHighKeys(Predicate<IndexEntry> isPassed) {
    int low = 0;
    int high = leaves().size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (isPassed.test(requireNonNull(leaves().get(middle).highKey))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int compare(IndexEntry first, IndexEntry second) {
    WorkMeter.charge(1);
    int byKey = keyOrder.compare(first.key(), second.key());
    return byKey != 0 ? byKey : Integer.compare(first.tid(), second.tid());
  }
}
