package dev.isodiff.family.postgres;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.namespace.NamespaceRules;
import dev.isodiff.engine.namespace.ScratchNames;
import dev.isodiff.engine.scratch.Interference;
import dev.isodiff.engine.scratch.ReconnectingConnection;
import dev.isodiff.engine.scratch.ScratchAdapter;
import dev.isodiff.engine.scratch.ScratchServer;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.engine.scratch.Warnings;
import dev.isodiff.scenario.Level;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.postgresql.PGProperty;

/**
 * A PostgreSQL server. Scratch space is a database where the account may create one, since advisory
 * locks and the schema {@code public} are then each run's own; otherwise it is a schema.
 */
public final class PostgresServer implements ScratchServer<PostgresConnection> {
  private static final int OLDEST_VERSION = 10_00_00;

  private static final String FACTS =
      """
      SELECT current_setting('server_version'), current_setting('server_version_num'),
        current_setting('default_transaction_isolation'), current_setting('log_timezone'),
        (SELECT setting FROM pg_settings WHERE name = 'deadlock_timeout'),
        (SELECT rolsuper OR rolcreatedb FROM pg_roles WHERE rolname = current_user),
        has_database_privilege(current_database(), 'CREATE'),
        quote_ident(current_user), quote_ident(current_database())
      """;

  /** Clauses that make a new database sort and compare text as the URL's database does. */
  private static final String LOCALE =
      """
      SELECT format('ENCODING %L LC_COLLATE %L LC_CTYPE %L',
          pg_encoding_to_char(encoding), datcollate, datctype)
        || CASE later ->> 'datlocprovider'
          WHEN 'i' THEN format(' LOCALE_PROVIDER icu ICU_LOCALE %L',
            coalesce(later ->> 'datlocale', later ->> 'daticulocale'))
          WHEN 'b' THEN format(' LOCALE_PROVIDER builtin BUILTIN_LOCALE %L', later ->> 'datlocale')
          WHEN 'c' THEN ' LOCALE_PROVIDER libc'
          ELSE '' END
      FROM pg_database AS d, to_jsonb(d) AS later WHERE datname = current_database()
      """;

  private static final String OUR_DATABASES_AND_SCHEMAS =
      """
      SELECT datname, true FROM pg_database WHERE pg_has_role(datdba, 'USAGE')
      UNION ALL SELECT nspname, false FROM pg_namespace WHERE pg_has_role(nspowner, 'USAGE')
      """;

  /** The prepared transactions that hold a lock on those schemas, or on something in them. */
  private static final String PREPARED_IN_SCHEMAS =
      "SELECT DISTINCT quote_literal(gid) FROM "
          + PostgresPrepared.WITH_LOCKS
          + """
          JOIN pg_namespace AS n ON held.classid = 'pg_namespace'::regclass AND held.objid = n.oid
            OR held.relation IN (SELECT oid FROM pg_class WHERE relnamespace = n.oid)
          WHERE prepared.database = current_database() AND nspname ~ '%s'""";

  private final ScratchNames names;
  private final PostgresAddress address;

  /** Carries the owner's name as its application name, for as long as the engine lives. */
  private final ServerConnection admin;

  private final Warnings warnings = new Warnings();
  private final EngineInfo info;
  private final String timeZone;
  private final long deadlockTimeoutMillis;
  private final boolean reportsWaits;
  private final boolean createsDatabases;
  private final String role;

  /** Connects, and clears what runs that were killed have left. */
  public static PostgresServer connect(
      String id, EngineInfo.Source source, String url, Properties properties) {
    ScratchNames names = new ScratchNames();
    PostgresAddress address = PostgresAddress.parse(url, properties);
    ServerConnection admin = new ReconnectingConnection(() -> openAdmin(address, names.owner()));
    try {
      return new PostgresServer(id, source, names, address, admin);
    } catch (RuntimeException e) {
      admin.close();
      throw e;
    }
  }

  private static ServerConnection openAdmin(PostgresAddress address, String owner) {
    ServerConnection connection = address.open(Map.of());
    connection.require(
        "SET application_name = %s; SET default_transaction_isolation = 'read committed'; SET lock_timeout = '10s'"
            .formatted(owner));
    // From version 14 on, a server may end idle sessions; this one must stay.
    connection.execute("SET idle_session_timeout = 0");
    return connection;
  }

  private PostgresServer(
      String id,
      EngineInfo.Source source,
      ScratchNames names,
      PostgresAddress address,
      ServerConnection admin) {
    this.names = names;
    this.address = address;
    this.admin = admin;
    List<String> facts = admin.query(FACTS).get(0);
    String version = facts.get(0).split(" ", -1)[0];
    if (Integer.parseInt(facts.get(1)) < OLDEST_VERSION) {
      throw new EngineException("PostgreSQL " + version + " is too old; use version 10 or later");
    }
    Level level = Level.parse(facts.get(2)).orElseThrow();
    info = new EngineInfo(id, "PostgreSQL", version, source, PostgresDialect.FLAVOR, level);
    // The driver overrides the server's time zone; initdb gives the log the same one.
    timeZone = facts.get(3);
    deadlockTimeoutMillis = Long.parseLong(facts.get(4));
    role = facts.get(7);
    createsDatabases = facts.get(5).equals("t");
    if (!createsDatabases && !facts.get(6).equals("t")) {
      throw new EngineException(
          "the account can create neither a database nor a schema to work in; run GRANT CREATE ON DATABASE %s TO %s;"
              .formatted(facts.get(8), role));
    }
    reportsWaits = admin.execute(DeadlockChecks.TRY_SETTINGS).last() instanceof Result.Ok;
    clearLeftovers();
  }

  /** Lists the names first: an owner shows itself before it creates anything. */
  private void clearLeftovers() {
    List<List<String>> found = admin.query(OUR_DATABASES_AND_SCHEMAS);
    List<List<String>> alive = admin.query("SELECT application_name FROM pg_stat_activity");
    for (List<String> row : found) {
      Optional<String> owner = ScratchNames.ownerOf(row.get(0));
      if (owner.isPresent() && !alive.contains(List.of(owner.get()))) {
        drop(row.get(0), row.get(1).equals("t"));
      }
    }
  }

  @Override
  public EngineInfo info() {
    return info;
  }

  @Override
  public Interference interference() {
    return new SnapshotInterference();
  }

  @Override
  public NamespaceRules namespaceRules() {
    return createsDatabases ? PostgresNamespaces.IN_DATABASE : PostgresNamespaces.IN_SCHEMA;
  }

  @Override
  public Warnings warnings() {
    return warnings;
  }

  @Override
  public List<String> caveats(Engine engine) {
    return info.source() == EngineInfo.Source.URL
        ? PostgresSettings.warnings(engine, admin)
        : List.of();
  }

  @Override
  public int parallelism() {
    return 4;
  }

  @Override
  public synchronized ScratchAdapter<PostgresConnection> createScratch(Workspace.Purpose purpose) {
    boolean spec = purpose == Workspace.Purpose.SPEC;
    if (spec && !createsDatabases) {
      throw new EngineException(
          "a spec runs in a scratch database, which the account cannot create; run ALTER ROLE "
              + role
              + " CREATEDB;");
    }
    String name = names.next();
    PostgresAddress inside = address.with(PGProperty.APPLICATION_NAME, name);
    if (createsDatabases) {
      admin.require("CREATE DATABASE " + name + " TEMPLATE template0 " + admin.value(LOCALE));
      inside = inside.with(PGProperty.PG_DBNAME, name).with(PGProperty.CURRENT_SCHEMA, "public");
    } else {
      admin.require("CREATE SCHEMA " + name);
      inside = inside.with(PGProperty.CURRENT_SCHEMA, name);
    }
    PostgresScratchAdapter.Place place =
        new PostgresScratchAdapter.Place(
            name,
            inside,
            createsDatabases ? Optional.of(address) : Optional.empty(),
            () -> drop(name, createsDatabases));
    try {
      DeadlockChecks checks =
          purpose == Workspace.Purpose.SCENARIO
              ? DeadlockChecks.of(reportsWaits, deadlockTimeoutMillis)
              : DeadlockChecks.ignored();
      return new PostgresScratchAdapter(
          place,
          purpose,
          info.defaultLevel(),
          spec ? timeZone : "UTC",
          checks,
          warnings,
          this::askForRightsToSeeLocks);
    } catch (RuntimeException e) {
      place.drop().run();
      throw e;
    }
  }

  private void askForRightsToSeeLocks() {
    warnings.add(
        "Some waits are shown without their key or step, which are read from a table's pages. That takes a superuser (ALTER ROLE %s SUPERUSER;) and a server that has pageinspect."
                .formatted(role)
            + (reportsWaits
                ? ""
                : " To have at least their table and index, from version 15 on, run GRANT SET ON PARAMETER deadlock_timeout, log_lock_waits, lc_messages TO %s;"
                    .formatted(role)));
  }

  /** Ends the connections that were made for that scratch space, and drops it or warns. */
  private synchronized void drop(String name, boolean database) {
    String drop = database ? "DROP DATABASE IF EXISTS %s" : "DROP SCHEMA IF EXISTS %s CASCADE";
    try {
      admin.execute(
          "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = session_user"
              + " AND '%s' IN (datname, application_name)".formatted(name));
      rollBackPrepared(name, database);
      for (String each : database ? List.of(name) : schemasOf(name)) {
        if (admin.execute(drop.formatted(each)).last() instanceof Result.Failure failure) {
          warnings.addLeftover(each, failure.message(), drop.formatted(each));
        }
      }
    } catch (EngineException e) {
      if (info.source() == EngineInfo.Source.URL) {
        warnings.addLeftover(name, String.valueOf(e.getMessage()), drop.formatted(name));
      }
    }
  }

  private List<String> schemasOf(String name) {
    return admin.column(
        "SELECT nspname FROM pg_namespace WHERE nspname ~ '%s'"
            .formatted(ScratchNames.withStandIns(name)));
  }

  /** Those of a process that was killed would keep its scratch space from being dropped. */
  private void rollBackPrepared(String name, boolean database) {
    List<String> ids =
        admin.column(
            database
                ? "SELECT quote_literal(gid) FROM pg_prepared_xacts WHERE database = '" + name + "'"
                : PREPARED_IN_SCHEMAS.formatted(ScratchNames.withStandIns(name)));
    if (!ids.isEmpty()) {
      ServerConnection inside =
          (database ? address.with(PGProperty.PG_DBNAME, name) : address).open(Map.of());
      ids.forEach(id -> inside.execute("ROLLBACK PREPARED " + id));
      inside.close();
    }
  }

  @Override
  public synchronized void close() {
    admin.close();
  }
}
