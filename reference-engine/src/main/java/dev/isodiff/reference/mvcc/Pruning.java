package dev.isodiff.reference.mvcc;

import java.util.ArrayList;
import java.util.List;

/** Frees the dead versions of one page without touching an index. */
public final class Pruning {
  private Pruning() {}

  /** What a reader does in passing. */
  public static void pruneIfDue(Page page, int horizon) {
    if (page.oldestDeleter != null && Xid.precedes(page.oldestDeleter.value(), horizon)) {
      prune(page, horizon);
    }
  }

  static void prune(Page page, int horizon) {
    for (int root = 1; root <= page.lineCount(); root++) {
      pruneChain(page, root, horizon);
    }
    page.oldestDeleter = null;
    page.full = false;
    for (RowVersion version : page.versions()) {
      Xid deleter = version.xmax().writer();
      if (Liveness.of(version, horizon) == Liveness.DEAD) {
        // An aborted update's version belongs to no chain any more.
        page.replace(Tid.line(version.tid()), Line.Empty.UNUSED);
      } else if (deleter != null && !deleter.isAborted()) {
        page.noteDeletion(deleter);
      }
    }
    page.dropTrailingUnusedLines(0);
  }

  private static void pruneChain(Page page, int root, int horizon) {
    List<RowVersion> chain = new ArrayList<>();
    int dead = 0;
    for (RowVersion at = page.chainStart(root); at != null; at = page.nextInChain(at)) {
      chain.add(at);
      if (Liveness.of(at, horizon) == Liveness.DEAD) {
        dead = chain.size();
      }
    }
    if (dead == 0) {
      return;
    }
    for (RowVersion version : chain.subList(0, dead)) {
      page.replace(Tid.line(version.tid()), Line.Empty.UNUSED);
    }
    page.replace(
        root,
        dead == chain.size()
            ? Line.Empty.DEAD
            : new Line.Redirect(Tid.line(chain.get(dead).tid())));
  }
}
