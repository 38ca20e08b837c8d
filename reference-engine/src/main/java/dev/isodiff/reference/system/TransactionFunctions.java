package dev.isodiff.reference.system;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.mvcc.CommitLog;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.Overload;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions that show transaction ids and snapshots, under their old and new names. */
final class TransactionFunctions {
  private TransactionFunctions() {}

  static List<Overload> named(String name) {
    Type id = name.startsWith("txid_") ? Type.BIGINT : Type.XID8;
    return switch (name) {
      case "pg_current_xact_id", "txid_current" ->
          stable(name, id, (none, backend) -> backend.transaction().xidAt(1).full());
      case "pg_current_xact_id_if_assigned", "txid_current_if_assigned" ->
          stable(
              name,
              id,
              (none, backend) -> {
                Xid xid = backend.transaction().topXid();
                return xid == null ? null : xid.full();
              });
      case "pg_current_snapshot", "txid_current_snapshot" ->
          stable(name, Type.SNAPSHOT, (none, backend) -> backend.activeSnapshot().toString());
      case "pg_export_snapshot" ->
          List.of(
              SystemFunction.define(
                  name,
                  Volatility.VOLATILE,
                  Type.TEXT,
                  List.of(),
                  (none, backend) ->
                      backend.transaction().snapshots().export(backend.activeSnapshot())));
      case "pg_xact_status", "txid_status" ->
          List.of(
              SystemFunction.define(
                  name, Volatility.VOLATILE, Type.TEXT, List.of(id), TransactionFunctions::status));
      default -> SnapshotFunctions.named(name, id);
    };
  }

  static Overload age() {
    SystemFunction body =
        (xid, backend) -> {
          long id = (Long) xid[0];
          long origin = backend.transaction().ageOrigin();
          return id < CommitLog.FIRST_NORMAL_ID ? Integer.MAX_VALUE : (long) (int) (origin - id);
        };
    return SystemFunction.define("age", Volatility.STABLE, Type.INTEGER, List.of(Type.XID), body);
  }

  private static @Nullable Object status(Object[] arguments, Backend backend) {
    long id = (Long) arguments[0];
    if (id >= 0 && id < CommitLog.FIRST_NORMAL_ID) {
      return id == 0 ? null : "committed";
    }
    CommitLog log = backend.transaction().system().log();
    Xid.State state =
        log.stateOf(id)
            .orElseThrow(() -> new Unsupported("the status of an id that this run did not assign"));
    return switch (state) {
      case IN_PROGRESS, SUB_COMMITTED -> "in progress";
      case COMMITTED -> "committed";
      case ABORTED -> "aborted";
    };
  }

  private static List<Overload> stable(String name, Type result, SystemFunction body) {
    return List.of(SystemFunction.define(name, Volatility.STABLE, result, List.of(), body));
  }
}
