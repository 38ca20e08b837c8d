package dev.isodiff.reference.index;

import dev.isodiff.reference.task.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One leaf page of a B-tree. */
public final class LeafPage {
  final int number;
  final List<IndexEntry> entries = new ArrayList<>();
  int bytes;

  /** The lowest entry that belongs on the pages to the right; null on the last leaf. */
  @Nullable IndexEntry highKey;

  @Nullable LeafPage left;
  @Nullable LeafPage right;

  LeafPage(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }

  /** The entries in the range, copied, so that a scan can wait while others insert. */
  public List<IndexEntry> entriesIn(KeyRange range) {
    int low = 0;
    int high = entries.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (range.locate(entries.get(middle).key()) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    List<IndexEntry> found = new ArrayList<>();
    while (low < entries.size() && range.locate(entries.get(low).key()) == 0) {
      found.add(entries.get(low++));
    }
    WorkMeter.charge(1L + found.size());
    return found;
  }

  /** The neighbour that a scan of the range has to visit next, if any. */
  public @Nullable LeafPage nextFor(KeyRange range, boolean backward) {
    if (backward) {
      return entries.isEmpty() || range.locate(entries.get(0).key()) >= 0 ? left : null;
    }
    return highKey != null && range.locate(highKey.key()) <= 0 ? right : null;
  }
}
