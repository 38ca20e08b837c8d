package dev.isodiff.reference.session;

import dev.isodiff.reference.bind.Parameters;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.AfterTriggerQueue;
import dev.isodiff.reference.exec.StatementObserver;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.exec.TriggerCall;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.lock.Locker;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.settings.Parameter;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import dev.isodiff.reference.system.SequenceCache;
import dev.isodiff.reference.transaction.Transaction;
import dev.isodiff.reference.types.EnumLabel;
import dev.isodiff.reference.types.UserType;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A session as its running statement sees it. */
final class SessionBackend implements Backend {
  private final Instance instance;
  private final int pid;
  private final TransactionBlock block;
  private final SessionSettings settings;
  private final SequenceCache sequences;
  private final Consumer<NoticeMessage> notices;
  private final QueryRunner queries;
  private final RoutineRunner routines;
  private final Set<Integer> loadedPartitionConstraints = new HashSet<>();
  private long statementStart;
  private @Nullable Random random;

  SessionBackend(
      Instance instance,
      int pid,
      TransactionBlock block,
      SessionSettings settings,
      SequenceCache sequences,
      PreparedStatements prepared,
      Consumer<NoticeMessage> notices) {
    this.instance = instance;
    this.pid = pid;
    this.block = block;
    this.settings = settings;
    this.sequences = sequences;
    this.notices = notices;
    this.queries = new QueryRunner(this, settings);
    this.routines = new RoutineRunner(this, block, prepared);
  }

  void startRequest() {
    statementStart = instance.scheduler.now();
    random = null;
  }

  QueryRunner queries() {
    return queries;
  }

  RoutineRunner routines() {
    return routines;
  }

  /** A null name stands for ALL. */
  void reset(@Nullable String parameter) {
    if (parameter == null) {
      settings.resetAll();
    } else {
      set(parameter, null, false);
    }
  }

  @Override
  public int pid() {
    return pid;
  }

  @Override
  public Transaction transaction() {
    return block.open().transaction();
  }

  @Override
  public CatalogView catalog() {
    return block.open().catalog();
  }

  @Override
  public AfterTriggerQueue afterTriggers() {
    return block.open().checks();
  }

  @Override
  public @Nullable StatementObserver observer() {
    return instance.observer;
  }

  @Override
  public SequenceCache sequences() {
    return sequences;
  }

  @Override
  public Snapshot activeSnapshot() {
    return queries.activeSnapshot();
  }

  @Override
  public StatementResult run(DataStatement statement) {
    return queries.run(statement, Parameters.NONE);
  }

  @Override
  public StatementResult runForConstraint(
      DataStatement statement, List<Constant> parameters, boolean seeNewest) {
    return transaction()
        .locker()
        .enforcingForeignKey(
            () ->
                routines.asTrigger(
                    () -> queries.runForConstraint(statement, parameters, seeNewest)));
  }

  @Override
  public List<@Nullable Object[]> call(
      CatalogObject.SqlFunction function, @Nullable Object[] arguments) {
    return routines.call(function, arguments, false);
  }

  @Override
  public @Nullable Object @Nullable [] fire(TriggerCall call) {
    return routines.fire(call);
  }

  @Override
  public boolean isInUse(int table) {
    return queries.isInUse(table);
  }

  @Override
  public EnumLabel enumLabel(UserType.Enumeration type, String text) {
    if (block.openIfAny() != null
        && catalog().find(type.oid()) instanceof CatalogObject.EnumType stored) {
      return stored.read(text);
    }
    throw new Unsupported("a type that is dropped while it is in use");
  }

  @Override
  public void commitAndContinue() {
    block.restart(true, false);
  }

  @Override
  public RowVersion currentRowOf(String cursor, Table table) {
    return block.cursors.currentRow(cursor, table);
  }

  @Override
  public int triggerDepth() {
    return routines.triggerDepth();
  }

  @Override
  public void notify(NoticeMessage message) {
    String least = settings.current().text(Parameter.CLIENT_MIN_MESSAGES);
    if (least.equals("notice")
        || message.severity() == NoticeMessage.Severity.INFO
        || (least.equals("warning") && message.severity() == NoticeMessage.Severity.WARNING)) {
      notices.accept(message);
    }
  }

  @Override
  public @Nullable String show(String parameter) {
    return TransactionModes.includes(parameter)
        ? TransactionModes.show(parameter, transaction().characteristics())
        : settings.show(parameter);
  }

  @Override
  public void set(String parameter, @Nullable String value, boolean local) {
    if (TransactionModes.includes(parameter)) {
      TransactionModes.set(parameter, value, transaction());
    } else {
      settings.set(parameter, value, local);
    }
  }

  @Override
  public List<Integer> blockersOf(int other, boolean safeSnapshot) {
    return instance.sessions().stream()
        .filter(session -> session.pid() == other)
        .flatMap(
            session ->
                (safeSnapshot ? session.snapshotBlockers() : session.locker().blockers()).stream())
        .map(blocker -> Math.max(0, blocker))
        .toList();
  }

  @Override
  public List<Locker> lockers() {
    return instance.sessions().stream().map(SqlSession::locker).toList();
  }

  @Override
  public Instant transactionTime() {
    return instantAt(transaction().startTime());
  }

  @Override
  public Instant statementTime() {
    return instantAt(statementStart);
  }

  @Override
  public Instant clockTime() {
    return instantAt(instance.scheduler.now());
  }

  @Override
  public ZoneId timeZone() {
    return settings.current().timeZone();
  }

  @Override
  public Random random() {
    if (random == null) {
      random = instance.newRandom();
    }
    return random;
  }

  private static Instant instantAt(long microseconds) {
    return Instant.ofEpochSecond(0, microseconds * 1000);
  }

  @Override
  public boolean loadsPartitionConstraint(int partition) {
    return loadedPartitionConstraints.add(partition);
  }
}
