package dev.isodiff.reference.mvcc;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;

/**
 * Frees the dead versions of one page. It changes no index, so the root of a HOT chain keeps its
 * line pointer. Models {@code pruneheap.c}; see also {@code README.HOT}.
 */
public final class Pruning {
  private Pruning() {}

  /** Prunes on behalf of a reader, if a deleter on the page is older than the horizon. */
  public static void pruneIfDue(Page page, int horizon) {
    if (page.pruneXid != null && Xid.precedes(page.pruneXid.value(), horizon)) {
      prune(page, horizon, LinePointer.Empty.DEAD);
    }
  }

  /**
   * Prunes every HOT chain of the page.
   *
   * @param remains what the root of a wholly dead chain becomes: DEAD if an index may point at it,
   *     else UNUSED
   */
  static void prune(Page page, int horizon, LinePointer.Empty remains) {
    List<RowVersion> before = page.versions();
    before.forEach(HintBits::afterVacuumCheck);
    List<Integer> freed = remains == LinePointer.Empty.UNUSED ? page.deadLines() : List.of();
    freed.forEach(line -> page.replace(line, remains));
    for (int root = 1; root <= page.lineCount(); root++) {
      pruneChain(page, root, horizon, remains);
    }
    page.pruneXid = null;
    page.full = false;
    for (RowVersion version : page.versions()) {
      if (VacuumStatus.of(version, horizon) == VacuumStatus.DEAD) {
        // An aborted update's version belongs to no chain any more.
        page.replace(Tid.line(version.tid()), LinePointer.Empty.UNUSED);
      } else if (version.xmin().isCommitted() && version.xmax().isUpdated()) {
        page.setPrunable(requireNonNull(version.xmax().updater()));
      }
    }
    if (!freed.isEmpty() || page.versions().size() < before.size()) {
      page.repairFragmentation();
    }
  }

  private static void pruneChain(Page page, int root, int horizon, LinePointer.Empty remains) {
    List<RowVersion> chain = new ArrayList<>();
    int dead = 0;
    for (RowVersion at = page.hotChainStart(root); at != null; at = page.nextInHotChain(at)) {
      chain.add(at);
      if (VacuumStatus.of(at, horizon) == VacuumStatus.DEAD) {
        dead = chain.size();
      }
    }
    if (dead == 0) {
      return;
    }
    for (RowVersion version : chain.subList(0, dead)) {
      page.replace(Tid.line(version.tid()), LinePointer.Empty.UNUSED);
    }
    page.replace(
        root,
        dead == chain.size() ? remains : new LinePointer.Redirect(Tid.line(chain.get(dead).tid())));
  }
}
