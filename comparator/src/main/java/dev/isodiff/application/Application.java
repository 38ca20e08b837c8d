package dev.isodiff.application;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.ClientConnection;
import dev.isodiff.engine.ClientWorkspace;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Limits;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.Command;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.sql.DataSource;

/**
 * The user's code on its scratch database: its connections, and the state that each run starts
 * from.
 */
public final class Application {
  /** Stored code that does more than a probe of rows can follow. */
  private static final Pattern BEYOND_ROWS =
      Pattern.compile(
          "(?i)\\b(truncate|for\\s+(no\\s+key\\s+|key\\s+)?(update|share)|lock|set_config|dblink\\w*|execute(?!\\s+(function|procedure)))\\b");

  final ClientWorkspace workspace;
  final StepGate gate;
  private final GatedDataSource dataSource;
  private boolean restored = true;

  public Application(ClientWorkspace workspace, Dialect dialect, Level level) {
    this.workspace = workspace;
    gate = new StepGate(dialect);
    dataSource = new GatedDataSource(workspace, gate, level);
  }

  public DataSource dataSource() {
    return dataSource;
  }

  /**
   * Takes what is there now as the starting state. Until {@link #endRuns}, only sessions may query.
   */
  public void beginRuns() {
    if (!restored) {
      throw new IllegalStateException("an earlier run could not be undone; make a new experiment");
    }
    if (dataSource.connections().stream().anyMatch(it -> it.inTransaction() && it.isOpen())) {
      throw new IllegalStateException(
          "a connection still has a transaction open; commit the starting state before exploring");
    }
    withUsedConnections(workspace::saveState);
    gate.used.clear();
    gate.escape = null;
    gate.exploring = true;
  }

  public void endRuns() {
    gate.exploring = false;
  }

  /** The statements that built the starting state. */
  public List<String> setup() {
    return gate.setup.statements();
  }

  /** Whether a trigger, a function or a table may do what no statement's words or probe shows. */
  public boolean setupHidesEffects() {
    return setup().stream()
        .flatMap(sql -> Command.in(sql, gate.dialect).stream())
        .anyMatch(
            command ->
                command.has(Trait.TABLE_WITHOUT_ROLLBACK)
                    || (command.kind() == Command.Kind.CODE
                        && (SqlFacts.hidesEffects(command)
                            || command.has(Trait.NAMED_LOCK)
                            || BEYOND_ROWS.matcher(command.sql()).find())));
  }

  public SortedMap<String, Result.Rows> startingTables() {
    return workspace.savedTables();
  }

  public Catalog catalog() {
    return workspace.catalog();
  }

  /** Starts a run in which those sequences begin elsewhere. No session has started yet. */
  public ApplicationRun start(Map<String, Callable<?>> sessions, List<Catalog.Sequence> moved) {
    restored = false;
    workspace.restart(moved);
    return new ApplicationRun(this, sessions);
  }

  SortedMap<String, Result.Rows> writtenTables() {
    SortedMap<String, Result.Rows> tables = new TreeMap<>();
    gate.wroteOutsideSteps = false;
    withUsedConnections(used -> tables.putAll(workspace.writtenTables(used, gate.words)));
    return tables;
  }

  private void withUsedConnections(Consumer<List<ClientConnection>> work) {
    Lock alone = gate.betweenRuns().writeLock();
    try {
      if (!alone.tryLock(Limits.STATEMENT_TIME.toSeconds(), TimeUnit.SECONDS)) {
        throw new EngineException("a call of the JDBC driver has not returned for a minute");
      }
    } catch (InterruptedException e) {
      throw PollBackoff.interrupted();
    }
    try {
      work.accept(
          gate.used.stream().filter(DriverConnection::isOpen).map(it -> it.client).toList());
    } finally {
      alone.unlock();
    }
  }

  /** Ends the transactions that a run has left open. */
  void rollBackAll() {
    for (DriverConnection connection : dataSource.connections()) {
      try {
        if (connection.inTransaction()) {
          connection.rollBack();
        }
      } catch (SQLException lost) {
        connection.abort();
      }
    }
  }

  /** Undoes what {@link #writtenTables} found, but for the ids that Hibernate now has in memory. */
  void restore() {
    workspace.restore();
    if (!gate.idRefills.isEmpty()) {
      workspace.amendState(List.copyOf(gate.idRefills));
    }
    gate.idRefills.clear();
    gate.used.clear();
    gate.words.clear();
    restored = true;
  }

  public void close() {
    dataSource.close();
  }
}
