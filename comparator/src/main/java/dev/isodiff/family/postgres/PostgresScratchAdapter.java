package dev.isodiff.family.postgres;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.LoadWorkspace;
import dev.isodiff.engine.LockProbe;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.access.AccessProbe;
import dev.isodiff.engine.footprint.Filling;
import dev.isodiff.engine.footprint.Footprint;
import dev.isodiff.engine.namespace.ScratchNames;
import dev.isodiff.engine.namespace.StandIns;
import dev.isodiff.engine.scratch.ProbedRun;
import dev.isodiff.engine.scratch.ReconnectingConnection;
import dev.isodiff.engine.scratch.ScratchAdapter;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.engine.scratch.TableTracker;
import dev.isodiff.engine.scratch.Warnings;
import dev.isodiff.family.postgres.locks.PostgresLockProbe;
import dev.isodiff.scenario.Level;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A scratch database or schema on PostgreSQL. */
final class PostgresScratchAdapter implements ScratchAdapter<PostgresConnection> {
  private static final Pattern SIGNALS_BACKEND =
      Pattern.compile("(?i)pg_(terminate|cancel)_backend");

  /**
   * Where it is.
   *
   * @param outside the URL's database, if the scratch space is a database of its own
   */
  record Place(
      String name, PostgresAddress address, Optional<PostgresAddress> outside, Runnable drop) {
    /** Its name, if it is only a schema in a database that others use too. */
    Optional<String> schema() {
      return outside.isPresent() ? Optional.empty() : Optional.of(name);
    }
  }

  /** The two halves of the advisory lock that isodiff processes in one database take turns by. */
  private static final String SHARED_NAMES_LOCK = "(1769172836, 1768318464)";

  private static final String USER_SCHEMAS =
      "nspname !~ '^pg_' AND nspname <> 'information_schema'";

  private static final String TABLES =
      """
      SELECT CASE WHEN nspname = current_schema() THEN relname::text ELSE nspname || '.' || relname END,
        format('%s%I.%I', CASE relkind WHEN 'r' THEN 'ONLY ' END, nspname, relname)
      FROM pg_class JOIN pg_namespace AS n ON n.oid = relnamespace
      WHERE relkind IN ('r', 'p') AND NOT relispartition AND\s""";

  private static final String WAITS =
      """
      SELECT pid, array_to_string(pg_blocking_pids(pid), ' '),
        array_to_string(pg_safe_snapshot_blocking_pids(pid), ' '),
        (SELECT wait_event = 'SafeSnapshot' FROM pg_stat_get_activity(asked.pid))
      FROM unnest('{%s}'::int[]) AS asked (pid)
      """;

  /** The connections that are reserved for administrators do not count as free. */
  private static final String PROFILE =
      """
      SELECT current_setting('max_connections')::int
               - (SELECT sum(setting::int) FROM pg_settings WHERE name LIKE '%reserved_connections')
               - (SELECT count(*) FROM pg_stat_activity WHERE datid IS NOT NULL AND usesysid IS NOT NULL),
             current_setting('fsync') = 'on' AND current_setting('synchronous_commit') <> 'off'
      """;

  private final Place place;
  private final Workspace.Purpose purpose;
  private final Level defaultLevel;
  private final String setTimeZone;
  private final DeadlockChecks checks;
  private final ServerConnection monitor;
  private final Warnings warnings;
  private final PostgresPrepared prepared;
  private final Refill refill;
  private final SafeSnapshotWaits hiddenWaits;
  private final Map<Long, String> names = new HashMap<>();
  private final Map<PostgresConnection, Level> levels = new HashMap<>();

  /** Says what to grant, once a wait's details could not be read. */
  private final Runnable askForRights;

  private boolean readsPages;

  /** Holds the gate in the URL's database, where every process can see it. */
  private @Nullable ServerConnection gatekeeper;

  PostgresScratchAdapter(
      Place place,
      Workspace.Purpose purpose,
      Level defaultLevel,
      String timeZone,
      DeadlockChecks checks,
      Warnings warnings,
      Runnable askForRights) {
    this.place = place;
    this.purpose = purpose;
    this.defaultLevel = defaultLevel;
    this.setTimeZone = "SET TIME ZONE '" + timeZone.replace("'", "''") + "'";
    this.checks = checks;
    this.askForRights = askForRights;
    monitor = new ReconnectingConnection(this::openMonitor);
    refill = new Refill(monitor);
    hiddenWaits = new SafeSnapshotWaits(monitor);
    this.warnings = warnings;
    prepared = new PostgresPrepared(monitor, warnings);
  }

  private ServerConnection openMonitor() {
    ServerConnection connection = place.address().openConfirmed(Map.of());
    connection.require(
        setTimeZone
            + "; SET default_transaction_isolation = 'read committed'"
            + "; SET client_min_messages = error; SET lock_timeout = '10s'");
    readsPages = purpose == Workspace.Purpose.SCENARIO && LockQueries.prepare(connection);
    return connection;
  }

  @Override
  public String name() {
    return place.name();
  }

  @Override
  public ServerConnection monitor() {
    return monitor;
  }

  @Override
  public PostgresConnection connect() {
    PostgresConnection connection = checks.configure(place.address()).openConfirmed(names);
    connection.require(setTimeZone);
    return connection;
  }

  @Override
  public PostgresConnection connectForLoad() {
    PostgresConnection connection = place.address().openForLoad();
    connection.require(setTimeZone);
    return connection;
  }

  /** A spec finds an empty database, as it does under isolationtester. */
  @Override
  public void provide(StandIns standIns) {
    if (purpose != Workspace.Purpose.SPEC) {
      // A name that the server rejects is left for the script's own statement to report.
      standIns.presumed().forEach(schema -> monitor.execute("CREATE SCHEMA " + quoted(schema)));
    }
  }

  /**
   * They go after the default schema, so no name that is found without them changes its meaning.
   */
  @Override
  public void select(PostgresConnection connection, List<String> schemas) {
    connection.require(
        "SET search_path = %s, %s"
            .formatted(
                place.schema().orElse("public"),
                schemas.stream().map(PostgresScratchAdapter::quoted).collect(joining(", "))));
  }

  private static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  @Override
  public List<String> namespacesOnServer() {
    return monitor.column("SELECT nspname FROM pg_namespace");
  }

  @Override
  public PostgresClient connectClient() throws SQLException {
    return checks.configure(place.address()).openClient();
  }

  @Override
  public PostgresPrepared prepared() {
    return prepared;
  }

  @Override
  public void assign(PostgresConnection connection, String session, Level level) {
    names.put(connection.id(), session);
    if (purpose == Workspace.Purpose.SPEC) {
      connection.require(
          "SET application_name = 'isodiff/" + session.replaceAll("['\\\\]", "") + "'");
      if (level == Level.DEFAULT) {
        return;
      }
    }
    Level wanted = level.resolve(defaultLevel);
    if (levels.put(connection, wanted) != wanted) {
      connection.require("SET default_transaction_isolation = '" + wanted.words() + "'");
    }
  }

  @Override
  public void reset(PostgresConnection connection) {
    levels.remove(connection);
    checks.forget(connection);
    connection.require("DISCARD ALL");
    connection.require(setTimeZone);
  }

  @Override
  public void beforeSend(PostgresConnection connection, String sql) {
    checks.beforeSend(connection, sql);
    hiddenWaits.beforeSend(connection);
  }

  @Override
  public void awaitPurge(boolean transactionOpen) {
    // A dead version takes no lock, and is pruned by whoever reads its page.
  }

  @Override
  public Map<Long, Blocked> waits(
      List<PostgresConnection> inFlight, List<PostgresConnection> sessions) {
    String pids =
        inFlight.stream().map(connection -> Long.toString(connection.id())).collect(joining(","));
    List<List<String>> rows = monitor.query(WAITS.formatted(pids));
    Map<Long, Blocked> waits = new HashMap<>();
    for (int index = 0; index < inFlight.size(); index++) {
      PostgresConnection connection = inFlight.get(index);
      Set<Long> holders = pidsIn(rows.get(index).get(1));
      Set<Long> writers = pidsIn(rows.get(index).get(2));
      if (writers.isEmpty()) {
        writers = hiddenWaits.observe(connection, rows.get(index).get(3).equals("t"), sessions);
      }
      // Read after the query: by then the backend has sent its reports on all earlier waits.
      connection.awaitReply(Duration.ZERO);
      boolean checked = checks.observe(connection, holders);
      if (!holders.isEmpty()) {
        // isolationtester does not count a wait for a prepared transaction.
        Set<String> ids =
            holders.contains(PostgresPrepared.PID) && purpose != Workspace.Purpose.SPEC
                ? prepared.holdingUp(connection)
                : Set.of();
        waits.put(
            connection.id(),
            new Blocked(holders, ids, checked, Integer.toString(connection.lockReports())));
      } else if (!writers.isEmpty()) {
        waits.put(connection.id(), new Blocked(writers, true, "safe snapshot"));
      }
    }
    return waits;
  }

  @Override
  public LockProbe lockProbe(ProbedRun<PostgresConnection> run) {
    return new PostgresLockProbe(
        new ServerLockSource(
            new LockQueries(monitor, readsPages),
            run,
            prepared,
            readsPages ? () -> {} : askForRights));
  }

  private static Set<Long> pidsIn(String list) {
    Set<Long> pids = new HashSet<>();
    if (!list.isEmpty()) {
      Arrays.stream(list.split(" ", -1)).forEach(pid -> pids.add(Long.valueOf(pid)));
    }
    return pids;
  }

  @Override
  public AccessProbe accessProbe(ProbedRun<PostgresConnection> run, int sessions) {
    return new PostgresAccessProbe(monitor, ourSchemas(), run, warnings);
  }

  @Override
  public void cancel(PostgresConnection connection) {
    monitor.require("SELECT pg_cancel_backend(" + connection.id() + ")");
  }

  @Override
  public boolean mayKill(String sql) {
    return SIGNALS_BACKEND.matcher(sql).find();
  }

  @Override
  public void awaitKilled(List<PostgresConnection> sessions) {
    sessions.stream().filter(PostgresConnection::isFree).forEach(PostgresConnection::synchronize);
  }

  /** Advisory locks belong to a database, and transaction ids to the server. */
  @Override
  public boolean sharesNames(Footprint footprint) {
    return footprint.usesTransactionIds()
        || (footprint.usesNamedLocks() && place.schema().isPresent());
  }

  @Override
  public boolean tryLockSharedNames() {
    if (gatekeeper == null) {
      gatekeeper =
          place.outside().<ServerConnection>map(outside -> outside.open(Map.of())).orElse(monitor);
    }
    return gatekeeper.value("SELECT pg_try_advisory_lock" + SHARED_NAMES_LOCK).equals("t");
  }

  @Override
  public void unlockSharedNames() {
    requireNonNull(gatekeeper).require("SELECT pg_advisory_unlock" + SHARED_NAMES_LOCK);
  }

  @Override
  public SortedMap<String, String> tables() {
    SortedMap<String, String> tables = new TreeMap<>();
    monitor.query(TABLES + ourSchemas()).forEach(row -> tables.put(row.get(0), row.get(1)));
    return tables;
  }

  private String ourSchemas() {
    return place
        .schema()
        .map(name -> "nspname ~ '" + ScratchNames.withStandIns(name) + "'")
        .orElse(USER_SCHEMAS);
  }

  @Override
  public Catalog catalog() {
    return new PostgresCatalog(monitor).read(ourSchemas());
  }

  @Override
  public void restart(List<Catalog.Sequence> sequences) {
    new PostgresCatalog(monitor).restart(sequences);
  }

  @Override
  public LoadWorkspace.ServerProfile profile() {
    List<String> row = monitor.query(PROFILE).get(0);
    return new LoadWorkspace.ServerProfile(Integer.parseInt(row.get(0)), row.get(1).equals("t"));
  }

  @Override
  public Instant now() {
    return Instant.ofEpochMilli(
        Long.parseLong(
            monitor.value("SELECT (extract(epoch FROM clock_timestamp()) * 1000)::bigint")));
  }

  @Override
  public void refill(Collection<String> tables, Filling filling) {
    refill.run(tables, filling);
  }

  /** An extension that stayed in one scratch schema could not be created in another. */
  @Override
  public Optional<TableTracker<PostgresConnection>> trackTables(boolean restorable) {
    String extensions =
        "SELECT extname FROM pg_extension JOIN pg_namespace AS n ON n.oid = extnamespace WHERE ";
    boolean mayStay =
        place.schema().isEmpty() || monitor.query(extensions + ourSchemas()).isEmpty();
    return PostgresTableTracker.start(monitor, ourSchemas(), restorable && mayStay);
  }

  @Override
  public void empty() {
    refill.forget();
    StringBuilder sql = new StringBuilder();
    for (List<String> row :
        monitor.query("SELECT quote_ident(nspname) FROM pg_namespace WHERE " + ourSchemas())) {
      sql.append("DROP SCHEMA ").append(row.get(0)).append(" CASCADE;");
    }
    sql.append(
        place
            .schema()
            .map(name -> "CREATE SCHEMA " + name)
            .orElse("CREATE SCHEMA public; GRANT USAGE ON SCHEMA public TO PUBLIC"));
    monitor.require(sql.toString());
  }

  @Override
  public void drop() {
    monitor.close();
    place.drop().run();
    if (gatekeeper != null) {
      gatekeeper.close();
    }
  }
}
