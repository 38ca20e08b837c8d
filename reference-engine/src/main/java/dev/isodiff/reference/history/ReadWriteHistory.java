package dev.isodiff.reference.history;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.mvcc.RowVersion;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/**
 * The reads and writes of one database. Beyond a fixed size it stops recording, and gives no
 * dependencies.
 */
public final class ReadWriteHistory {
  private static final int MAX_ENTRIES = 50_000;
  private static final long MAX_COMPARISONS = 2_000_000;

  /** The changes to one row, oldest first, whether they came to be committed or not. */
  static final class Row {
    final List<RowWrite> changes = new ArrayList<>(2);
  }

  private final IdentityHashMap<RowVersion, Row> rowOfVersion = new IdentityHashMap<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<RecordedTransaction> committed = new ArrayList<>();
  private int entries;

  public boolean isFull() {
    return entries > MAX_ENTRIES;
  }

  public void read(RecordedTransaction reader, PredicateRead reading) {
    if (admit(reader)) {
      reader.reads.add(reading);
    }
  }

  /** Takes back a read that has turned out not to count. */
  public void retract(RecordedTransaction reader, PredicateRead reading) {
    int position = reader.reads.lastIndexOf(reading);
    if (position >= 0) {
      reader.reads.remove(position);
    }
  }

  public void recheck(RecordedTransaction reader, PredicateRead.Recheck recheck) {
    if (admit(reader)) {
      reader.rechecks.add(recheck);
    }
  }

  public void write(RowWrite change) {
    if (!admit(change.writer())) {
      return;
    }
    Row row = rowOfVersion.get(change.before());
    if (row == null) {
      row = new Row();
      rows.add(row);
    }
    row.changes.add(change);
    if (change.before() != null) {
      rowOfVersion.put(change.before(), row);
    }
    if (change.after() != null) {
      rowOfVersion.put(change.after(), row);
    }
  }

  private boolean admit(RecordedTransaction recorded) {
    recorded.touchedData = true;
    entries += isFull() ? 0 : 1;
    return !isFull();
  }

  public void commit(RecordedTransaction recorded) {
    committed.add(recorded);
  }

  /** Those that read or wrote rows, in the order of their commits. */
  public List<RecordedTransaction> committed() {
    return committed.stream().filter(recorded -> recorded.touchedData).toList();
  }

  /** The table of a version that was written or replaced while the history had room. */
  public Optional<Table> tableOf(RowVersion version) {
    return Optional.ofNullable(rowOfVersion.get(version)).map(row -> row.changes.get(0).table());
  }

  /** One example for each pair of transactions, kind and basis. Empty if there is too much. */
  public Optional<List<Dependency>> dependencies() {
    long readings = committed.stream().mapToLong(each -> each.reads.size()).sum();
    return isFull() || readings * rows.size() > MAX_COMPARISONS
        ? Optional.empty()
        : Optional.of(new DependencyFinder(rows).among(committed));
  }
}
