package dev.isodiff.reference;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.access.Claim;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.StatementObserver;
import dev.isodiff.reference.exec.scan.BitmapScan;
import dev.isodiff.reference.exec.scan.IndexScan;
import dev.isodiff.reference.exec.scan.SequentialScan;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.history.Change;
import dev.isodiff.reference.history.Detours;
import dev.isodiff.reference.history.Participant;
import dev.isodiff.reference.history.Reading;
import dev.isodiff.reference.history.RowTest;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.sql.tree.Definition;
import dev.isodiff.reference.sql.tree.Statement;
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

/** Records what statements see, read, write and re-check. */
final class StatementRecorder implements StatementObserver {
  private static final Pattern SEQUENCE_FUNCTION = Pattern.compile("(next|curr|last|set)val");

  /** A row whose newest version is locked, and not yet tested. */
  private record Followed(int slot, Table table, RowVersion seen, RowVersion newest) {}

  /** One session's statement in flight. */
  private static final class Running {
    final List<TableReading> readings = new ArrayList<>();
    final List<Followed> followed = new ArrayList<>();
    final Map<List<Object>, Batch> batches = new HashMap<>();
    final Set<List<Object>> scans = new HashSet<>();

    final boolean hadSnapshot;
    boolean nested;
    @Nullable Execution constraintCheck;

    Running(boolean hadSnapshot) {
      this.hadSnapshot = hadSnapshot;
    }
  }

  /** Counts the rows of one table that a statement changes in one way. */
  private static final class Batch {
    int rows;
    boolean reported;
  }

  private final Journal journal;
  private final Describer describer;
  private final TransactionRecorder transactions;
  private final Map<Integer, Running> running = new HashMap<>();

  StatementRecorder(Journal journal, Describer describer, TransactionRecorder transactions) {
    this.journal = journal;
    this.describer = describer;
    this.transactions = transactions;
  }

  @Override
  public void requested(int pid) {
    journal.requested(pid);
  }

  @Override
  public void beginning(Transaction transaction, Statement statement) {
    int pid = transaction.locker().pid();
    Participant participant = journal.participant(transaction);
    participant.enter(journal.stepOf(pid));
    running.put(pid, new Running(transaction.snapshots().kept() != null));
    if (statement instanceof Definition) {
      journal.suspect(participant, Dependencies.Cause.DEFINITION);
    }
  }

  @Override
  public void executing(Execution execution, List<Table> tables, Purpose purpose) {
    Running statement = runningOf(execution);
    Transaction transaction = execution.transaction();
    Participant reader = participantOf(execution);
    statement.nested |= purpose != Purpose.STATEMENT;
    statement.constraintCheck = purpose == Purpose.CONSTRAINT ? execution : null;
    if (purpose == Purpose.STATEMENT) {
      journal.statementSnapshots().put(transaction.locker().pid(), execution.snapshot());
      SnapshotBounds snapshot = SnapshotBounds.of(execution.snapshot());
      journal.add(
          new Event.Started(
              reader.step(),
              Actor.of(reader),
              snapshot,
              transaction.keepsSnapshot(),
              statement.hadSnapshot));
    }
    for (Table table : tables) {
      // Nested readings come once for each row, and the first of a table stands for them all.
      boolean known =
          statement.readings.stream().anyMatch(it -> it.isOf(table) && it.purpose() == purpose);
      if (!known) {
        TableReading reading =
            new TableReading(journal, describer, reader, execution, table, purpose);
        statement.readings.add(reading);
        journal.reserve(reading::report);
      }
    }
  }

  @Override
  public void scanning(Execution execution, int slot, Operator access, List<Expr> conditions) {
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
    if (repeated || journal.history().isFull()) {
      return;
    }
    RowTest test = RowTest.ofScan(execution, slot, table, conditions);
    statement.readings.stream()
        .filter(it -> it.isOf(table))
        .forEach(it -> it.scanned(execution, test));
    Participant reader = participantOf(execution);
    Reading.Interest interest =
        execution.equals(statement.constraintCheck)
            ? Reading.Interest.EXISTENCE
            : Reading.Interest.VALUES;
    journal
        .history()
        .read(
            reader, new Reading(reader.step(), table, slot, execution.snapshot(), test, interest));
  }

  private static OptionalInt tableNumber(Operator access) {
    if (access instanceof SequentialScan scan) {
      return OptionalInt.of(scan.tableNumber());
    }
    if (access instanceof IndexScan scan) {
      return OptionalInt.of(scan.tableNumber());
    }
    return access instanceof BitmapScan scan
        ? OptionalInt.of(scan.tableNumber())
        : OptionalInt.empty();
  }

  @Override
  public void appending(Execution execution, Table table) {
    runningOf(execution).readings.stream()
        .filter(it -> it.isOf(table))
        .forEach(it -> it.appendedTo(execution));
  }

  @Override
  public void wrote(
      Execution execution, Table table, @Nullable RowVersion before, @Nullable RowVersion after) {
    Participant writer = participantOf(execution);
    int step = writer.step();
    journal
        .history()
        .write(new Change(writer, execution.transaction().xid(), step, table, before, after));
    List<Object> kind = List.of(table.oid(), before == null, after == null);
    Batch batch = runningOf(execution).batches.get(kind);
    if (batch == null || batch.reported) {
      Batch begun = new Batch();
      runningOf(execution).batches.put(kind, begun);
      Optional<StoredVersion> old =
          Optional.ofNullable(before).map(it -> describer.version(table.definition(), it));
      Optional<StoredVersion> made =
          Optional.ofNullable(after).map(it -> describer.version(table.definition(), it));
      journal.reserve(
          () -> {
            begun.reported = true;
            return Optional.of(
                new Event.Wrote(step, Actor.of(writer), table.name(), old, made, begun.rows));
          });
      batch = begun;
    }
    batch.rows++;
  }

  @Override
  public void claimed(
      Execution execution, int slot, Table table, RowVersion seen, Claim claim, RowVersion newest) {
    Followed row = new Followed(slot, table, seen, newest);
    boolean superseded = claim == Claim.UPDATED || claim == Claim.DELETED;
    if (claim == Claim.HELD || (superseded && execution.transaction().keepsSnapshot())) {
      journal.suspect(participantOf(execution), Dependencies.Cause.CONTENTION);
      report(execution, row, superseded ? Event.Upshot.CANNOT_FOLLOW : Event.Upshot.LOCKED);
    } else if (claim == Claim.DELETED) {
      follow(execution, row, false);
      report(execution, row, Event.Upshot.DELETED);
    } else if (claim == Claim.GRANTED && !newest.equals(seen)) {
      runningOf(execution).followed.add(row);
    }
  }

  @Override
  public void rechecked(Execution execution, Operator plan, boolean holds) {
    Running statement = runningOf(execution);
    for (Followed row : statement.followed) {

      follow(execution, row, !Detours.isSeamless(plan, row.table, row.seen, row.newest, holds));
      report(execution, row, holds ? Event.Upshot.STILL_MATCHES : Event.Upshot.NO_LONGER_MATCHES);
    }
    statement.followed.clear();
  }

  private void follow(Execution execution, Followed row, boolean alsoEarlier) {
    Participant reader = participantOf(execution);
    Snapshot now = TransactionRecorder.now(execution.transaction());
    journal
        .history()
        .follow(
            reader,
            new Reading.Detour(
                reader.step(), row.slot, execution.snapshot(), row.seen, now, alsoEarlier));
  }

  private void report(Execution execution, Followed row, Event.Upshot upshot) {
    if (journal.hasRoomFor(Event.Contended.class)) {
      Participant participant = participantOf(execution);
      TableDefinition table = row.table.definition();
      journal.add(
          new Event.Contended(
              participant.step(),
              Actor.of(participant),
              table.name(),
              describer.version(table, row.seen),
              describer.version(table, row.newest),
              upshot));
    }
  }

  @Override
  public void conflicted(Execution execution, Table table, RowVersion existing, boolean updates) {
    Participant reader = participantOf(execution);
    if (updates) {
      transactions.readFoundRow(reader);
    }
    if (journal.hasRoomFor(Event.KeyTaken.class)) {
      StoredVersion version = describer.version(table.definition(), existing);
      journal.add(new Event.KeyTaken(reader.step(), Actor.of(reader), table.name(), version));
    }
  }

  @Override
  public void calling(Transaction transaction, String function) {
    if (SEQUENCE_FUNCTION.matcher(function).matches()) {
      journal.suspect(journal.participant(transaction), Dependencies.Cause.SEQUENCE);
    } else if (function.contains("advisory")) {
      journal.suspect(journal.participant(transaction), Dependencies.Cause.ADVISORY_LOCK);
    }
  }

  private Running runningOf(Execution execution) {
    return requireNonNull(running.get(execution.transaction().locker().pid()));
  }

  private Participant participantOf(Execution execution) {
    return journal.participant(execution.transaction());
  }
}
