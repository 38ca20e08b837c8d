package dev.isodiff.family.reference;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.LimitException;
import dev.isodiff.engine.Limits;
import dev.isodiff.engine.LockProbe;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.TableNotes;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.access.AccessProbe;
import dev.isodiff.engine.access.AccessSource;
import dev.isodiff.engine.footprint.Footprint;
import dev.isodiff.family.postgres.PostgresDialect;
import dev.isodiff.family.postgres.locks.PostgresLockProbe;
import dev.isodiff.reference.CatalogSummary;
import dev.isodiff.reference.Connection;
import dev.isodiff.reference.Database;
import dev.isodiff.reference.Response;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.outline.RunOutline;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One in-memory database. Its time passes only in {@link #awaitProgress}. */
final class ReferenceWorkspace implements Workspace, AccessSource {

  private record Named(String name, Connection connection) {}

  private final Database database;
  private final Purpose purpose;
  private final List<Named> sessions = new ArrayList<>();

  /** See {@link SetupImage}. */
  private final Optional<SetAside> aside;

  private final Map<String, Result.Rows> tablesAtFirst;
  private TableNotes notes = TableNotes.NONE;

  ReferenceWorkspace(Database database, Purpose purpose) {
    this(database, purpose, Optional.empty(), Map.of());
  }

  ReferenceWorkspace(
      Database database,
      Purpose purpose,
      Optional<SetAside> aside,
      Map<String, Result.Rows> tablesAtFirst) {
    this.aside = aside;
    this.tablesAtFirst = tablesAtFirst;
    this.database = database;
    this.purpose = purpose;
  }

  Database database() {
    return database;
  }

  @Override
  public Session connect(String name, Level level) {
    Session session = open(name, level);
    return aside.isEmpty() ? session : new GuardedSession(session, aside.get(), Optional.empty());
  }

  @Override
  public Session connectForSetUp(int done) {
    Session session = open("setup", Level.DEFAULT);
    return aside.isEmpty()
        ? session
        : new GuardedSession(session, aside.get(), Optional.of(database));
  }

  private Session open(String name, Level level) {
    Map<String, String> parameters = new HashMap<>();
    if (level != Level.DEFAULT) {
      parameters.put("default_transaction_isolation", level.words());
    }
    if (purpose == Purpose.SCENARIO) {
      parameters.put("deadlock_timeout", "1ms");
    }
    Connection connection = database.connect(parameters);
    sessions.add(new Named(name, connection));
    return new ReferenceSession(connection);
  }

  @Override
  public AccessProbe accessProbe(int count) {
    return new ReferenceAccessProbe(database.watchAccesses(), this::connectionOf, count);
  }

  private Connection connectionOf(String name) {
    for (Named session : sessions) {
      if (session.name.equals(name)) {
        return session.connection;
      }
    }
    throw new IllegalArgumentException(name + " is not connected");
  }

  @Override
  public List<Wait> waits() {
    List<Wait> waits = new ArrayList<>(0);
    for (Named session : sessions) {
      List<Integer> pids = session.connection.blockers();
      if (!pids.isEmpty()) {
        List<String> live = namesOf(pids::contains);
        List<String> blockers =
            Stream.concat(live.stream(), namesOf(pid -> pids.contains(-pid)).stream())
                .distinct()
                .toList();
        waits.add(
            new Wait(
                session.name,
                blockers,
                !session.connection.awaitsDeadlockCheck(Wait.LONGEST_AWAITED_CHECK),
                live));
      }
    }
    return waits;
  }

  private List<String> namesOf(Predicate<Integer> pids) {
    return sessions.stream()
        .filter(other -> pids.test(other.connection.pid()))
        .map(Named::name)
        .toList();
  }

  @Override
  public LockProbe lockProbe() {
    return new PostgresLockProbe(
        new ReferenceLockSource(
            database.locks(),
            () ->
                sessions.stream()
                    .collect(Collectors.toMap(it -> it.connection.pid(), Named::name))));
  }

  @Override
  public void awaitProgress(Duration longest) {
    for (Named session : sessions) {
      if (session.connection.hasResponse()) {
        return;
      }
    }
    database.advance(longest);
  }

  @Override
  public SortedMap<String, Result.Rows> tables() {
    SortedMap<String, Result.Rows> tables = new TreeMap<>();
    Set<String> untouched = untouchedTables();
    untouched.forEach(name -> tables.put(name, tablesAtFirst.get(name)));
    database.tablesExcept(untouched).forEach((name, rows) -> tables.put(name, keep(rows)));
    if (aside.isPresent()) {
      notes = new TableNotes(untouched, aside.get().unknownTables());
      tables.keySet().removeIf(notes::isSetAside);
    }
    return tables;
  }

  /** There are none if a table was used that the set-up did not leave as a final table. */
  private Set<String> untouchedTables() {
    if (tablesAtFirst.isEmpty()) {
      return Set.of();
    }
    Set<String> untouched = new HashSet<>();
    for (Map.Entry<String, Boolean> use : database.tableUse().entrySet()) {
      boolean isKnown = tablesAtFirst.containsKey(use.getKey());
      if (use.getValue() && !isKnown) {
        return Set.of();
      }
      if (!use.getValue() && isKnown) {
        untouched.add(use.getKey());
      }
    }
    return untouched;
  }

  @Override
  public TableNotes tableNotes() {
    return notes;
  }

  private static Result.Rows keep(Response.Rows rows) {
    if (Responses.of(rows) instanceof Result.Rows whole) {
      return whole;
    }
    throw new LimitException(Limits.TOO_LARGE.construct());
  }

  @Override
  public Catalog catalog() {
    CatalogSummary definitions = database.definitions();
    return new Catalog(
        definitions.tables().stream()
            .map(
                it ->
                    new Catalog.Table(
                        it.name().toLowerCase(Locale.ROOT),
                        it.uniqueKeys().stream().map(ReferenceWorkspace::lower).toList(),
                        lower(it.sequenceColumns()),
                        lower(it.computedColumns())))
            .toList(),
        definitions.sequences().stream()
            .map(it -> new Catalog.Sequence(it.name(), it.next(), it.increment(), it.last()))
            .toList());
  }

  private static Set<String> lower(Set<String> names) {
    return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
  }

  @Override
  public void restart(List<Catalog.Sequence> sequences) {
    sequences.forEach(it -> database.restartSequence(it.name(), it.next()));
  }

  @Override
  public Instant now() {
    return database.now();
  }

  @Override
  public Optional<Runnable> planRefill(List<String> setup, List<String> statements) {
    return Footprint.of(RunOutline.of(setup, statements, PostgresDialect.INSTANCE))
        .fillingUnderLiveSessions()
        .filter(filling -> database.isEmpty())
        .map(filling -> new ReferenceRefill(this, filling));
  }

  @Override
  public boolean isEmpty() {
    return database.isEmpty();
  }

  @Override
  public boolean hasFreshSessions() {
    return database.hasFreshSessions();
  }

  @Override
  public void close() {
    database.close();
  }
}
