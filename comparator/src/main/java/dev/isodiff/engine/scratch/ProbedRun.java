package dev.isodiff.engine.scratch;

import dev.isodiff.engine.namespace.StandIns;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a family's {@link dev.isodiff.engine.LockProbe} needs to know of the run that it reads. */
public final class ProbedRun<C extends ServerConnection> {

  private final SessionGroup<C> sessions;
  private final StandIns standIns;
  private final String scratch;

  ProbedRun(SessionGroup<C> sessions, StandIns standIns, String scratch) {
    this.sessions = sessions;
    this.standIns = standIns;
    this.scratch = scratch;
  }

  /** The connection of each open session, in the order in which they connected. */
  public Map<String, C> connections() {
    Map<String, C> connections = new LinkedHashMap<>();
    sessions.all().forEach(session -> connections.put(session.name, session.connection));
    return connections;
  }

  /** The script's name for a table, which the server knows in that database or schema. */
  public String tableName(String namespace, String table) {
    boolean isDefault = namespace.equals(scratch) || standIns.selected().indexOf(namespace) == 0;
    return isDefault ? table : standIns.restore(namespace) + "." + table;
  }

  /** The server's text with the script's names in it. */
  public String restore(String text) {
    return standIns.restore(text);
  }
}
