package dev.isodiff.reference.driver;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.AccessWatch;
import dev.isodiff.reference.Connection;
import dev.isodiff.reference.Response;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.lock.AccessLog;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.session.Instance;
import dev.isodiff.reference.ssi.PredicateLockTarget;
import dev.isodiff.reference.ssi.SsiDescription;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads accesses from the {@link AccessLog}. Whatever a statement does to a table, in a view, a
 * trigger or a foreign key too, it first asks for a lock on it.
 */
final class LocalAccessWatch implements AccessWatch {
  private static final int WRITES = 1;
  private static final int IN_STORED_ORDER = 2;

  /** One connection. */
  private static final class Watched {
    final String session;
    int steps;

    /** The ids of its open transaction, or of the one that its step ended. */
    final Set<Integer> xids = new HashSet<>();

    Watched(String session) {
      this.session = session;
    }
  }

  private final OptimisticRunner runner;
  private final Map<Integer, Watched> byPid = new HashMap<>();
  private final VersionNames names = new VersionNames();
  private final Map<Integer, CatalogObject.Relation> relations = new HashMap<>();

  /** The instance that {@link #relations} are from. A rebuild replaces it. */
  private @Nullable Instance indexed;

  /** The entries that have been searched for new ids, and how many. A rebuild makes others. */
  private @Nullable AccessLog logRead;

  private int entriesRead;

  LocalAccessWatch(OptimisticRunner runner) {
    this.runner = runner;
    runner.apply(instance -> instance.transactions().locks().log().start());
  }

  @Override
  public void beginStep(Connection connection, String session) {
    readNewIds();
    Watched watched = byPid.computeIfAbsent(connection.pid(), unused -> new Watched(session));
    watched.steps++;
    int pid = connection.pid();
    runner.apply(instance -> instance.transactions().locks().log().beginStep(pid));
    if (runner.current().session(connection.pid()).status() == Response.Status.IDLE) {
      watched.xids.clear();
    }
  }

  /** A transaction locks each id that it is given. The id is named after the step that drew it. */
  private void readNewIds() {
    if (logRead != log()) {
      logRead = log();
      entriesRead = 0;
    }
    List<AccessLog.Entry> entries = log().entries();
    for (; entriesRead < entries.size(); entriesRead++) {
      AccessLog.Entry entry = entries.get(entriesRead);
      if (entry.tag() instanceof LockTag.TransactionId id
          && entry.mode() == LockMode.EXCLUSIVE
          && !names.isNamed(id.xid())) {
        Watched owner = requireNonNull(byPid.get(entry.pid()));
        owner.xids.add(id.xid());
        names.name(id.xid(), owner.session, owner.steps, owner.xids.size());
      }
    }
  }

  @Override
  public StepAccess accessOf(Connection connection) {
    readNewIds();
    Watched watched = requireNonNull(byPid.get(connection.pid()));
    Map<Integer, Integer> uses = new TreeMap<>();
    boolean beyondRows = false;
    for (AccessLog.Entry entry : log().sinceStepOf(connection.pid())) {
      if (entry.pid() == connection.pid()) {
        beyondRows |= !isForRows(entry);
        if (entry.tag() instanceof LockTag.Relation relation) {
          int use =
              (entry.mode() == LockMode.ACCESS_SHARE ? 0 : WRITES)
                  | (entry.inStoredOrder() ? IN_STORED_ORDER : 0);
          uses.put(relation.oid(), uses.getOrDefault(relation.oid(), 0) | use);
        }
      }
    }
    List<RelationAccess> accesses = new ArrayList<>();
    for (Map.Entry<Integer, Integer> use : uses.entrySet()) {
      CatalogObject.Relation relation = relation(use.getKey());
      beyondRows |= relation == null;
      if (relation != null
          && !(relation instanceof CatalogObject.StoredIndex)
          && !(relation instanceof CatalogObject.View)) {
        accesses.add(accessTo(relation, use.getValue(), watched));
      }
    }
    Transaction open = runner.current().session(connection.pid()).transaction();
    return new StepAccess(
        accesses,
        beyondRows || (open != null && open.hasChangedCatalog()),
        open != null && open.snapshots().transactionSnapshot() != null,
        open == null ? 0 : watched.xids.size());
  }

  /** A kind of lock that is not listed here counts as more than that. */
  private static boolean isForRows(AccessLog.Entry entry) {
    LockTag tag = entry.tag();
    return tag instanceof LockTag.Relation
        ? entry.mode().compareTo(LockMode.ROW_EXCLUSIVE) <= 0
        : tag instanceof LockTag.Tuple
            || tag instanceof LockTag.TransactionId
            || tag instanceof LockTag.SpeculativeInsert
            || tag instanceof LockTag.Advisory;
  }

  private RelationAccess accessTo(CatalogObject.Relation relation, int use, Watched watched) {
    boolean writes = (use & WRITES) != 0;
    StringBuilder addresses = new StringBuilder();
    String versions =
        writes && relation instanceof CatalogObject.StoredTable table
            ? names.workOf(watched.xids, table.heap(), addresses)
            : null;
    return new RelationAccess(
        relation.name(), (use & IN_STORED_ORDER) != 0, writes, versions, addresses.toString());
  }

  @Override
  public String ssiState(boolean withLockOrder) {
    readNewIds();
    return new SsiDescription(
            runner.current().transactions().serializable(),
            pid -> requireNonNull(byPid.get(pid)).session,
            this::nameOf)
        .describe(withLockOrder);
  }

  private String nameOf(PredicateLockTarget target) {
    StringBuilder name =
        new StringBuilder().append(target.relation()).append('/').append(target.page());
    if (target.line() != 0) {
      name.append('/');
      if (relation(target.relation()) instanceof CatalogObject.StoredTable table
          && target.page() < table.heap().pageCount()
          && target.line() <= table.heap().page(target.page()).lineCount()
          && table.heap().page(target.page()).line(target.line()) instanceof RowVersion version) {
        names.append(version, name);
      } else {
        name.append(Tid.format(Tid.of(target.page(), target.line())));
      }
    }
    return name.toString();
  }

  private CatalogObject.@Nullable Relation relation(int oid) {
    if (indexed != runner.current()) {
      indexed = runner.current();
      relations.clear();
      for (CatalogObject object : indexed.catalog().objects()) {
        if (object instanceof CatalogObject.Relation relation) {
          relations.put(relation.oid(), relation);
        }
      }
    }
    return relations.get(oid);
  }

  private AccessLog log() {
    return runner.current().transactions().locks().log();
  }
}
