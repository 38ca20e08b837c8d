package dev.isodiff.reference.ddl;

import dev.isodiff.reference.access.IndexWriter;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Statistics;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.index.IndexEntry;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.HintBits;
import dev.isodiff.reference.mvcc.Page;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.mvcc.VacuumStatus;
import dev.isodiff.reference.mvcc.Visibility;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.task.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Fills one new index. A HOT chain gets one entry, with the key of its newest version. Models
 * {@code heapam_index_build_range_scan}.
 */
final class IndexBuild {
  private final Backend backend;
  private final Table table;
  private final CatalogObject.StoredIndex index;
  private final int horizon;
  private final List<IndexEntry> entries = new ArrayList<>();
  private final List<@Nullable Object[]> liveKeys = new ArrayList<>();
  private long liveRows;
  private boolean leftOutVersions;

  IndexBuild(Backend backend, Table table, CatalogObject.StoredIndex index) {
    this.backend = backend;
    this.table = table;
    this.index = index;
    this.horizon = backend.transaction().system().horizon();
  }

  /** Whether an old snapshot could see a version that the index does not lead to by its key. */
  boolean leftOutVersions() {
    return leftOutVersions;
  }

  void run() {
    table.heap().versions().forEach(HintBits::afterVacuumCheck);
    forEachVersion(table.heap(), this::add);
    finish();
  }

  /** A concurrent build takes only the versions that one snapshot sees. */
  void run(Snapshot snapshot) {
    forEachVersion(
        table.heap(),
        (version, root) -> {
          HintBits.afterSnapshotCheck(version, snapshot, null);
          if (Visibility.of(version, snapshot, null).isVisible()) {
            addEntry(version, root, true);
          }
        });
    finish();
  }

  /** Gives each version with the address of its HOT chain's root. */
  static void forEachVersion(Heap heap, ObjIntConsumer<RowVersion> visitor) {
    for (int number = 0; number < heap.pageCount(); number++) {
      Page page = heap.page(number);
      for (int root = 1; root <= page.lineCount(); root++) {
        for (RowVersion at = page.hotChainStart(root); at != null; at = page.nextInHotChain(at)) {
          visitor.accept(at, Tid.of(number, root));
        }
      }
    }
  }

  private void checkExclusion() {
    for (int i = 0; i < liveKeys.size(); i++) {
      WorkMeter.charge(i);
      for (int earlier = 0; earlier < i; earlier++) {
        if (index.definition().excludes(liveKeys.get(i), liveKeys.get(earlier), backend)) {
          throw SqlState.EXCLUSION_VIOLATION.error(
              "could not create exclusion constraint \"" + index.name() + "\"");
        }
      }
    }
  }

  private void finish() {
    Heap heap = table.heap();
    heap.forgetTargetPages();
    if (index.definition().isExclusion()) {
      checkExclusion();
      liveKeys.clear();
    }
    liveKeys.sort(index.tree().keyOrder());
    for (int i = 1; i < liveKeys.size(); i++) {
      if (index.tree().keyOrder().compare(liveKeys.get(i - 1), liveKeys.get(i)) == 0) {
        throw SqlState.UNIQUE_VIOLATION.error(
            "could not create unique index \"" + index.name() + "\"");
      }
    }
    index.tree().build(entries);
    // An empty table stays unmeasured, so that the planner does not take it to stay empty.
    Statistics.Holder measured = table.stored().statistics();
    if (table.definition().autovacuum() && (liveRows > 0 || measured.get().rows() >= 0)) {
      measured.setSize(heap.pageCount(), (double) liveRows, heap.allVisiblePages());
    }
    if (!entries.isEmpty()) {
      index.statistics().setSize(index.tree().pageCount(), entries.size(), 0);
    }
  }

  private void add(RowVersion version, int root) {
    VacuumStatus liveness = VacuumStatus.of(version, horizon);
    boolean alive = liveness == VacuumStatus.LIVE || liveness == VacuumStatus.BEING_INSERTED;
    if (liveness == VacuumStatus.DEAD || (!alive && version.isHotUpdated())) {
      leftOutVersions |= liveness != VacuumStatus.DEAD;
      return;
    }
    addEntry(version, root, alive);
  }

  private void addEntry(RowVersion version, int root, boolean alive) {
    liveRows += alive ? 1 : 0;
    IndexEntry entry =
        index.definition().entryFor(Frame.of(table.definition().rowOf(version), backend), root);
    if (entry != null) {
      IndexWriter.charge(backend.transaction(), table.heap(), entry);
      entries.add(entry);
      if (alive
          && (index.definition().isExclusion() || index.definition().demandsUnique(entry.key()))) {
        liveKeys.add(entry.key());
      }
    }
  }
}
