package dev.isodiff.family.mysql;

import com.mysql.cj.jdbc.JdbcConnection;
import com.mysql.cj.jdbc.NonRegisteringDriver;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Limits;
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
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Level;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** A MySQL or MariaDB server. Scratch space is a database. */
public final class MysqlServer implements ScratchServer<MysqlConnection> {
  /** They override the URL: each keeps the driver from changing, or adding to, what is sent. */
  private static final Map<String, String> DRIVER_SETTINGS =
      Map.ofEntries(
          Map.entry("allowMultiQueries", "true"),
          Map.entry("useAffectedRows", "false"),
          Map.entry("useLocalSessionState", "true"),
          Map.entry("useCursorFetch", "false"),
          Map.entry("jdbcCompliantTruncation", "false"),
          Map.entry("netTimeoutForStreamingResults", "0"),
          Map.entry("tinyInt1isBit", "false"),
          Map.entry("yearIsDateType", "false"),
          Map.entry("characterEncoding", "UTF-8"),
          Map.entry("autoReconnect", "false"),
          Map.entry("allowLoadLocalInfile", "false"),
          Map.entry("openTelemetry", "DISABLED"),
          Map.entry("socketTimeout", "0"));

  private static final String AT_WORK_IN =
      """
      SELECT id FROM information_schema.processlist WHERE db REGEXP '%s'
        AND user = SUBSTRING_INDEX(USER(), '@', 1) AND id <> CONNECTION_ID()""";

  private final String url;
  private final Properties properties = new Properties();

  /** For an application, whose driver has to behave as it always does. */
  private final Properties clientProperties = new Properties();

  private final ScratchNames names = new ScratchNames();

  /** Holds a lock of the owner's name, for as long as the engine lives. */
  private final ServerConnection admin;

  private final Warnings warnings = new Warnings();
  private final EngineInfo info;
  private final MysqlVariant variant;
  private final Privileges privileges;

  /** Connects, and clears what runs that were killed have left. */
  public static MysqlServer connect(
      String id, EngineInfo.Source source, String url, Properties properties) {
    return new MysqlServer(id, source, url, properties);
  }

  private MysqlServer(String id, EngineInfo.Source source, String url, Properties given) {
    this.url = url;
    properties.setProperty("connectTimeout", "10000");
    properties.putAll(given);
    clientProperties.putAll(properties);
    properties.putAll(DRIVER_SETTINGS);
    admin = new ReconnectingConnection(this::openAdmin);
    try {
      String fullVersion = admin.value("SELECT VERSION()");
      variant = MysqlVariant.of(fullVersion);
      privileges = new Privileges(admin, variant.showsLocksInPerformanceSchema());
      String version = fullVersion.split("-", -1)[0];
      String isolation =
          admin
              .query(
                  "SHOW VARIABLES WHERE Variable_name IN ('transaction_isolation', 'tx_isolation')")
              .get(0)
              .get(1);
      Level level = Level.parse(isolation).orElseThrow();
      info = new EngineInfo(id, variant.product(), version, source, variant.flavor(), level);
      requireUsable();
      clearLeftovers();
    } catch (RuntimeException e) {
      admin.close();
      throw e;
    }
  }

  private ServerConnection openAdmin() {
    ServerConnection connection = openOwn();
    connection.require("DO GET_LOCK('" + names.owner() + "', 5)");
    return connection;
  }

  private void requireUsable() {
    variant.requireVersion(info.version());
    privileges.require(names.next());
    if (variant.showsLocksInPerformanceSchema()
        && !PerformanceSchema.showsLock(admin, names.owner())) {
      throw new EngineException(
          "waits cannot be seen on this server; start it with performance_schema=ON and the"
              + " instrument wait/lock/metadata/sql/mdl enabled, as they are by default");
    }
  }

  private void clearLeftovers() {
    for (List<String> row : admin.query("SHOW DATABASES LIKE 'isodiff%'")) {
      Optional<String> owner = ScratchNames.ownerOf(row.get(0));
      if (owner.isPresent()
          && admin.value("SELECT IS_FREE_LOCK('" + owner.get() + "')").equals("1")) {
        drop(row.get(0));
      }
    }
  }

  Privileges privileges() {
    return privileges;
  }

  MysqlVariant variant() {
    return variant;
  }

  MysqlConnection open() {
    try {
      if (new NonRegisteringDriver().connect(url, properties) instanceof JdbcConnection jdbc) {
        return requireDirect(new MysqlConnection(jdbc));
      }
      throw new EngineException("the URL cannot be read; write jdbc:mysql://HOST:PORT/?user=NAME");
    } catch (SQLException e) {
      Throwable reason = e;
      while (reason.getCause() != null) {
        reason = reason.getCause();
      }
      throw new EngineException("cannot connect to MySQL: " + reason.getMessage(), e);
    }
  }

  MysqlClientConnection openClient(String database) throws SQLException {
    Connection jdbc = new NonRegisteringDriver().connect(url, clientProperties);
    jdbc.setCatalog(database);
    return new MysqlClientConnection(jdbc.unwrap(JdbcConnection.class), database);
  }

  /** A proxy makes up the id of the handshake, and answers for it if that alone is asked. */
  private static MysqlConnection requireDirect(MysqlConnection connection) {
    if (!connection
        .value("SELECT CONNECTION_ID() & 0xFFFFFFFF")
        .equals(Long.toString(connection.id()))) {
      connection.close();
      throw ServerConnection.behindPooler(
          "ProxySQL", "the connection that answers is not the one that the handshake named");
    }
    return connection;
  }

  /** Opens a connection for isodiff's own SQL, which must neither hang nor be ended when idle. */
  MysqlConnection openOwn() {
    MysqlConnection connection = open();
    connection.limitSilence(Limits.STATEMENT_TIME);
    connection.require(
        "SET lock_wait_timeout = 10, innodb_lock_wait_timeout = 10, wait_timeout = 2000000, time_zone = '+00:00'");
    return connection;
  }

  @Override
  public EngineInfo info() {
    return info;
  }

  @Override
  public Interference interference() {
    return new PurgeInterference();
  }

  @Override
  public NamespaceRules namespaceRules() {
    return new MysqlNamespaces();
  }

  @Override
  public Warnings warnings() {
    return warnings;
  }

  @Override
  public List<String> caveats(Engine engine) {
    return switch (info.source()) {
      case URL -> MysqlSettings.warnings(engine, variant);
      case EMBEDDED -> variant.embeddedCaveats(info.version());
      case BUILT_IN, CONTAINER -> List.of();
    };
  }

  @Override
  public int parallelism() {
    return variant.parallelism();
  }

  @Override
  public synchronized ScratchAdapter<MysqlConnection> createScratch(Workspace.Purpose purpose) {
    String name = names.next();
    if (Privileges.isDenied(admin.execute("CREATE DATABASE " + name).last())) {
      throw privileges.lackingScratch();
    }
    try {
      return new MysqlScratchAdapter(this, name, purpose);
    } catch (RuntimeException e) {
      drop(name);
      throw e;
    }
  }

  /**
   * Ends the connections that are still at work in that scratch database, and drops it or warns.
   */
  synchronized void drop(String name) {
    String pattern = ScratchNames.withStandIns(name);
    try {
      admin
          .column(AT_WORK_IN.formatted(pattern))
          .forEach(connection -> admin.execute("KILL " + connection));
      for (String each : admin.column("SHOW DATABASES LIKE '" + name + "%'")) {
        // Without the checks, a foreign key from a stand-in does not keep the database.
        if (each.matches(pattern)
            && admin.execute("SET foreign_key_checks = 0; DROP DATABASE IF EXISTS " + each).last()
                instanceof Result.Failure failure) {
          String hint =
              failure.kind() == ErrorKind.LOCK_NOT_AVAILABLE
                  ? "it is locked, perhaps by a prepared transaction that XA RECOVER lists"
                  : failure.message();
          warnings.addLeftover(each, hint, "DROP DATABASE " + each);
        }
      }
    } catch (EngineException e) {
      if (info.source() == EngineInfo.Source.URL) {
        warnings.addLeftover(name, String.valueOf(e.getMessage()), "DROP DATABASE " + name);
      }
    }
  }

  @Override
  public synchronized void close() {
    admin.close();
  }
}
