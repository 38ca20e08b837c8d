package dev.isodiff.reference.recorder;

import dev.isodiff.reference.EngineEvent;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.StatementObserver;
import dev.isodiff.reference.history.RecordedTransaction;
import dev.isodiff.reference.history.RowPredicate;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Visibility;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Records which versions of one table a statement's snapshot sees, at the moment when the statement
 * starts to run.
 */
final class VisibilityRecorder {
  private final EventLog log;
  private final RecordBuilder builder;
  private final RecordedTransaction reader;
  private final Table table;
  private final Snapshot snapshot;
  private final StatementObserver.Purpose purpose;
  private EngineEvent.TableRead read;
  private boolean scanned;
  private boolean appendedTo;
  private boolean reported;

  VisibilityRecorder(
      EventLog log,
      RecordBuilder builder,
      RecordedTransaction reader,
      ExecutorState execution,
      Table table,
      StatementObserver.Purpose purpose) {
    this.log = log;
    this.builder = builder;
    this.reader = reader;
    this.table = table;
    this.snapshot = execution.snapshot();
    this.purpose = purpose;
    read = checkVersions(execution, any -> false);
  }

  boolean isOf(Table other) {
    return table.oid() == other.oid();
  }

  StatementObserver.Purpose purpose() {
    return purpose;
  }

  /**
   * Checks the versions again at the first scan, in two cases: the scan comes after a wait, or the
   * table is too large to record whole, and the scan's predicate tells which versions matter.
   */
  void scanned(ExecutorState execution, RowPredicate test) {
    if (!scanned && execution.snapshot().equals(snapshot)) {
      scanned = true;
      if (reported || read.checks().size() < read.stored()) {
        read = checkVersions(execution, test::matches);
      }
      if (reported) {
        log.add(read);
      }
    }
  }

  void appendedTo(ExecutorState execution) {
    appendedTo |= execution.snapshot().equals(snapshot);
  }

  /** Empty for a table that only received rows. */
  Optional<EngineEvent> report() {
    reported = true;
    return appendedTo && !scanned ? Optional.empty() : Optional.of(read);
  }

  private EngineEvent.TableRead checkVersions(
      ExecutorState execution, Predicate<RowVersion> wanted) {
    List<RowVersion> stored = table.heap().versions();
    List<EngineEvent.VisibilityCheck> judgements = new ArrayList<>();
    for (RowVersion version : builder.toCheck(stored, wanted)) {
      Visibility visibility = Visibility.of(version, snapshot, execution.transaction().topXid());
      judgements.add(
          new EngineEvent.VisibilityCheck(
              builder.version(table.definition(), version),
              visibility.isVisible(),
              visibility.rule()));
    }
    EngineEvent.Reader by =
        switch (purpose) {
          case STATEMENT -> EngineEvent.Reader.STATEMENT;
          case FUNCTION -> EngineEvent.Reader.FUNCTION;
          case CONSTRAINT -> EngineEvent.Reader.FOREIGN_KEY;
        };
    return new EngineEvent.TableRead(
        reader.step(),
        RecordBuilder.vxid(reader),
        by,
        table.name(),
        RecordBuilder.bounds(snapshot),
        judgements,
        stored.size());
  }
}
