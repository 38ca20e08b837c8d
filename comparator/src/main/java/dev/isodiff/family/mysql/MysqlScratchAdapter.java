package dev.isodiff.family.mysql;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.LoadWorkspace;
import dev.isodiff.engine.LockProbe;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.access.AccessProbe;
import dev.isodiff.engine.access.UnobservableException;
import dev.isodiff.engine.footprint.Filling;
import dev.isodiff.engine.footprint.Footprint;
import dev.isodiff.engine.namespace.StandIns;
import dev.isodiff.engine.scratch.ProbedRun;
import dev.isodiff.engine.scratch.ReconnectingConnection;
import dev.isodiff.engine.scratch.ScratchAdapter;
import dev.isodiff.engine.scratch.ScratchClient;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.engine.scratch.TableTracker;
import dev.isodiff.family.innodb.InnodbProbe;
import dev.isodiff.family.innodb.LockViews;
import dev.isodiff.family.innodb.TableShapes;
import dev.isodiff.scenario.Level;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scratch database on MySQL or MariaDB. */
final class MysqlScratchAdapter implements ScratchAdapter<MysqlConnection> {
  /** The lock that isodiff processes on one server take turns by. */
  private static final String SHARED_NAMES_LOCK = "'isodiff_named_locks'";

  /** How long a session that has been killed may take to roll back before the run goes on. */
  private static final Duration LONGEST_ROLLBACK = Duration.ofSeconds(10);

  private static final Pattern KILL = Pattern.compile("(?i)\\bkill\\b");

  private final MysqlServer server;
  private final String name;
  private final String sessionStart;
  private final ServerConnection monitor;
  private final XaTransactions xa;
  private final TransactionCache cache = new TransactionCache();
  private final WaitReader reader;
  private final TimeoutPhase phase;
  private final Purge purge;
  private final LockViews lockViews;
  private final TableShapes shapes;
  private final Map<MysqlConnection, Level> levels = new HashMap<>();
  private List<String> standIns = List.of();
  private boolean mayHaveLateParents;

  /** Null until a run that is watched has read them. */
  private @Nullable TableLinks links;

  MysqlScratchAdapter(MysqlServer server, String name, Workspace.Purpose purpose) {
    this.server = server;
    this.name = name;
    sessionStart =
        "USE "
            + name
            + "; SET NAMES utf8mb4, autocommit = 1"
            + (purpose != Workspace.Purpose.SPEC ? ", time_zone = '+00:00'" : "");
    monitor = new ReconnectingConnection(() -> enter(server.openOwn()));
    xa =
        new XaTransactions(
            monitor, server.variant().showsLocksInPerformanceSchema(), server.warnings());
    reader = server.variant().waitReader(monitor, xa);
    phase = new TimeoutPhase(monitor);
    purge = new Purge(monitor, server);
    lockViews = server.variant().lockViews(monitor, name);
    shapes = new TableShapes(monitor, MysqlDialect.INSTANCE);
  }

  private MysqlConnection enter(MysqlConnection connection) {
    try {
      connection.require(sessionStart);
      if (!connection.value("SELECT DATABASE()").equals(name)) {
        throw ServerConnection.behindPooler(
            "ProxySQL", "a connection did not arrive in its scratch space");
      }
      return connection;
    } catch (EngineException e) {
      connection.close();
      throw e;
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public ServerConnection monitor() {
    return monitor;
  }

  @Override
  public MysqlConnection connect() {
    return enter(server.open());
  }

  @Override
  public void provide(StandIns provided) {
    standIns = provided.further();
    provided.presumed().forEach(database -> monitor.require("CREATE DATABASE " + database));
  }

  @Override
  public void select(MysqlConnection connection, List<String> databases) {
    connection.execute("USE " + databases.get(0));
  }

  @Override
  public List<String> namespacesOnServer() {
    return monitor.column("SHOW DATABASES");
  }

  @Override
  public ScratchClient<MysqlConnection> connectClient() throws SQLException {
    return server.openClient(name);
  }

  @Override
  public XaTransactions prepared() {
    return xa;
  }

  @Override
  public void assign(MysqlConnection connection, String session, Level level) {
    Level wanted = level.resolve(server.info().defaultLevel());
    if (levels.put(connection, wanted) != wanted) {
      connection.require("SET SESSION TRANSACTION ISOLATION LEVEL " + wanted.words());
    }
  }

  @Override
  public void reset(MysqlConnection connection) {
    levels.remove(connection);
    phase.forget(connection);
    connection.resetSession();
    connection.require(sessionStart);
  }

  @Override
  public void beforeSend(MysqlConnection connection, String sql) {
    mayHaveLateParents = mayHaveLateParents || LateParents.mayArise(server.info().version(), sql);
    cache.beforeSend(sql);
    phase.beforeSend(connection, sql, levels.keySet());
  }

  @Override
  public void awaitPurge(boolean transactionOpen) {
    purge.await(transactionOpen);
  }

  @Override
  public Map<Long, Blocked> waits(List<MysqlConnection> inFlight, List<MysqlConnection> sessions) {
    return reader.waits(inFlight, sessions);
  }

  @Override
  public AccessProbe accessProbe(ProbedRun<MysqlConnection> run, int sessions) {
    if (!server.variant().showsLocksInPerformanceSchema()) {
      throw new UnobservableException("this server does not show which rows and gaps a step locks");
    }
    String databases =
        Stream.concat(Stream.of(name), standIns.stream()).collect(joining("', '", "'", "'"));
    if (links == null) {
      links = TableLinks.read(monitor, databases);
    }
    return new InnodbAccessProbe(monitor, run, databases, links, sessions);
  }

  @Override
  public LockProbe lockProbe(ProbedRun<MysqlConnection> run) {
    return new InnodbProbe(run, monitor, lockViews, shapes, this::warnOfHiddenStatus);
  }

  private void warnOfHiddenStatus() {
    server
        .warnings()
        .add(
            "The account may not read InnoDB's status, so the report lacks the lock that closed a deadlock, and the step at which a read view was made. To have them, run "
                + server.privileges().processGrant());
  }

  @Override
  public void cancel(MysqlConnection connection) {
    monitor.require("KILL QUERY " + connection.id());
  }

  @Override
  public boolean mayKill(String sql) {
    return KILL.matcher(sql).find();
  }

  @Override
  public void awaitKilled(List<MysqlConnection> sessions) {
    String ids =
        sessions.stream().map(connection -> Long.toString(connection.id())).collect(joining(","));
    String dying = server.variant().killedConnectionsQuery(ids);
    long deadline = System.nanoTime() + LONGEST_ROLLBACK.toNanos();
    PollBackoff backoff = new PollBackoff();
    while (!monitor.query(dying).isEmpty() && System.nanoTime() - deadline < 0) {
      PollBackoff.sleep(backoff.nextPause());
    }
  }

  @Override
  public boolean sharesNames(Footprint footprint) {
    return footprint.usesNamedLocks() || footprint.usesTransactionIds();
  }

  @Override
  public boolean tryLockSharedNames() {
    return monitor.value("SELECT GET_LOCK(" + SHARED_NAMES_LOCK + ", 1)").equals("1");
  }

  @Override
  public void unlockSharedNames() {
    monitor.require("DO RELEASE_LOCK(" + SHARED_NAMES_LOCK + ")");
  }

  @Override
  public SortedMap<String, String> tables() {
    SortedMap<String, String> tables = new TreeMap<>();
    addTables(monitor.require("SHOW FULL TABLES").get(0), "", tables);
    for (String database : standIns) {
      // It fails if the script has dropped the database, or never got to create it.
      if (monitor.execute("SHOW FULL TABLES FROM " + database).last() instanceof Result.Rows rows) {
        addTables(rows, database + ".", tables);
      }
    }
    return tables;
  }

  private static void addTables(Result listed, String qualifier, Map<String, String> tables) {
    for (List<String> row : ServerConnection.textOf(listed)) {
      if (!row.get(1).equals("VIEW") && !row.get(1).equals("SEQUENCE")) {
        tables.put(qualifier + row.get(0), qualifier + "`" + row.get(0).replace("`", "``") + "`");
      }
    }
  }

  @Override
  public Catalog catalog() {
    return new MysqlCatalog(monitor).read(tables());
  }

  @Override
  public void restart(List<Catalog.Sequence> sequences) {
    new MysqlCatalog(monitor).restart(sequences);
  }

  @Override
  public LoadWorkspace.ServerProfile profile() {
    String connected = monitor.query("SHOW GLOBAL STATUS LIKE 'Threads_connected'").get(0).get(1);
    List<String> row =
        monitor
            .query("SELECT @@max_connections, @@innodb_flush_log_at_trx_commit IN (1, 3)")
            .get(0);
    return new LoadWorkspace.ServerProfile(
        Integer.parseInt(row.get(0)) - Integer.parseInt(connected), row.get(1).equals("1"));
  }

  @Override
  public Instant now() {
    return Instant.ofEpochMilli(
        Long.parseLong(monitor.value("SELECT CAST(UNIX_TIMESTAMP(NOW(3)) * 1000 AS SIGNED)")));
  }

  /**
   * DELETE would be faster, but until the purge its rows would still take locks and split gaps. One
   * request will do, since each statement in it commits and reads the clock for itself.
   */
  @Override
  public void refill(Collection<String> tables, Filling filling) {
    List<String> statements = new ArrayList<>();
    statements.add("SET foreign_key_checks = 0");
    tables.forEach(table -> statements.add("TRUNCATE " + table));
    statements.add("SET foreign_key_checks = 1");
    statements.addAll(filling.requests());
    monitor.require(String.join("\n;", statements));
  }

  @Override
  public void afterSetUp() {
    if (mayHaveLateParents) {
      mayHaveLateParents = false;
      LateParents.reload(monitor, databases());
    }
  }

  @Override
  public Optional<TableTracker<MysqlConnection>> trackTables(boolean restorable) {
    links = null;
    return Optional.of(new MysqlTableTracker(monitor, databases(), tables(), restorable));
  }

  private List<String> databases() {
    return Stream.concat(Stream.of(name), standIns.stream()).toList();
  }

  @Override
  public void empty() {
    links = null;
    cache.forget();
    shapes.forget();
    StringBuilder sql = new StringBuilder("SET foreign_key_checks = 0;");
    standIns.forEach(database -> sql.append("DROP DATABASE IF EXISTS " + database + ";"));
    sql.append("DROP DATABASE IF EXISTS %1$s; CREATE DATABASE %1$s; USE %1$s;".formatted(name));
    monitor.require(sql + "SET foreign_key_checks = 1");
  }

  @Override
  public void drop() {
    monitor.close();
    server.drop(name);
  }
}
