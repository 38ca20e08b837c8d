package dev.isodiff.application;

import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.access.Participant.Action;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The committed statements that built the starting state, from which a scenario can build it too.
 */
final class SetupLog {
  private final List<String> committed = new ArrayList<>();
  private final Map<DriverConnection, List<String>> open = new HashMap<>();

  synchronized void add(
      DriverConnection connection, JdbcCall call, SqlFacts facts, boolean failed) {
    List<String> pending = open.computeIfAbsent(connection, unused -> new ArrayList<>());
    boolean ends = call.kind() == JdbcCall.Kind.COMMIT || call.kind() == JdbcCall.Kind.ROLLBACK;
    if (call.kind() == JdbcCall.Kind.ROLLBACK || (ends && failed)) {
      pending.clear();
    } else if (!ends && !failed && facts.action() != Action.QUERY && !facts.isSetting()) {
      pending.addAll(call.statements());
    }
    if (connection.client.transaction() == TransactionState.IDLE) {
      boolean wrap = ends && pending.size() > 1;
      committed.addAll(wrap ? List.of("BEGIN") : List.of());
      committed.addAll(pending);
      committed.addAll(wrap ? List.of("COMMIT") : List.of());
      open.remove(connection);
    }
  }

  synchronized List<String> statements() {
    return List.copyOf(committed);
  }
}
