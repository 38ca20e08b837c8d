package dev.isodiff.application;

import dev.isodiff.engine.ClientWorkspace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Names the connections of a run by what they are used for. A session's transaction has the
 * session's name, whichever connection a pool gave it; a second one beside it has {@code #2}.
 */
final class Lanes {
  private record Lane(String session, DriverConnection connection) {}

  private final ClientWorkspace.Watch watch;
  private final Map<String, Lane> lanes = new LinkedHashMap<>();

  Lanes(ClientWorkspace.Watch watch) {
    this.watch = watch;
  }

  /** The name under which that session uses that connection; empty if another is using it. */
  Optional<String> enter(String session, DriverConnection connection, Set<String> inFlight) {
    for (Map.Entry<String, Lane> entry : List.copyOf(lanes.entrySet())) {
      if (entry.getValue().connection() != connection) {
        continue;
      }
      boolean isOwn = entry.getValue().session().equals(session);
      if (isOwn && (connection.holdsAnything() || entry.getKey().equals(session))) {
        return Optional.of(entry.getKey());
      }
      if (!isOwn && (connection.inTransaction() || inFlight.contains(entry.getKey()))) {
        return Optional.empty();
      }
      watch.unbind(entry.getKey());
      lanes.remove(entry.getKey());
    }
    String name = session;
    for (int number = 2; isTaken(name); number++) {
      name = session + "#" + number;
    }
    lanes.put(name, new Lane(session, connection));
    watch.bind(name, connection.client);
    return Optional.of(name);
  }

  private boolean isTaken(String name) {
    Lane lane = lanes.get(name);
    return lane != null && lane.connection().holdsAnything();
  }

  boolean has(String name) {
    return lanes.containsKey(name);
  }

  boolean hasOpenTransaction(String session) {
    return lanes.values().stream()
        .anyMatch(lane -> lane.session().equals(session) && lane.connection().inTransaction());
  }
}
