package dev.isodiff.engine.scratch;

import static java.util.Objects.requireNonNull;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.ClientConnection;
import dev.isodiff.engine.ClientWorkspace;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.LockProbe;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.TableOrder;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.access.AccessProbe;
import dev.isodiff.engine.footprint.Footprint;
import dev.isodiff.engine.namespace.Namespaces;
import dev.isodiff.engine.namespace.StandIns;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.outline.RunOutline;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A scratch database on which an application is built once, and then runs again and again. */
final class ScratchClientWorkspace<C extends ServerConnection> implements ClientWorkspace {
  private final ScratchAdapter<C> adapter;
  private final ScratchLease<C> lease;
  private final Interference interference;
  private final Map<ClientConnection, ScratchClient<C>> clients = new ConcurrentHashMap<>();
  private final Map<String, Boolean> leavesDeadRows = new HashMap<>();
  private SortedMap<String, String> spelled = new TreeMap<>();
  private SortedMap<String, Result.Rows> saved = new TreeMap<>();
  private @Nullable TableTracker<C> tracker;

  ScratchClientWorkspace(ScratchServer<C> server, ScratchDatabase<C> database) {
    Dialect dialect = server.info().dialect();
    adapter = database.adapter;
    interference = server.interference();
    lease =
        new ScratchLease<>(
            database,
            Footprint.anything(RunOutline.of(List.of(), List.of(), dialect)),
            /* feelsInterference= */ false,
            new StandIns(
                Namespaces.of(server.namespaceRules(), List.of(), List.of()), adapter.name()),
            dialect);
  }

  @Override
  public ClientConnection connect() throws SQLException {
    ScratchClient<C> client = adapter.connectClient();
    clients.put(client, client);
    return client;
  }

  private ScratchClient<C> own(ClientConnection connection) {
    return requireNonNull(clients.get(connection));
  }

  @Override
  public void saveState(Collection<ClientConnection> used) {
    leavesDeadRows.clear();
    spelled = adapter.tables();
    saved = read(spelled.keySet());
    startTracking();
    // What the set-up did is counted only now, and would pass for the first run's work.
    var unused = writtenTables(used, Set.of());
    startTracking();
  }

  private void startTracking() {
    tracker =
        adapter
            .trackTables(/* restorable= */ true)
            .filter(TableTracker::canRestore)
            .orElseThrow(
                () ->
                    new EngineException(
                        "this server cannot save its tables, so the starting state could not be restored between runs"));
  }

  @Override
  public SortedMap<String, Result.Rows> savedTables() {
    return saved;
  }

  @Override
  public SortedMap<String, Result.Rows> writtenTables(
      Collection<ClientConnection> used, Set<String> words) {
    TableTracker<C> tracking = requireNonNull(tracker);
    used.forEach(connection -> tracking.beforeReset(own(connection).connection()));
    return read(tracking.changes(words).written());
  }

  private SortedMap<String, Result.Rows> read(Set<String> names) {
    SortedMap<String, Result.Rows> tables = new TreeMap<>();
    spelled.forEach(
        (name, sql) -> {
          if (names.contains(name)) {
            Result rows = adapter.monitor().require("SELECT * FROM " + sql).get(0);
            tables.put(name, TableOrder.sorted(name, (Result.Rows) rows));
          }
        });
    return tables;
  }

  @Override
  public void restore() {
    if (requireNonNull(tracker).restore()) {
      return;
    }
    // The rows of a set-up that updated them come back without their dead versions, which will do.
    if (!read(spelled.keySet()).equals(saved)) {
      throw new EngineException(
          "the starting state could not be restored; a rule or a row security policy may be in the way");
    }
    startTracking();
  }

  @Override
  public void amendState(List<String> statements) {
    statements.forEach(adapter.monitor()::require);
    saved = read(spelled.keySet());
    startTracking();
  }

  @Override
  public Catalog catalog() {
    return adapter.catalog();
  }

  @Override
  public void restart(List<Catalog.Sequence> sequences) {
    if (!sequences.isEmpty()) {
      adapter.restart(sequences);
    }
  }

  private boolean mayLeaveDeadRows(String sql) {
    RunOutline outline = RunOutline.of(List.of(), List.of(sql), lease.dialect);
    return switch (interference.riskTo(outline)) {
      case NONE -> false;
      case POSSIBLE -> true;
      case DEPENDS_ON_TABLES -> interference.affects(outline, adapter.monitor());
    };
  }

  @Override
  public Watch watch() {
    return new RunWatch();
  }

  private final class RunWatch implements Watch {
    private final SessionGroup<C> group = new SessionGroup<>(adapter);
    private final Map<String, ScratchSession<C>> sessions = new HashMap<>();
    private final Map<String, ScratchClient<C>> bound = new HashMap<>();
    private boolean mayHaveDeadRows;

    @Override
    public void bind(String name, ClientConnection connection) {
      unbind(name);
      ScratchSession<C> session =
          new ScratchSession<>(name, own(connection).connection(), lease, group);
      sessions.put(name, session);
      bound.put(name, own(connection));
      group.add(session);
    }

    @Override
    public void unbind(String name) {
      Optional.ofNullable(sessions.remove(name)).ifPresent(group::remove);
      bound.remove(name);
    }

    private ScratchSession<C> session(String name) {
      return requireNonNull(sessions.get(name));
    }

    @Override
    public void sending(String name, String sql, @Nullable Statement statement) {
      mayHaveDeadRows |=
          leavesDeadRows.computeIfAbsent(sql, ScratchClientWorkspace.this::mayLeaveDeadRows);
      adapter.beforeSend(session(name).connection, sql);
      requireNonNull(bound.get(name)).sending(sql, statement);
      group.requestSent(session(name));
    }

    @Override
    public void ended(String name, Optional<Result.Failure> failure) {
      ScratchClient<C> client = requireNonNull(bound.get(name));
      group.replyTaken(session(name));
      client.ended(failure);
      if (mayHaveDeadRows && client.transaction() == TransactionState.IDLE) {
        adapter.awaitPurge(
            group.hasRequestInFlight()
                || bound.values().stream()
                    .anyMatch(it -> it.transaction() != TransactionState.IDLE));
      }
    }

    @Override
    public List<Wait> waits() {
      return group.waits();
    }

    private ProbedRun<C> probed() {
      return new ProbedRun<>(group, lease.standIns, adapter.name());
    }

    @Override
    public AccessProbe accessProbe(int count) {
      return adapter.accessProbe(probed(), count);
    }

    @Override
    public LockProbe lockProbe() {
      return adapter.lockProbe(probed());
    }

    @Override
    public void cancel(String name) {
      adapter.cancel(session(name).connection);
    }
  }
}
