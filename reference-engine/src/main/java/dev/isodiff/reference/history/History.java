package dev.isodiff.reference.history;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.mvcc.RowVersion;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/** The reads and writes of one database, up to a size beyond which it gives up. */
public final class History {
  private static final int MOST_ENTRIES = 50_000;
  private static final long MOST_COMPARISONS = 2_000_000;

  /** The changes to one row, oldest first, whether they came to be committed or not. */
  static final class Row {
    final List<Change> changes = new ArrayList<>(2);
  }

  private final IdentityHashMap<RowVersion, Row> rowOfVersion = new IdentityHashMap<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Participant> committed = new ArrayList<>();
  private int entries;

  public boolean isFull() {
    return entries > MOST_ENTRIES;
  }

  public void read(Participant reader, Reading reading) {
    if (admit(reader)) {
      reader.readings.add(reading);
    }
  }

  /** Takes back a reading that has turned out not to count. */
  public void retract(Participant reader, Reading reading) {
    int position = reader.readings.lastIndexOf(reading);
    if (position >= 0) {
      reader.readings.remove(position);
    }
  }

  public void follow(Participant reader, Reading.Detour detour) {
    if (admit(reader)) {
      reader.detours.add(detour);
    }
  }

  public void write(Change change) {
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

  private boolean admit(Participant participant) {
    participant.touchedData = true;
    entries += isFull() ? 0 : 1;
    return !isFull();
  }

  public void commit(Participant participant) {
    committed.add(participant);
  }

  /** Those that read or wrote rows, in the order of their commits. */
  public List<Participant> committed() {
    return committed.stream().filter(participant -> participant.touchedData).toList();
  }

  /** The table of a version that was written or replaced while the history had room. */
  public Optional<Table> tableOf(RowVersion version) {
    return Optional.ofNullable(rowOfVersion.get(version)).map(row -> row.changes.get(0).table());
  }

  /** One example for each pair of transactions, kind and basis. Empty if there is too much. */
  public Optional<List<Dependency>> dependencies() {
    long readings = committed.stream().mapToLong(each -> each.readings.size()).sum();
    return isFull() || readings * rows.size() > MOST_COMPARISONS
        ? Optional.empty()
        : Optional.of(new Derivation(rows).among(committed));
  }
}
