package dev.isodiff.reference;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.StatementObserver;
import dev.isodiff.reference.history.Participant;
import dev.isodiff.reference.history.RowTest;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Visibility;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** One table as one execution's snapshot judges it, at the moment when the execution begins. */
final class TableReading {
  private final Journal journal;
  private final Describer describer;
  private final Participant reader;
  private final Table table;
  private final Snapshot snapshot;
  private final StatementObserver.Purpose purpose;
  private Event.Read read;
  private boolean scanned;
  private boolean appendedTo;
  private boolean reported;

  TableReading(
      Journal journal,
      Describer describer,
      Participant reader,
      Execution execution,
      Table table,
      StatementObserver.Purpose purpose) {
    this.journal = journal;
    this.describer = describer;
    this.reader = reader;
    this.table = table;
    this.snapshot = execution.snapshot();
    this.purpose = purpose;
    read = judge(execution, any -> false);
  }

  boolean isOf(Table other) {
    return table.oid() == other.oid();
  }

  StatementObserver.Purpose purpose() {
    return purpose;
  }

  /**
   * Judges again at the first scan, if that comes after a wait, or if only some versions can be
   * kept: the scan tells which ones the reader is after.
   */
  void scanned(Execution execution, RowTest test) {
    if (!scanned && execution.snapshot().equals(snapshot)) {
      scanned = true;
      if (reported || read.judgements().size() < read.stored()) {
        read = judge(execution, test::admits);
      }
      if (reported) {
        journal.add(read);
      }
    }
  }

  void appendedTo(Execution execution) {
    appendedTo |= execution.snapshot().equals(snapshot);
  }

  /** Empty for a table that only received rows. */
  Optional<Event> report() {
    reported = true;
    return appendedTo && !scanned ? Optional.empty() : Optional.of(read);
  }

  private Event.Read judge(Execution execution, Predicate<RowVersion> wanted) {
    List<RowVersion> stored = table.heap().versions();
    List<Event.Judgement> judgements = new ArrayList<>();
    for (RowVersion version : describer.toJudge(stored, wanted)) {
      Visibility visibility = Visibility.of(version, snapshot, execution.transaction().topXid());
      judgements.add(
          new Event.Judgement(
              describer.version(table.definition(), version),
              visibility.isVisible(),
              visibility.rule()));
    }
    Event.Reader by =
        switch (purpose) {
          case STATEMENT -> Event.Reader.STATEMENT;
          case FUNCTION -> Event.Reader.FUNCTION;
          case CONSTRAINT -> Event.Reader.FOREIGN_KEY;
        };
    return new Event.Read(
        reader.step(),
        Actor.of(reader),
        by,
        table.name(),
        SnapshotBounds.of(snapshot),
        judgements,
        stored.size());
  }
}
