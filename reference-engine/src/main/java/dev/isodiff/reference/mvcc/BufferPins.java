package dev.isodiff.reference.mvcc;

import java.util.ArrayList;
import java.util.List;

/**
 * The pages that one transaction's running statement is working on. They model PostgreSQL's buffer
 * pins: a pinned page cannot be pruned, so a statement that waits for a row keeps even VACUUM away
 * from that row's page.
 */
public final class BufferPins {
  private final List<Page> pages = new ArrayList<>(2);

  public void add(Page page) {
    pages.add(page);
    page.pins++;
  }

  public void remove(Page page) {
    int position = pages.lastIndexOf(page);
    if (position >= 0) {
      pages.remove(position).pins--;
    }
  }

  public void clear() {
    while (!pages.isEmpty()) {
      pages.remove(pages.size() - 1).pins--;
    }
  }
}
