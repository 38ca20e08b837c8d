package dev.isodiff.reference.system;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.lock.Locker;
import dev.isodiff.reference.query.TableFunction;
import dev.isodiff.reference.ssi.PredicateLockTarget;
import dev.isodiff.reference.transaction.Transaction;
import dev.isodiff.reference.transaction.TransactionSystem;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.time.TimestampMath;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** {@code pg_locks}. */
public final class LockView {
  public static final String NAME = "pg_locks";

  /** The oid of the one database. */
  private static final long DATABASE = 5;

  private static final ViewColumns COLUMNS =
      new ViewColumns()
          .add(Type.TEXT, "locktype")
          .add(Type.OID, "database", "relation")
          .add(Type.INTEGER, "page")
          .add(Type.SMALLINT, "tuple")
          .add(Type.TEXT, "virtualxid")
          .add(Type.XID, "transactionid")
          .add(Type.OID, "classid", "objid")
          .add(Type.SMALLINT, "objsubid")
          .add(Type.TEXT, "virtualtransaction")
          .add(Type.INTEGER, "pid")
          .add(Type.TEXT, "mode")
          .add(Type.BOOLEAN, "granted", "fastpath")
          .add(Type.TIMESTAMPTZ, "waitstart");

  private final TransactionSystem system;
  private final List<@Nullable Object[]> rows = new ArrayList<>();

  private LockView(TransactionSystem system) {
    this.system = system;
  }

  /** Locks the view, which then lists that lock too. */
  public static TableFunction open(Backend backend) {
    backend
        .transaction()
        .lock(new LockTag.Relation(RegclassCasts.PG_LOCKS), LockMode.ACCESS_SHARE, true);
    return COLUMNS.function(List.of(), (none, context) -> read((Backend) context));
  }

  private static Iterator<@Nullable Object[]> read(Backend backend) {
    LockView view = new LockView(backend.transaction().system());
    if (!view.system.preparedTransactions().isEmpty()) {
      throw new Unsupported("pg_locks while a transaction is prepared");
    }
    backend.lockers().forEach(view::addLocksOf);
    view.system
        .serializable()
        .predicateLocks()
        .forEach(held -> view.addReadLock(held.getKey(), held.getValue()));
    return view.rows.iterator();
  }

  private void addLocksOf(Locker locker) {
    int pid = locker.pid();
    system.transactionOf(pid).ifPresent(this::addImpliedLocks);
    for (Locker.LockInstance entry : locker.entries()) {
      if (entry.tag() instanceof LockTag.DatabaseObject
          || (entry.tag() instanceof LockTag.VirtualTransaction && entry.granted())) {
        continue;
      }
      Map<String, Object> values = describe(entry.tag());
      values.put("granted", entry.granted());
      values.put("fastpath", locker.holdsByFastPath(entry.tag(), entry.mode()));
      if (!entry.granted()) {
        values.put(
            "waitstart",
            TimestampMath.of(Instant.EPOCH.plus(locker.waitStart(), ChronoUnit.MICROS)));
      }
      add(pid, entry.mode().displayName(), values);
    }
  }

  /**
   * Adds the locks that PostgreSQL takes and this engine does not, because nobody could wait for
   * them.
   */
  private void addImpliedLocks(Transaction transaction) {
    Locker locker = transaction.locker();
    int pid = locker.pid();
    // Whoever waits for a transaction's virtual id first moves that lock into the main table.
    boolean wasAwaited =
        locker.holds(new LockTag.VirtualTransaction(pid, transaction.number()), LockMode.EXCLUSIVE);
    add(
        pid,
        LockMode.EXCLUSIVE.displayName(),
        Map.of("locktype", "virtualxid", "virtualxid", virtualIdOf(pid), "fastpath", !wasAwaited));
    for (int index : new TreeSet<>(transaction.openIndexes())) {
      if (!locker.holds(new LockTag.Relation(index), LockMode.ROW_EXCLUSIVE)) {
        Map<String, Object> values = place(index, -1, 0);
        values.put("fastpath", true);
        add(pid, LockMode.ROW_EXCLUSIVE.displayName(), values);
      }
    }
  }

  private void addReadLock(int pid, PredicateLockTarget target) {
    add(pid, "SIReadLock", place(target.relation(), target.page(), target.line()));
  }

  private void add(int pid, String mode, Map<String, Object> particulars) {
    Map<String, Object> values = new HashMap<>(Map.of("granted", true, "fastpath", false));
    values.putAll(Map.of("pid", (long) pid, "virtualtransaction", virtualIdOf(pid), "mode", mode));
    values.putAll(particulars);
    rows.add(COLUMNS.row(values));
  }

  private String virtualIdOf(int pid) {
    return pid + "/" + system.transactionOf(pid).map(Transaction::number).orElse(0);
  }

  private static Map<String, Object> describe(LockTag tag) {
    if (tag instanceof LockTag.Relation relation) {
      return place(relation.oid(), -1, 0);
    }
    if (tag instanceof LockTag.Tuple row) {
      return place(row.relation(), row.page(), row.line());
    }
    Map<String, Object> values = new HashMap<>();
    if (tag instanceof LockTag.Advisory advisory) {
      values.put("locktype", "advisory");
      values.put("database", DATABASE);
      values.put("classid", advisory.key() >>> Integer.SIZE);
      values.put("objid", advisory.key() & 0xFFFF_FFFFL);
      values.put("objsubid", advisory.pair() ? 2L : 1L);
    } else if (tag instanceof LockTag.VirtualTransaction id) {
      values.put("locktype", "virtualxid");
      values.put("virtualxid", id.pid() + "/" + id.number());
    } else if (tag instanceof LockTag.TransactionId id) {
      values.put("locktype", "transactionid");
      values.put("transactionid", Integer.toUnsignedLong(id.xid()));
    } else {
      values.put("locktype", "spectoken");
      values.put("transactionid", Integer.toUnsignedLong(((LockTag.SpeculativeInsert) tag).xid()));
    }
    return values;
  }

  /** Takes -1 for no page, and 0 for no line. */
  private static Map<String, Object> place(int relation, int page, int line) {
    Map<String, Object> values =
        new HashMap<>(
            Map.of("locktype", "relation", "database", DATABASE, "relation", (long) relation));
    if (page >= 0) {
      values.putAll(Map.of("locktype", "page", "page", (long) page));
    }
    if (line > 0) {
      values.putAll(Map.of("locktype", "tuple", "tuple", (long) line));
    }
    return values;
  }
}
