package dev.isodiff.reference.session;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.Response;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.SystemCatalog;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.exec.StatementObserver;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Visibility;
import dev.isodiff.reference.settings.Settings;
import dev.isodiff.reference.task.TaskScheduler;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.transaction.TransactionSystem;
import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One database with its sessions. It holds all of the engine's state, so a copy of it is a copy of
 * everything.
 */
public final class Instance {
  private static final int FIRST_PID = 1001;
  private static final int STEPS_LIKE_A_ROW = 100;

  final SystemCatalog catalog;
  final TransactionSystem transactions;
  final TaskScheduler scheduler;
  private final Map<Integer, SqlSession> sessions = new LinkedHashMap<>();
  @Nullable StatementObserver observer;

  /** The steps of {@link WorkMeter} that one statement may take. */
  final long stepLimit;

  /** The steps of the requests that have ended since it was made or copied. */
  long steps;

  private int nextPid = FIRST_PID;
  private long seed;

  /** Takes the first transaction id, and the clock's start in microseconds since 1970. */
  public Instance(long firstXid, long now, long stepLimit) {
    this(new SystemCatalog(), new TransactionSystem(firstXid), new TaskScheduler(now), stepLimit);
  }

  private Instance(
      SystemCatalog catalog,
      TransactionSystem transactions,
      TaskScheduler scheduler,
      long stepLimit) {
    this.stepLimit = stepLimit;
    this.catalog = catalog;
    this.transactions = transactions;
    this.scheduler = scheduler;
  }

  /** Gives it other random values and process ids than an instance with another number has. */
  public Instance vary(int number) {
    seed = (long) number << 32;
    nextPid += 100 * number;
    return this;
  }

  /** Whether no transaction is open and no lock is held, so that it can be copied. */
  public boolean isQuiescent() {
    if (!scheduler.isIdle() || !transactions.isQuiescent()) {
      return false;
    }
    for (SqlSession session : sessions.values()) {
      if (session.status() != Response.Status.IDLE) {
        return false;
      }
    }
    return true;
  }

  public boolean hasFreshSessions() {
    return isQuiescent() && sessions.values().stream().allMatch(SqlSession::isAsConnected);
  }

  /** It only reads, so several threads may copy one instance at once. */
  public Instance copy() {
    Instance copy =
        new Instance(
            catalog.copy(), transactions.copy(), new TaskScheduler(scheduler.now()), stepLimit);
    copy.transactions.relations().copyFrom(transactions.relations());
    copy.nextPid = nextPid;
    copy.seed = seed;
    sessions.forEach((pid, session) -> copy.sessions.put(pid, session.copyInto(copy)));
    return copy;
  }

  /** A copy has no observer. */
  public void observe(StatementObserver watcher) {
    observer = watcher;
  }

  public SystemCatalog catalog() {
    return catalog;
  }

  public TransactionSystem transactions() {
    return transactions;
  }

  /** For printing values and evaluating immutable expressions outside any session. */
  public EvaluationContext plainContext() {
    return new SqlSession(this, 0, Settings.INITIAL).backend();
  }

  public TaskScheduler scheduler() {
    return scheduler;
  }

  /** Roughly the bytes that its rows take. */
  public long memoryBytes() {
    return catalog.memoryBytes();
  }

  /** Roughly what its requests have cost since it was made or copied, counted in rows. */
  public long work() {
    return transactions.budget().rowsHandled() + steps / STEPS_LIKE_A_ROW;
  }

  /** Gives the new session's pid. RESET goes back to these settings. */
  public int connect(Settings settings) {
    int pid = nextPid++;
    sessions.put(pid, new SqlSession(this, pid, settings));
    return pid;
  }

  public void disconnect(int pid) {
    session(pid).close();
    sessions.remove(pid);
    scheduler.runReadyTasks();
  }

  public SqlSession session(int pid) {
    return requireNonNull(sessions.get(pid), "the session is closed");
  }

  public Collection<SqlSession> sessions() {
    return sessions.values();
  }

  /** Promises that it will only be copied from now on. */
  public void freeze() {
    transactions.relations().forgetUses();
    for (CatalogObject object : catalog.objects()) {
      if (object instanceof CatalogObject.StoredTable table) {
        table.heap().freeze();
      } else if (object instanceof CatalogObject.StoredIndex index) {
        index.tree().freeze();
      }
    }
  }

  /** The committed rows of every table but those, as text. */
  public SortedMap<String, Response.Rows> tables(Set<String> except) {
    SortedMap<String, Response.Rows> tables = new TreeMap<>();
    Snapshot now = transactions.log().snapshot(null, 0);
    EvaluationContext context = plainContext();
    Set<Integer> partitions =
        partitions().map(CatalogObject.Partition::table).collect(Collectors.toSet());
    for (CatalogObject.StoredTable table : catalog.committedTables()) {
      if (partitions.contains(table.oid()) || except.contains(table.name())) {
        continue;
      }
      TableDefinition definition = table.definition();
      List<String> names = new ArrayList<>();
      List<Expr> columns = new ArrayList<>();
      List<Type> types = new ArrayList<>();
      for (int position : definition.livePositions()) {
        names.add(definition.column(position).name());
        types.add(definition.column(position).type());
        columns.add(definition.field(0, position));
      }
      List<@Nullable Object[]> rows = new ArrayList<>();
      for (RowVersion version :
          partitions.isEmpty() ? table.heap().versions() : versionsOf(table)) {
        if (Visibility.of(version, now, null).isVisible()) {
          rows.add(Expr.evaluateAll(columns, Frame.of(definition.rowOf(version), context)));
        }
      }
      tables.put(
          table.name(), RowFormatter.format(new StatementResult.Rows(names, types, rows), context));
    }
    return tables;
  }

  /** A partitioned table shows those of its partitions. */
  private List<RowVersion> versionsOf(CatalogObject.StoredTable table) {
    List<RowVersion> versions = new ArrayList<>(table.heap().versions());
    partitions()
        .filter(partition -> partition.parent() == table.oid())
        .flatMap(
            partition ->
                catalog.committedTables().stream().filter(each -> each.oid() == partition.table()))
        .forEach(each -> versions.addAll(each.heap().versions()));
    return versions;
  }

  private Stream<CatalogObject.Partition> partitions() {
    return catalog.committedObjects().stream()
        .filter(CatalogObject.Partition.class::isInstance)
        .map(CatalogObject.Partition.class::cast);
  }

  /** Random values are seeded, so that a run can be repeated. */
  Random newRandom() {
    return new Random(new SplittableRandom(seed++).nextLong());
  }
}
