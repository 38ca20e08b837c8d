package dev.isodiff.engine.scratch;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.LoadWorkspace;
import dev.isodiff.engine.LockProbe;
import dev.isodiff.engine.access.AccessProbe;
import dev.isodiff.engine.access.UnobservableException;
import dev.isodiff.engine.footprint.Filling;
import dev.isodiff.engine.footprint.Footprint;
import dev.isodiff.engine.namespace.StandIns;
import dev.isodiff.scenario.Level;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;

/**
 * A family's SQL for one scratch database or schema: to watch the sessions in it, to read its
 * catalog, and to reset it.
 *
 * @param <C> its kind of connection
 */
public interface ScratchAdapter<C extends ServerConnection> {
  /**
   * One wait, as the server tells it.
   *
   * @param blockers the ids of the connections in the way, ours or not
   * @param prepared the ids of the run's prepared transactions in the way
   * @param identity differs between one wait and the next wait of the same statement
   */
  record Blocked(
      Set<Long> blockers, Set<String> prepared, boolean deadlockChecked, String identity) {
    public Blocked(Set<Long> blockers, boolean deadlockChecked, String identity) {
      this(blockers, Set.of(), deadlockChecked, identity);
    }
  }

  String name();

  /** The connection that belongs to no session. */
  ServerConnection monitor();

  /** Opens a connection, and confirms that it is in this scratch space. */
  C connect();

  /** The same, for {@link ServerConnection#executeInLoad}. */
  default C connectForLoad() {
    return connect();
  }

  /** Makes the empty scratch space ready for a script's own namespaces. */
  void provide(StandIns standIns);

  /** Lets a session find the tables in those namespaces, if they exist. */
  void select(C connection, List<String> namespaces);

  /** The names of all databases on MySQL, or schemas on PostgreSQL, that the account can see. */
  List<String> namespacesOnServer();

  /** Opens a connection of the JDBC driver in this scratch space. Any thread may call it. */
  ScratchClient<C> connectClient() throws SQLException;

  PreparedTransactions<C> prepared();

  /** Makes a connection the session of that name, with that level as its default. */
  void assign(C connection, String session, Level level);

  /** Puts a connection back as it was when new. */
  void reset(C connection);

  /** Called before a session's request goes out. It may hold the request back for a moment. */
  void beforeSend(C connection, String sql);

  /**
   * Lets the server remove the rows that have been deleted, if it does so in the background.
   *
   * @param transactionOpen whether a session may hold a snapshot that still needs them
   */
  void awaitPurge(boolean transactionOpen);

  /**
   * The waits of the statements in flight, by connection id.
   *
   * @param inFlight oldest request first
   * @param sessions every session of the run
   */
  Map<Long, Blocked> waits(List<C> inFlight, List<C> sessions);

  /** See {@link dev.isodiff.engine.Workspace#lockProbe}. */
  default LockProbe lockProbe(ProbedRun<C> run) {
    return LockProbe.NONE;
  }

  /** See {@link dev.isodiff.engine.access.AccessSource#accessProbe}. */
  default AccessProbe accessProbe(ProbedRun<C> run, int sessions) {
    throw new UnobservableException("this server does not show what a step touches");
  }

  void cancel(C connection);

  /** Whether the request may end or cancel another session. */
  boolean mayKill(String sql);

  /** Waits until those sessions that the server has been told to end have let go of their locks. */
  void awaitKilled(List<C> sessions);

  /** Whether other runs on the server see the named locks or transaction ids of that script. */
  boolean sharesNames(Footprint footprint);

  /** Tries to take a server-wide lock that keeps other isodiff processes from using such names. */
  boolean tryLockSharedNames();

  void unlockSharedNames();

  /**
   * Each table's name, qualified unless it is in the default namespace, and how to write it after
   * {@code FROM}.
   */
  SortedMap<String, String> tables();

  Catalog catalog();

  /** See {@link dev.isodiff.engine.Workspace#restart}. */
  void restart(List<Catalog.Sequence> sequences);

  LoadWorkspace.ServerProfile profile();

  /** The time by the server's clock. */
  Instant now();

  /** Puts those tables back as they were when created, then runs the statements that fill them. */
  void refill(Collection<String> tables, Filling filling);

  /** Called when a session of the set-up has ended. */
  default void afterSetUp() {}

  /**
   * Starts to track the tables from their present state, if the server can.
   *
   * @param restorable whether that state may be asked for again
   */
  Optional<TableTracker<C>> trackTables(boolean restorable);

  /** Drops everything inside. */
  void empty();

  /** Ends the statements that still run in the scratch space, and drops it or warns. */
  void drop();
}
