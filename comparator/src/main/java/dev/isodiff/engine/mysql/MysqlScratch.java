package dev.isodiff.engine.mysql;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.footprint.Filling;
import dev.isodiff.engine.scratch.Link;
import dev.isodiff.engine.scratch.Scratch;
import dev.isodiff.scenario.Level;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A scratch database on MySQL or MariaDB. */
final class MysqlScratch implements Scratch<MysqlLink> {
  /** The lock that isodiff processes on one server take turns by. */
  private static final String GATE = "'isodiff_named_locks'";

  private final MysqlServer server;
  private final String name;
  private final String sessionStart;
  private final MysqlLink monitor;
  private final WaitReader reader;
  private final TimeoutPhase phase;
  private final Purge purge;
  private final Map<MysqlLink, Level> levels = new HashMap<>();

  MysqlScratch(
      MysqlServer server,
      String name,
      Workspace.Purpose purpose,
      MysqlLink monitor,
      WaitReader reader) {
    this.server = server;
    this.name = name;
    this.monitor = monitor;
    this.reader = reader;
    phase = new TimeoutPhase(monitor);
    purge = new Purge(monitor, server.isMariadb());
    sessionStart =
        "USE "
            + name
            + "; SET NAMES utf8mb4, autocommit = 1"
            + (purpose == Workspace.Purpose.SCENARIO ? ", time_zone = '+00:00'" : "");
    monitor.require(sessionStart);
  }

  @Override
  public Link monitor() {
    return monitor;
  }

  @Override
  public MysqlLink connect() {
    MysqlLink link = server.open();
    link.require(sessionStart);
    return link;
  }

  @Override
  public void assign(MysqlLink link, String session, Level level) {
    Level wanted = level.resolve(server.info().defaultLevel());
    if (levels.put(link, wanted) != wanted) {
      link.require("SET SESSION TRANSACTION ISOLATION LEVEL " + wanted.words());
    }
  }

  @Override
  public void reset(MysqlLink link) {
    levels.remove(link);
    phase.forget(link);
    link.resetSession();
    link.require(sessionStart);
  }

  @Override
  public void beforeSend(MysqlLink link, String sql) {
    phase.beforeSend(link, sql, levels.keySet());
  }

  @Override
  public void awaitPurge(boolean transactionOpen) {
    purge.await(transactionOpen);
  }

  @Override
  public Map<Long, Blocked> waits(List<MysqlLink> inFlight, List<MysqlLink> sessions) {
    return reader.waits(inFlight, sessions);
  }

  @Override
  public void cancel(MysqlLink link) {
    monitor.require("KILL QUERY " + link.id());
  }

  @Override
  public boolean sharesNamedLocks() {
    return true;
  }

  @Override
  public boolean tryGate() {
    return monitor.value("SELECT GET_LOCK(" + GATE + ", 1)").equals("1");
  }

  @Override
  public void leaveGate() {
    monitor.require("DO RELEASE_LOCK(" + GATE + ")");
  }

  @Override
  public SortedMap<String, String> tables() {
    SortedMap<String, String> tables = new TreeMap<>();
    for (List<String> row : monitor.query("SHOW FULL TABLES")) {
      if (!row.get(1).equals("VIEW") && !row.get(1).equals("SEQUENCE")) {
        tables.put(row.get(0), "`" + row.get(0).replace("`", "``") + "`");
      }
    }
    return tables;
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
  public Instant now() {
    return Instant.ofEpochMilli(
        Long.parseLong(monitor.value("SELECT CAST(UNIX_TIMESTAMP(NOW(3)) * 1000 AS SIGNED)")));
  }

  /** DELETE would be faster, but until the purge its rows would still take locks and split gaps. */
  @Override
  public void refill(Collection<String> tables, Filling filling) {
    List<String> statements = new ArrayList<>();
    statements.add("SET foreign_key_checks = 0");
    tables.forEach(table -> statements.add("TRUNCATE " + table));
    statements.add("SET foreign_key_checks = 1");
    statements.addAll(filling.inserts());
    monitor.require(String.join("\n;", statements));
  }

  @Override
  public void empty() {
    monitor.require("DROP DATABASE IF EXISTS %1$s; CREATE DATABASE %1$s; USE %1$s".formatted(name));
  }

  @Override
  public void drop(List<MysqlLink> links) {
    links.forEach(Link::close);
    monitor.close();
    server.drop(name);
  }
}
