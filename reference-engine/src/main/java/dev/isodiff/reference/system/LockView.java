package dev.isodiff.reference.system;

import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTarget;
import dev.isodiff.reference.lock.Locker;
import dev.isodiff.reference.query.RowFunction;
import dev.isodiff.reference.ssi.ReadTarget;
import dev.isodiff.reference.transaction.TransactionSystem;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code pg_locks}. */
public final class LockView {
  public static final String NAME = "pg_locks";

  private static final List<String> COLUMNS =
      List.of(
          "locktype",
          "database",
          "relation",
          "page",
          "tuple",
          "virtualxid",
          "transactionid",
          "classid",
          "objid",
          "objsubid",
          "virtualtransaction",
          "pid",
          "mode",
          "granted",
          "fastpath",
          "waitstart");
  private static final List<Type> TYPES =
      List.of(
          Type.TEXT,
          Type.OID,
          Type.OID,
          Type.INTEGER,
          Type.SMALLINT,
          Type.TEXT,
          Type.XID,
          Type.OID,
          Type.OID,
          Type.SMALLINT,
          Type.TEXT,
          Type.INTEGER,
          Type.TEXT,
          Type.BOOLEAN,
          Type.BOOLEAN,
          Type.TIMESTAMPTZ);
  private static final Set<String> LACKING = Set.of("database", "fastpath", "waitstart");

  private final List<@Nullable Object[]> rows = new ArrayList<>();

  private LockView() {}

  /** Locks the view, which then lists that lock too. */
  public static RowFunction open(Backend backend) {
    backend
        .transaction()
        .lock(new LockTarget.Relation(RelationIds.PG_LOCKS), LockMode.ACCESS_SHARE, true);
    return new RowFunction(
        List.of(),
        COLUMNS,
        TYPES,
        LACKING,
        Volatility.VOLATILE,
        (none, context) -> new LockView().read((Backend) context));
  }

  private Iterator<@Nullable Object[]> read(Backend backend) {
    TransactionSystem system = backend.transaction().system();
    for (Locker locker : backend.lockers()) {
      int pid = locker.pid();
      int number = system.transactionNumberOf(pid);
      String virtualId = pid + "/" + number;
      if (number > 0) {
        add(
            "virtualxid",
            Map.of("virtualxid", virtualId),
            pid,
            virtualId,
            LockMode.EXCLUSIVE.displayName(),
            true);
      }
      for (Locker.Entry entry : locker.entries()) {
        add(
            typeOf(entry.target()),
            describe(entry.target()),
            pid,
            virtualId,
            entry.mode().displayName(),
            entry.granted());
      }
    }
    system
        .serializable()
        .readLocks()
        .forEach(held -> addReadLock(held.getKey(), held.getValue(), system));
    return rows.iterator();
  }

  private void addReadLock(int pid, ReadTarget target, TransactionSystem system) {
    Map<String, Object> place = new HashMap<>(Map.of("relation", (long) target.relation()));
    if (target.page() >= 0) {
      place.put("page", (long) target.page());
    }
    if (target.line() > 0) {
      place.put("tuple", (long) target.line());
    }
    String type = target.line() > 0 ? "tuple" : target.page() >= 0 ? "page" : "relation";
    add(type, place, pid, pid + "/" + system.transactionNumberOf(pid), "SIReadLock", true);
  }

  private void add(
      String type,
      Map<String, Object> place,
      int pid,
      String virtualId,
      String mode,
      boolean granted) {
    Map<String, Object> values = new HashMap<>(place);
    values.putAll(
        Map.of(
            "locktype",
            type,
            "pid",
            (long) pid,
            "virtualtransaction",
            virtualId,
            "mode",
            mode,
            "granted",
            granted));
    rows.add(COLUMNS.stream().map(values::get).toArray());
  }

  private static String typeOf(LockTarget target) {
    if (target instanceof LockTarget.Relation) {
      return "relation";
    }
    if (target instanceof LockTarget.Row) {
      return "tuple";
    }
    if (target instanceof LockTarget.Advisory) {
      return "advisory";
    }
    return target instanceof LockTarget.TransactionId ? "transactionid" : "spectoken";
  }

  private static Map<String, Object> describe(LockTarget target) {
    if (target instanceof LockTarget.Relation relation) {
      return Map.of("relation", (long) relation.oid());
    }
    if (target instanceof LockTarget.Row row) {
      return Map.of(
          "relation", (long) row.relation(), "page", (long) row.page(), "tuple", (long) row.line());
    }
    if (target instanceof LockTarget.Advisory advisory) {
      return Map.of(
          "classid",
          advisory.key() >>> 32,
          "objid",
          advisory.key() & 0xFFFF_FFFFL,
          "objsubid",
          advisory.pair() ? 2L : 1L);
    }
    int xid =
        target instanceof LockTarget.TransactionId id
            ? id.xid()
            : ((LockTarget.SpeculativeInsert) target).xid();
    return Map.of("transactionid", Integer.toUnsignedLong(xid));
  }
}
