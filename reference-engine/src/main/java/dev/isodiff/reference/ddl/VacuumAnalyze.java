package dev.isodiff.reference.ddl;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.ColumnStatistics;
import dev.isodiff.reference.catalog.Partitioning;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.HeapRewrite;
import dev.isodiff.reference.mvcc.HintBits;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Vacuum;
import dev.isodiff.reference.mvcc.Visibility;
import dev.isodiff.reference.settings.ValueSyntax;
import dev.isodiff.reference.sql.tree.Option;
import dev.isodiff.reference.sql.tree.UtilityStatement;
import dev.isodiff.reference.ssi.ConflictDetector;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import dev.isodiff.reference.transaction.Transaction;
import dev.isodiff.reference.transaction.TransactionSystem;
import dev.isodiff.reference.types.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The commands VACUUM and ANALYZE: their options, locks and statistics ({@code vacuum.c}, {@code
 * analyze.c}). The work on pages is in {@code mvcc.Vacuum}.
 */
public final class VacuumAnalyze {
  private static final int SAMPLE_ROWS = 30_000;
  private static final Set<String> KNOWN_OPTIONS =
      Set.of("analyze", "freeze", "full", "skip_locked", "truncate", "disable_page_skipping");

  private final Backend backend;
  private final List<Option> options;

  public VacuumAnalyze(Backend backend, List<Option> options) {
    this.backend = backend;
    this.options = options;
    for (Option option : options) {
      if (!KNOWN_OPTIONS.contains(option.name())) {
        throw new Unsupported("VACUUM or ANALYZE with " + option.name().toUpperCase(Locale.ROOT));
      }
    }
  }

  /** Each table is locked only while it is worked on. */
  public void vacuum(List<UtilityStatement.TableColumns> tables) {
    boolean full = isOn("full", false);
    if (full && isOn("disable_page_skipping", false)) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "VACUUM option DISABLE_PAGE_SKIPPING cannot be used with FULL");
    }
    for (Target target : targetsOf(tables)) {
      Table table =
          open(
              target, "vacuum", full ? LockMode.ACCESS_EXCLUSIVE : LockMode.SHARE_UPDATE_EXCLUSIVE);
      if (table != null) {
        if (full) {
          rewrite(table);
        } else {
          vacuum(table);
        }
        if (isOn("analyze", false)) {
          analyze(table);
        }
        backend.transaction().locker().releaseAll(1, 1);
      }
    }
  }

  public void analyze(List<UtilityStatement.TableColumns> tables) {
    for (Option option : options) {
      if (!option.name().equals("skip_locked")) {
        throw SqlState.SYNTAX_ERROR.error("unrecognized ANALYZE option \"" + option.name() + "\"");
      }
    }
    for (Target target : targetsOf(tables)) {
      Table table = open(target, "analyze", LockMode.SHARE_UPDATE_EXCLUSIVE);
      if (table != null) {
        analyze(table);
      }
    }
  }

  /** Only a table that the command names is reported when it is skipped. */
  private record Target(String name, boolean named) {}

  private List<Target> targetsOf(List<UtilityStatement.TableColumns> tables) {
    if (tables.stream().anyMatch(table -> !table.columns().isEmpty())) {
      throw new Unsupported("ANALYZE of single columns");
    }
    return tables.isEmpty()
        ? backend.catalog().all(CatalogObject.StoredTable.class).stream()
            .map(table -> new Target(table.name(), false))
            .toList()
        : tables.stream().flatMap(table -> withPartitions(table.table())).toList();
  }

  private Stream<Target> withPartitions(String name) {
    Partitioning partitioning =
        backend.catalog().find(name) instanceof CatalogObject.StoredTable table
            ? backend.catalog().assemble(table).partitioning()
            : null;
    Stream<Target> named = Stream.of(new Target(name, true));
    return partitioning == null
        ? named
        : Stream.concat(
            named,
            partitioning.partitions().stream()
                .sorted(Comparator.comparingInt(CatalogObject.Partition::table))
                .map(each -> new Target(each.name(), false)));
  }

  private @Nullable Table open(Target target, String verb, LockMode mode) {
    String name = target.name;
    CatalogObject.Relation found = backend.catalog().find(name);
    if (!target.named) {
      boolean locked =
          found != null
              && backend
                  .transaction()
                  .lock(new LockTag.Relation(found.oid()), mode, !isOn("skip_locked", false));
      return found != null && locked ? backend.catalog().lockTable(found.oid(), mode) : null;
    }
    if (found != null
        && isOn("skip_locked", false)
        && !backend.transaction().lock(new LockTag.Relation(found.oid()), mode, false)) {
      backend.notify(
          NoticeMessage.warning(
              "skipping " + verb + " of \"" + name + "\" --- lock not available"));
      return null;
    }

    // The name is looked up under a weak lock, and the table then locked by its oid.
    boolean held =
        found != null
            && backend
                .transaction()
                .locker()
                .holds(new LockTag.Relation(found.oid()), LockMode.ACCESS_SHARE);
    Table named = backend.catalog().openTable(name, LockMode.ACCESS_SHARE);
    if (!held) {
      backend.transaction().unlock(new LockTag.Relation(named.oid()), LockMode.ACCESS_SHARE);
    }
    Table table = backend.catalog().lockTable(named.oid(), mode);
    if (table == null) {
      backend.notify(
          NoticeMessage.warning(
              "skipping " + verb + " of \"" + name + "\" --- relation no longer exists"));
    }
    return table;
  }

  private void vacuum(Table table) {
    Transaction transaction = backend.transaction();
    TransactionSystem system = transaction.system();
    Vacuum vacuum =
        new Vacuum(
            table.heap(),
            system.log(),
            system.horizon(),
            isOn("freeze", false),
            !table.indexes().isEmpty());
    Set<Integer> dead = vacuum.scan();
    table.indexes().forEach(index -> index.tree().removeAll(dead));
    vacuum.free(dead);
    if (isOn("truncate", true)
        && vacuum.canTruncate()
        && transaction.lock(new LockTag.Relation(table.oid()), LockMode.ACCESS_EXCLUSIVE, false)) {
      vacuum.truncate();
    }
    measure(table);
  }

  /**
   * VACUUM FULL. It works in place, since nothing can roll it back and nobody else has the table
   * open.
   */
  private void rewrite(Table table) {
    if (!table.indexes().stream().allMatch(index -> index.definition().isValid())) {
      throw new Unsupported("VACUUM FULL of a table with an invalid index");
    }

    TransactionSystem system = backend.transaction().system();
    TableDefinition definition = table.definition();
    HeapRewrite.run(
        table.heap(),
        system.log(),
        system.horizon(),
        version -> {
          @Nullable Object[] stored = definition.rowOf(version);
          @Nullable Object[] row = new Object[stored.length];
          definition.livePositions().forEach(position -> row[position] = stored[position]);
          return version.withValues(row, definition.storedSize(row));
        });
    ConflictDetector conflicts = system.serializable().conflicts();
    conflicts.transferLocks(table.oid(), table.oid());
    for (CatalogObject.StoredIndex index : table.indexes()) {
      conflicts.transferLocks(index.oid(), table.oid());
      index.tree().clear();
      new IndexBuild(backend, table, index).run();
    }
    measure(table);
  }

  private void analyze(Table table) {
    // A partitioned table is sampled through its partitions, whatever SKIP_LOCKED says.
    backend.catalog().lockPartitions(table, LockMode.ACCESS_SHARE);

    table.heap().versions().forEach(HintBits::afterVacuumCheck);
    List<RowVersion> live = measure(table);
    int stride = live.size() / SAMPLE_ROWS + 1;
    TableDefinition definition = table.definition();
    Map<Integer, ColumnStatistics> columns = new HashMap<>();
    for (int position : live.isEmpty() ? List.<Integer>of() : definition.livePositions()) {
      Type type = definition.column(position).type();
      if (type.isOrdered()) {
        List<@Nullable Object> sample = new ArrayList<>();
        for (int i = 0; i < live.size(); i += stride) {
          sample.add(definition.rowOf(live.get(i))[position]);
        }
        columns.put(position, new ColumnStatistics(type, sample));
      }
    }
    if (!live.isEmpty()) {
      table.stored().statistics().setColumns(columns);
      // PostgreSQL stores them as rows, which takes a transaction id.
      backend.transaction().xid();
      backend.transaction().noteCatalogChange();
    }
  }

  /** Records the sizes, and gives the rows that count. */
  private List<RowVersion> measure(Table table) {
    Transaction transaction = backend.transaction();
    Snapshot now = transaction.system().log().snapshot(transaction.topXid(), Integer.MAX_VALUE);
    Heap heap = table.heap();
    heap.forgetTargetPages();
    List<RowVersion> live =
        heap.versions().stream()
            .filter(version -> Visibility.of(version, now, transaction.topXid()).isVisible())
            .toList();
    table.stored().statistics().setSize(heap.pageCount(), live.size(), heap.allVisiblePages());
    for (CatalogObject.StoredIndex index : table.indexes()) {
      index
          .statistics()
          .setSize(index.tree().pageCount(), Math.min(live.size(), index.tree().entryCount()), 0);
    }
    return live;
  }

  private boolean isOn(String name, boolean usually) {
    return options.stream()
        .filter(option -> option.name().equals(name))
        .map(option -> option.value() == null || ValueSyntax.isOn(name, option.value()))
        .findFirst()
        .orElse(usually);
  }
}
