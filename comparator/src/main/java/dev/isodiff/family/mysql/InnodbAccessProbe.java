package dev.isodiff.family.mysql;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.access.AccessProbe;
import dev.isodiff.engine.access.Accesses;
import dev.isodiff.engine.access.Participant;
import dev.isodiff.engine.access.Participant.Action;
import dev.isodiff.engine.access.Participant.Status;
import dev.isodiff.engine.access.SessionAccess;
import dev.isodiff.engine.access.SessionAccess.Snapshot;
import dev.isodiff.engine.access.TableAccess;
import dev.isodiff.engine.access.UnobservableException;
import dev.isodiff.engine.scratch.ProbedRun;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.family.mysql.InnodbActivity.HeldLock;
import dev.isodiff.family.mysql.InnodbActivity.Use;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Learns what a statement touched from what changed while it ran: the counters of each table and
 * the locks in {@code performance_schema}, and the rows as a dirty read shows them. Nobody else
 * uses the scratch space, so every change is the run's own. It sends nothing in the script's
 * sessions.
 */
final class InnodbAccessProbe implements AccessProbe {
  /** Reading more at each step would cost more than the runs that it saves. */
  private static final int MOST_ROWS = 1000;

  private final ServerConnection monitor;
  private final ProbedRun<MysqlConnection> run;
  private final String databases;
  private final TableLinks links;
  private final int sessions;
  private final Map<String, String> threads = new HashMap<>();
  private final Map<String, Long> connectionIds = new HashMap<>();
  private final Set<String> withSnapshot = new HashSet<>();

  /** The rows of each table that is small enough, committed or not. */
  private final Map<String, List<String>> rows = new HashMap<>();

  /** The tables that each session's open transaction may have changed. */
  private final Map<String, Set<String>> changed = new HashMap<>();

  private Map<String, Use> uses = Map.of();
  private InnodbActivity last = new InnodbActivity(Map.of(), Set.of(), Map.of());

  /** Takes the databases of the scratch space as an SQL list of strings. */
  InnodbAccessProbe(
      ServerConnection monitor,
      ProbedRun<MysqlConnection> run,
      String databases,
      TableLinks links,
      int sessions) {
    this.sessions = sessions;
    this.monitor = monitor;
    this.run = run;
    this.databases = databases;
    this.links = links;
    readRows(links.tables());
    Map<String, Use> first = uses;
    readRows(links.tables().stream().limit(1).toList());
    // Its own reads must show, or the instruments are off.
    if (links.tables().stream()
            .map(table -> first.getOrDefault(table, Use.NONE))
            .anyMatch(use -> use.opened() == 0)
        || links.tables().stream()
            .limit(1)
            .anyMatch(table -> since(first, uses, table).fetched() == 0)) {
      throw new UnobservableException(
          "performance_schema does not count the use of tables on this server");
    }
  }

  private static Use since(Map<String, Use> before, Map<String, Use> after, String table) {
    return after.getOrDefault(table, Use.NONE).since(before.getOrDefault(table, Use.NONE));
  }

  @Override
  public void beforeSending(String session) {
    long id = requireNonNull(run.connections().get(session)).id();
    // An application's session may get another connection for each transaction.
    if (!Objects.equals(connectionIds.put(session, id), id) || !threads.containsValue(session)) {
      threads.values().remove(session);
      List<List<String>> thread =
          monitor.query(
              "SELECT thread_id FROM performance_schema.threads WHERE instrumented = 'YES' AND processlist_id = "
                  + id);
      if (thread.isEmpty()) {
        throw new UnobservableException(
            "performance_schema does not follow this account's sessions");
      }
      threads.put(thread.get(0).get(0), session);
    }
  }

  @Override
  public Accesses read(List<Participant> participants) {
    Changes turn = new Changes(participants, InnodbActivity.read(monitor, databases, threads));
    List<SessionAccess> accesses =
        participants.stream()
            .map(it -> new SessionAccess(turn.tablesOf(it), turn.snapshotOf(it), false, 0))
            .toList();
    last = turn.now;
    return new Accesses(accesses, null);
  }

  /** What has changed since the last reading. */
  private final class Changes {
    final InnodbActivity now;
    private final Map<String, Use> used = new TreeMap<>();
    private final Set<String> touched = new TreeSet<>();
    private final List<HeldLock> newLocks;
    private final Map<String, List<String>> rowsBefore = new HashMap<>(rows);

    /** Whether one statement ran, from its start to a good end, so that every change is its own. */
    private final boolean isPlain;

    Changes(List<Participant> participants, InnodbActivity now) {
      this.now = now;
      Participant issuer = participants.get(0);
      isPlain = participants.size() == 1 && !issuer.waited() && !issuer.failed();
      newLocks = now.locks().stream().filter(lock -> !last.locks().contains(lock)).toList();
      newLocks.forEach(lock -> touched.add(lock.table()));
      Set<String> stale = new TreeSet<>();
      for (String table : links.tables()) {
        Use use = since(uses, now.uses(), table);
        if (!use.equals(Use.NONE)) {
          used.put(table, use);
          touched.add(table);
        }
        if (use.written() != 0 || (!isPlain && !use.equals(Use.NONE))) {
          stale.addAll(links.reachedFrom(table, isPlain && use.written() == use.inserted()));
        }
      }
      touched.addAll(stale);
      for (Participant each : participants) {
        Set<String> own = changed.computeIfAbsent(each.session(), unused -> new HashSet<>());
        own.addAll(stale);
        if (!isPlain || each.action() == Action.CONTROL) {
          // It may have rolled back, or gone on with what it had begun.
          stale.addAll(own);
        }
        if (each.status() == Status.IDLE) {
          own.clear();
        }
      }
      uses = now.uses();
      if (!stale.isEmpty()) {
        readRows(List.copyOf(stale));
      }
    }

    List<TableAccess> tablesOf(Participant statement) {
      boolean onlyEnded =
          statement.action() == Action.CONTROL && statement.status() == Status.IDLE && !isPlain;
      List<TableAccess> tables = new ArrayList<>();
      for (String table : touched) {
        int dot = table.indexOf('.');
        tables.add(
            new TableAccess(
                run.tableName(table.substring(0, dot), table.substring(dot + 1)),
                used.containsKey(table) ? TableAccess.Read.BY_KEY : TableAccess.Read.FOR_CONSTRAINT,
                onlyEnded
                    ? Optional.empty()
                    : isPlain
                        ? writeTo(table, statement)
                        : Optional.of(TableAccess.Write.UNKNOWN)));
      }
      return tables;
    }

    private Optional<TableAccess.Write> writeTo(String table, Participant statement) {
      String session = statement.session();
      Use use = used.getOrDefault(table, Use.NONE);
      List<HeldLock> locks = newLocks.stream().filter(lock -> lock.table().equals(table)).toList();
      boolean mayChangeRows =
          use.written() != 0 || !used.containsKey(table) || statement.action() != Action.QUERY;
      List<String> before = rowsBefore.get(table);
      List<String> after = rows.get(table);
      if (before == null || after == null) {
        return mayChangeRows || !locks.isEmpty()
            ? Optional.of(TableAccess.Write.UNKNOWN)
            : Optional.empty();
      }
      List<String> lines = new ArrayList<>();
      without(before, after).forEach(row -> lines.add("-" + row));
      without(after, before).forEach(row -> lines.add("+" + row));
      locks.stream()
          .filter(lock -> !lock.record().isEmpty())
          .forEach(lock -> lines.add(lock.record() + " " + lock.mode()));
      // Below repeatable read a scan unlocks the rows that do not match, and keeps the empty
      // structure.
      boolean mayHideStruct =
          lines.isEmpty()
              && use.fetched() != 0
              && statement.action() != Action.QUERY
              && now.holdsAny(session, table)
              && !now.levels().getOrDefault(session, "").matches("REPEATABLE READ|SERIALIZABLE");
      locks.stream()
          .filter(lock -> lock.record().isEmpty())
          .forEach(lock -> lines.add(lock.mode()));
      if (lines.isEmpty() && use.written() == 0 && !mayHideStruct) {
        return Optional.empty();
      }
      Collections.sort(lines);
      lines.add("handled " + use.fetched() + " " + use.written());
      lines.add("structs " + (now.structs(session, table) - last.structs(session, table)));
      boolean exact =
          !mayHideStruct
              && !(use.inserted() != 0 && links.numbered().contains(table))
              && locks.stream()
                  .allMatch(lock -> lock.session().equals(session) && !joinsQueue(lock));
      return Optional.of(new TableAccess.Write(String.join("\n", lines), "", exact));
    }

    /** The search for a deadlock goes through a record's locks in the order in which they came. */
    private boolean joinsQueue(HeldLock lock) {
      return sessions > 2
          && !lock.record().isEmpty()
          && last.locks().stream()
              .anyMatch(
                  other ->
                      !other.session().equals(lock.session())
                          && other.table().equals(lock.table())
                          && other.record().equals(lock.record()));
    }

    /** A read view shows nowhere. It is sure to exist once rows have been read without a lock. */
    Snapshot snapshotOf(Participant statement) {
      String session = statement.session();
      if (statement.action() == Action.CONTROL || statement.status() == Status.IDLE) {
        withSnapshot.remove(session);
      }
      if (statement.status() == Status.IDLE
          || !now.levels().getOrDefault(session, "REPEATABLE READ").equals("REPEATABLE READ")) {
        return Snapshot.NONE;
      }
      if (isPlain
          && statement.action() == Action.QUERY
          && used.entrySet().stream()
              .anyMatch(
                  use -> use.getValue().fetched() != 0 && !now.holdsAny(session, use.getKey()))) {
        withSnapshot.add(session);
      }
      return withSnapshot.contains(session) ? Snapshot.HELD : Snapshot.UNKNOWN;
    }
  }

  private static List<String> without(List<String> rows, List<String> others) {
    Map<String, Integer> counts = new HashMap<>();
    others.forEach(row -> counts.merge(row, 1, Integer::sum));
    List<String> left = new ArrayList<>();
    for (String row : rows) {
      if (counts.merge(row, -1, Integer::sum) < 0) {
        left.add(row);
      }
    }
    return left;
  }

  /** Reads the counters again too, since this adds to them. */
  private void readRows(List<String> tables) {
    List<String> wanted =
        tables.stream().filter(table -> uses.isEmpty() || rows.containsKey(table)).toList();
    StringBuilder sql =
        new StringBuilder("SET TRANSACTION ISOLATION LEVEL READ UNCOMMITTED; START TRANSACTION;");
    for (String table : wanted) {
      sql.append(
          "SELECT * FROM `%s` LIMIT %d;"
              .formatted(table.replace("`", "``").replaceFirst("\\.", "`.`"), MOST_ROWS + 1));
    }
    Reply reply = monitor.execute(sql + "COMMIT;" + InnodbActivity.USES.formatted(databases));
    List<Result> answers = reply.results().stream().filter(Result.Rows.class::isInstance).toList();
    if (answers.size() != wanted.size() + 2) {
      monitor.require("ROLLBACK");
      throw new UnobservableException(
          "this account cannot read the tables, or their use in performance_schema");
    }
    for (int index = 0; index < wanted.size(); index++) {
      List<List<@Nullable String>> read = ((Result.Rows) answers.get(index)).rows();
      if (read.size() > MOST_ROWS) {
        rows.remove(wanted.get(index));
      } else {
        rows.put(wanted.get(index), read.stream().map(InnodbAccessProbe::textOf).toList());
      }
    }
    uses = InnodbActivity.usesIn(answers.subList(wanted.size(), answers.size()));
  }

  private static String textOf(List<@Nullable String> row) {
    return row.stream()
        .map(value -> value == null ? "null" : value.length() + "=" + value)
        .collect(joining("|"));
  }

  @Override
  public boolean readsClockAtBegin() {
    return false;
  }

  @Override
  public boolean locksDeadRows() {
    return true;
  }
}
