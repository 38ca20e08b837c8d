package dev.isodiff.reference.system;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.Overload;
import dev.isodiff.reference.types.function.Routine;
import dev.isodiff.reference.types.text.Identifiers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions that take a snapshot's text, {@code xmin:xmax:xip}, apart. */
final class SnapshotFunctions {
  private SnapshotFunctions() {}

  /** Takes the type in which the function of that name gives ids. */
  static List<Overload> named(String name, Type id) {
    return switch (name) {
      case "pg_snapshot_xmin", "txid_snapshot_xmin" -> bound(name, id, 0);
      case "pg_snapshot_xmax", "txid_snapshot_xmax" -> bound(name, id, 1);
      case "pg_snapshot_xip", "txid_snapshot_xip" -> {
        Routine.Rows rows =
            (arguments, context) ->
                new ArrayList<@Nullable Object>(running(idsOf(requireNonNull(arguments[0]))))
                    .iterator();
        yield List.of(
            new Overload(name, List.of(Type.SNAPSHOT), id, true, Volatility.IMMUTABLE, null, rows));
      }
      case "pg_visible_in_snapshot", "txid_visible_in_snapshot" ->
          List.of(
              SystemFunction.define(
                  name,
                  Volatility.STABLE,
                  Type.BOOLEAN,
                  List.of(id, Type.SNAPSHOT),
                  (arguments, backend) -> hadEnded((Long) arguments[0], idsOf(arguments[1]))));
      default -> List.of();
    };
  }

  private static List<Overload> bound(String name, Type id, int position) {
    SystemFunction body = (snapshot, backend) -> idsOf(snapshot[0]).get(position);
    return List.of(
        SystemFunction.define(name, Volatility.STABLE, id, List.of(Type.SNAPSHOT), body));
  }

  private static boolean hadEnded(long id, List<Long> snapshot) {
    return Long.compareUnsigned(id, snapshot.get(1)) < 0 && !running(snapshot).contains(id);
  }

  private static List<Long> running(List<Long> snapshot) {
    return snapshot.subList(2, snapshot.size());
  }

  private static List<Long> idsOf(Object snapshot) {
    return Identifiers.snapshotIds((String) snapshot);
  }
}
