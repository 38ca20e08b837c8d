package dev.isodiff.reference.mvcc;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;

/** Frees the dead versions of one page without touching an index. */
public final class Pruning {
  private Pruning() {}

  /** What a reader does in passing. */
  public static void pruneIfDue(Page page, int horizon) {
    if (page.oldestDeleter != null && Xid.precedes(page.oldestDeleter.value(), horizon)) {
      prune(page, horizon, Line.Empty.DEAD);
    }
  }

  /** Takes what is to be left of a chain that is dead throughout. */
  static void prune(Page page, int horizon, Line.Empty remains) {
    List<RowVersion> before = page.versions();
    before.forEach(Hints::noteSurvey);
    List<Integer> freed = remains == Line.Empty.UNUSED ? page.deadLines() : List.of();
    freed.forEach(line -> page.replace(line, remains));
    for (int root = 1; root <= page.lineCount(); root++) {
      pruneChain(page, root, horizon, remains);
    }
    page.oldestDeleter = null;
    page.full = false;
    for (RowVersion version : page.versions()) {
      if (Liveness.of(version, horizon) == Liveness.DEAD) {
        // An aborted update's version belongs to no chain any more.
        page.replace(Tid.line(version.tid()), Line.Empty.UNUSED);
      } else if (version.xmin().isCommitted() && version.xmax().isWritten()) {
        page.noteDeletion(requireNonNull(version.xmax().writer()));
      }
    }
    if (!freed.isEmpty() || page.versions().size() < before.size()) {
      page.compact();
    }
  }

  private static void pruneChain(Page page, int root, int horizon, Line.Empty remains) {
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
        root, dead == chain.size() ? remains : new Line.Redirect(Tid.line(chain.get(dead).tid())));
  }
}
