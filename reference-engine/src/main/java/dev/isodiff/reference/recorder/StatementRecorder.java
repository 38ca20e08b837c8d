package dev.isodiff.reference.recorder;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.Dependencies;
import dev.isodiff.reference.EngineEvent;
import dev.isodiff.reference.SnapshotBounds;
import dev.isodiff.reference.StoredVersion;
import dev.isodiff.reference.access.TupleModifyResult;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.StatementObserver;
import dev.isodiff.reference.exec.TriggerCall;
import dev.isodiff.reference.exec.scan.BitmapHeapScan;
import dev.isodiff.reference.exec.scan.IndexScan;
import dev.isodiff.reference.exec.scan.SequentialScan;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.history.PredicateRead;
import dev.isodiff.reference.history.RecheckEquivalence;
import dev.isodiff.reference.history.RecordedTransaction;
import dev.isodiff.reference.history.RowPredicate;
import dev.isodiff.reference.history.RowWrite;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.SqlStatement;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Records what statements see, read, write and re-check with EvalPlanQual. */
final class StatementRecorder implements StatementObserver {
  private static final Pattern SEQUENCE_FUNCTION = Pattern.compile("(next|curr|last|set)val");

  /** A row whose newest version is locked, and not yet tested. */
  private record PendingRecheck(int slot, Table table, RowVersion seen, RowVersion newest) {}

  /** One session's statement in flight. */
  private static final class Running {
    final List<VisibilityRecorder> readings = new ArrayList<>();
    final List<PendingRecheck> followed = new ArrayList<>();
    final Map<List<Object>, Batch> batches = new HashMap<>();
    final Set<List<Object>> scans = new HashSet<>();

    final Set<Object> routines = new HashSet<>();
    final boolean hadSnapshot;
    boolean nested;
    @Nullable ExecutorState constraintCheck;

    Running(boolean hadSnapshot) {
      this.hadSnapshot = hadSnapshot;
    }
  }

  /** Counts the rows of one table that a statement changes in one way. */
  private static final class Batch {
    int rows;
    boolean reported;
  }

  private final EventLog log;
  private final RecordBuilder builder;
  private final TransactionRecorder transactions;
  private final Map<Integer, Running> running = new HashMap<>();

  StatementRecorder(EventLog log, RecordBuilder builder, TransactionRecorder transactions) {
    this.log = log;
    this.builder = builder;
    this.transactions = transactions;
  }

  @Override
  public void requested(int pid) {
    log.requested(pid);
  }

  @Override
  public void beginning(Transaction transaction, SqlStatement statement) {
    int pid = transaction.locker().pid();
    RecordedTransaction recorded = log.recordOf(transaction);
    recorded.enter(log.stepOf(pid));
    running.put(pid, new Running(transaction.snapshots().transactionSnapshot() != null));
    if (statement instanceof DdlStatement) {
      log.noteBlindSpot(recorded, Dependencies.Cause.DEFINITION);
    }
  }

  @Override
  public void executing(ExecutorState execution, List<Table> tables, Purpose purpose) {
    Running statement = runningOf(execution);
    Transaction transaction = execution.transaction();
    RecordedTransaction reader = recordOf(execution);
    statement.nested |= purpose != Purpose.STATEMENT;
    statement.constraintCheck = purpose == Purpose.CONSTRAINT ? execution : null;
    if (purpose == Purpose.STATEMENT) {
      log.statementSnapshots().put(transaction.locker().pid(), execution.snapshot());
      SnapshotBounds snapshot = RecordBuilder.bounds(execution.snapshot());
      log.add(
          new EngineEvent.StatementStarted(
              reader.step(),
              RecordBuilder.vxid(reader),
              snapshot,
              transaction.usesTransactionSnapshot(),
              statement.hadSnapshot));
    }
    for (Table table : tables) {
      // Functions and key checks read once for each row. Only a table's first such read is kept.
      boolean known =
          statement.readings.stream().anyMatch(it -> it.isOf(table) && it.purpose() == purpose);
      if (!known) {
        VisibilityRecorder reading =
            new VisibilityRecorder(log, builder, reader, execution, table, purpose);
        statement.readings.add(reading);
        log.reserve(reading::report);
      }
    }
  }

  @Override
  public void scanning(ExecutorState execution, int slot, PlanNode access, List<Expr> conditions) {
    OptionalInt number = tableNumber(access);
    if (number.isEmpty()) {
      return;
    }
    Running statement = runningOf(execution);
    Table table = execution.table(number.getAsInt());
    boolean standsAlone =
        conditions.stream().allMatch(it -> it.slots().stream().allMatch(used -> used == slot));
    boolean repeated =
        standsAlone
            && !statement.nested
            && !statement.scans.add(List.of(slot, execution.snapshot()));
    if (repeated || log.history().isFull()) {
      return;
    }
    RowPredicate test = RowPredicate.ofScan(execution, slot, table, conditions);
    statement.readings.stream()
        .filter(it -> it.isOf(table))
        .forEach(it -> it.scanned(execution, test));
    RecordedTransaction reader = recordOf(execution);
    PredicateRead.Interest interest =
        execution.equals(statement.constraintCheck)
            ? PredicateRead.Interest.EXISTENCE
            : PredicateRead.Interest.VALUES;
    log.history()
        .read(
            reader,
            new PredicateRead(reader.step(), table, slot, execution.snapshot(), test, interest));
  }

  private static OptionalInt tableNumber(PlanNode access) {
    if (access instanceof SequentialScan scan) {
      return OptionalInt.of(scan.tableNumber());
    }
    if (access instanceof IndexScan scan) {
      return OptionalInt.of(scan.tableNumber());
    }
    return access instanceof BitmapHeapScan scan
        ? OptionalInt.of(scan.tableNumber())
        : OptionalInt.empty();
  }

  @Override
  public void appending(ExecutorState execution, Table table) {
    runningOf(execution).readings.stream()
        .filter(it -> it.isOf(table))
        .forEach(it -> it.appendedTo(execution));
  }

  @Override
  public void wrote(
      ExecutorState execution,
      Table table,
      @Nullable RowVersion before,
      @Nullable RowVersion after) {
    RecordedTransaction writer = recordOf(execution);
    int step = writer.step();
    log.history()
        .write(new RowWrite(writer, execution.transaction().xid(), step, table, before, after));
    List<Object> kind = List.of(table.oid(), before == null, after == null);
    Batch batch = runningOf(execution).batches.get(kind);
    if (batch == null || batch.reported) {
      Batch begun = new Batch();
      runningOf(execution).batches.put(kind, begun);
      Optional<StoredVersion> old =
          Optional.ofNullable(before).map(it -> builder.version(table.definition(), it));
      Optional<StoredVersion> made =
          Optional.ofNullable(after).map(it -> builder.version(table.definition(), it));
      log.reserve(
          () -> {
            begun.reported = true;
            return Optional.of(
                new EngineEvent.RowsWritten(
                    step, RecordBuilder.vxid(writer), table.name(), old, made, begun.rows));
          });
      batch = begun;
    }
    batch.rows++;
  }

  @Override
  public void modifyAttempted(
      ExecutorState execution,
      int slot,
      Table table,
      RowVersion seen,
      TupleModifyResult result,
      RowVersion newest) {
    PendingRecheck row = new PendingRecheck(slot, table, seen, newest);
    boolean superseded = result == TupleModifyResult.UPDATED || result == TupleModifyResult.DELETED;
    if (result == TupleModifyResult.BEING_MODIFIED
        || (superseded && execution.transaction().usesTransactionSnapshot())) {
      log.noteBlindSpot(recordOf(execution), Dependencies.Cause.CONTENTION);
      report(
          execution,
          row,
          superseded ? EngineEvent.RecheckResult.CANNOT_FOLLOW : EngineEvent.RecheckResult.LOCKED);
    } else if (result == TupleModifyResult.DELETED) {
      recordRecheck(execution, row, false);
      report(execution, row, EngineEvent.RecheckResult.DELETED);
    } else if (result == TupleModifyResult.OK && !newest.equals(seen)) {
      runningOf(execution).followed.add(row);
    }
  }

  @Override
  public void rechecked(ExecutorState execution, PlanNode plan, boolean holds) {
    Running statement = runningOf(execution);
    for (PendingRecheck row : statement.followed) {

      recordRecheck(
          execution,
          row,
          !RecheckEquivalence.isEquivalent(plan, row.table, row.seen, row.newest, holds));
      report(
          execution,
          row,
          holds
              ? EngineEvent.RecheckResult.STILL_MATCHES
              : EngineEvent.RecheckResult.NO_LONGER_MATCHES);
    }
    statement.followed.clear();
  }

  private void recordRecheck(ExecutorState execution, PendingRecheck row, boolean alsoEarlier) {
    RecordedTransaction reader = recordOf(execution);
    Snapshot now = TransactionRecorder.now(execution.transaction());
    log.history()
        .recheck(
            reader,
            new PredicateRead.Recheck(
                reader.step(), row.slot, execution.snapshot(), row.seen, now, alsoEarlier));
  }

  private void report(
      ExecutorState execution, PendingRecheck row, EngineEvent.RecheckResult result) {
    if (log.hasRoomFor(EngineEvent.ConcurrentUpdate.class)) {
      RecordedTransaction recorded = recordOf(execution);
      TableDefinition table = row.table.definition();
      log.add(
          new EngineEvent.ConcurrentUpdate(
              recorded.step(),
              RecordBuilder.vxid(recorded),
              table.name(),
              builder.version(table, row.seen),
              builder.version(table, row.newest),
              result));
    }
  }

  @Override
  public void conflicted(
      ExecutorState execution, Table table, RowVersion existing, boolean updates) {
    RecordedTransaction reader = recordOf(execution);
    if (updates) {
      transactions.readFoundRow(reader);
    }
    if (log.hasRoomFor(EngineEvent.UniqueConflict.class)) {
      StoredVersion version = builder.version(table.definition(), existing);
      log.add(
          new EngineEvent.UniqueConflict(
              reader.step(), RecordBuilder.vxid(reader), table.name(), version));
    }
  }

  @Override
  public void calling(Transaction transaction, String function) {
    if (SEQUENCE_FUNCTION.matcher(function).matches()) {
      log.noteBlindSpot(log.recordOf(transaction), Dependencies.Cause.SEQUENCE);
    } else if (function.contains("advisory")) {
      log.noteBlindSpot(log.recordOf(transaction), Dependencies.Cause.ADVISORY_LOCK);
    }
  }

  @Override
  public void checkingExclusion(Transaction transaction) {
    log.noteBlindSpot(log.recordOf(transaction), Dependencies.Cause.EXCLUSION);
  }

  @Override
  public void firing(Transaction transaction, TriggerCall call) {
    RecordedTransaction recorded = log.recordOf(transaction);
    DdlStatement.CreateTrigger trigger = call.trigger().declaration();
    if (runningOf(transaction).routines.add(List.of(call.trigger().oid(), call.event()))) {
      log.add(
          new EngineEvent.TriggerFired(
              recorded.step(),
              RecordBuilder.vxid(recorded),
              trigger.name(),
              call.table().name(),
              trigger.before(),
              call.event().name(),
              trigger.forEachRow()));
    }
  }

  @Override
  public void rowSuppressed(Transaction transaction, TriggerCall call) {
    RecordedTransaction recorded = log.recordOf(transaction);
    if (log.hasRoomFor(EngineEvent.RowSuppressed.class)) {
      log.add(
          new EngineEvent.RowSuppressed(
              recorded.step(),
              RecordBuilder.vxid(recorded),
              call.trigger().name(),
              call.table().name()));
    }
  }

  @Override
  public void entering(Transaction transaction, String routine) {
    RecordedTransaction recorded = log.recordOf(transaction);
    if (runningOf(transaction).routines.add(routine)) {
      log.add(
          new EngineEvent.RoutineEntered(recorded.step(), RecordBuilder.vxid(recorded), routine));
    }
  }

  @Override
  public void nestedCommand(Transaction transaction, SqlStatement statement) {
    if (statement instanceof DdlStatement) {
      log.noteBlindSpot(log.recordOf(transaction), Dependencies.Cause.DEFINITION);
    }
  }

  @Override
  public void caught(Transaction transaction, SqlError error) {
    RecordedTransaction recorded = log.recordOf(transaction);
    if (log.hasRoomFor(EngineEvent.ErrorCaught.class)) {
      log.add(
          new EngineEvent.ErrorCaught(
              recorded.step(), RecordBuilder.vxid(recorded), error.code(), error.getMessage()));
    }
  }

  private Running runningOf(ExecutorState execution) {
    return runningOf(execution.transaction());
  }

  private Running runningOf(Transaction transaction) {
    return requireNonNull(running.get(transaction.locker().pid()));
  }

  private RecordedTransaction recordOf(ExecutorState execution) {
    return log.recordOf(execution.transaction());
  }
}
