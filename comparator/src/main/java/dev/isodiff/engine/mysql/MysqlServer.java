package dev.isodiff.engine.mysql;

import com.mysql.cj.jdbc.JdbcConnection;
import com.mysql.cj.jdbc.NonRegisteringDriver;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Limits;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.scratch.Link;
import dev.isodiff.engine.scratch.Scratch;
import dev.isodiff.engine.scratch.ScratchNames;
import dev.isodiff.engine.scratch.ScratchServer;
import dev.isodiff.engine.scratch.Warnings;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Level;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** A MySQL or MariaDB server. Scratch space is a database. */
public final class MysqlServer implements ScratchServer<MysqlLink> {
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

  private final String url;
  private final Properties properties = new Properties();
  private final ScratchNames names = new ScratchNames();

  /** Holds a lock of the owner's name, for as long as the engine lives. */
  private final MysqlLink admin;

  private final Warnings warnings = new Warnings();
  private final EngineInfo info;
  private final boolean mariadb;
  private final String account;

  /** Connects, and clears what runs that were killed have left. */
  public static MysqlServer connect(
      String id, EngineInfo.Source source, String url, Properties properties) {
    return new MysqlServer(id, source, url, properties);
  }

  private MysqlServer(String id, EngineInfo.Source source, String url, Properties given) {
    this.url = url;
    properties.setProperty("connectTimeout", "10000");
    properties.putAll(given);
    properties.putAll(DRIVER_SETTINGS);
    admin = openOwn();
    try {
      List<String> facts = admin.query("SELECT VERSION(), CURRENT_USER()").get(0);
      mariadb = facts.get(0).contains("MariaDB");
      account = "'" + facts.get(1).replaceFirst("@([^@]*)$", "'@'$1") + "'";
      String version = facts.get(0).split("-", -1)[0];
      String isolation =
          admin
              .query(
                  "SHOW VARIABLES WHERE Variable_name IN ('transaction_isolation', 'tx_isolation')")
              .get(0)
              .get(1);
      Level level = Level.parse(isolation).orElseThrow();
      info =
          new EngineInfo(id, mariadb ? "MariaDB" : "MySQL", version, source, Dialect.MYSQL, level);
      admin.require("DO GET_LOCK('" + names.owner() + "', 0)");
      requireRights();
      clearLeftovers();
    } catch (RuntimeException e) {
      admin.close();
      throw e;
    }
  }

  /** Names every missing right at once, before anything runs. */
  private void requireRights() {
    if (!mariadb && info.version().startsWith("5.")) {
      throw new EngineException(
          "MySQL " + info.version() + " is too old; use version 8.0 or later");
    }
    StringBuilder grants = new StringBuilder();
    if (isDenied("DROP DATABASE IF EXISTS " + names.next())) {
      grants.append(scratchGrant());
    }
    if (mariadb && isDenied(InnodbStatus.PROBE)) {
      grants.append(" GRANT PROCESS ON *.* TO ").append(account).append(';');
    }
    if (!mariadb && isDenied(PerformanceSchema.PROBE)) {
      grants.append(" GRANT SELECT ON performance_schema.* TO ").append(account).append(';');
    }
    if (!grants.isEmpty()) {
      throw lacking(grants.toString());
    }
    if (!mariadb && !PerformanceSchema.showsLock(admin, names.owner())) {
      throw new EngineException(
          "waits cannot be seen on this server; start it with performance_schema=ON and the"
              + " instrument wait/lock/metadata/sql/mdl enabled, as they are by default");
    }
  }

  private String scratchGrant() {
    return " GRANT ALL ON `isodiff\\_%`.* TO " + account + ";";
  }

  private static EngineException lacking(String grants) {
    return new EngineException("the account lacks rights that isodiff needs; run" + grants);
  }

  private boolean isDenied(String sql) {
    return admin.execute(sql).last() instanceof Result.Failure failure
        && failure.kind() == ErrorKind.PERMISSION_DENIED;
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

  boolean isMariadb() {
    return mariadb;
  }

  MysqlLink open() {
    try {
      if (new NonRegisteringDriver().connect(url, properties)
          instanceof JdbcConnection connection) {
        return new MysqlLink(connection);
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

  /** Opens a connection for isodiff's own SQL, which must neither hang nor be ended when idle. */
  MysqlLink openOwn() {
    MysqlLink link = open();
    link.limitSilence(Limits.STATEMENT_TIME);
    link.require("SET lock_wait_timeout = 10, wait_timeout = 2000000, time_zone = '+00:00'");
    return link;
  }

  @Override
  public EngineInfo info() {
    return info;
  }

  @Override
  public Warnings warnings() {
    return warnings;
  }

  @Override
  public Link admin() {
    return admin;
  }

  /** MariaDB refreshes its table of waits only when nobody has read it for a while. */
  @Override
  public int lanes() {
    return mariadb ? 1 : 4;
  }

  @Override
  public synchronized Scratch<MysqlLink> createScratch(Workspace.Purpose purpose) {
    String name = names.next();
    if (isDenied("CREATE DATABASE " + name)) {
      throw lacking(scratchGrant());
    }
    try {
      MysqlLink monitor = openOwn();
      WaitReader reader = mariadb ? new InnodbStatus(monitor) : new PerformanceSchema(monitor);
      return new MysqlScratch(this, name, purpose, monitor, reader);
    } catch (RuntimeException e) {
      drop(name);
      throw e;
    }
  }

  /** Ends the connections that are still at work in that scratch database, and drops it. */
  synchronized void drop(String name) {
    String ours =
        "SELECT id FROM information_schema.processlist WHERE db = '%s'".formatted(name)
            + " AND user = SUBSTRING_INDEX(USER(), '@', 1) AND id <> CONNECTION_ID()";
    admin.query(ours).forEach(row -> admin.execute("KILL " + row.get(0)));
    admin.execute("DROP DATABASE IF EXISTS " + name);
  }

  @Override
  public synchronized void close() {
    admin.close();
  }
}
