package dev.isodiff.reference.history;

import dev.isodiff.reference.mvcc.Snapshot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the dependencies, by comparing every read with every row that was changed. */
final class DependencyFinder {
  private record Identity(
      RecordedTransaction from, RecordedTransaction to, Dependency.Kind kind, boolean item) {}

  /** For each row, its committed changes in order, merged into one for each transaction. */
  private final List<List<RowWrite>> rows = new ArrayList<>();

  private final Map<Identity, Dependency> found = new LinkedHashMap<>();

  DependencyFinder(List<ReadWriteHistory.Row> written) {
    for (ReadWriteHistory.Row row : written) {
      List<RowWrite> lasting = new ArrayList<>();
      for (RowWrite change :
          row.changes.stream().filter(each -> each.xid().isCommitted()).toList()) {
        int last = lasting.size() - 1;
        if (last >= 0 && lasting.get(last).writer().equals(change.writer())) {
          lasting.set(last, lasting.get(last).then(change));
        } else {
          lasting.add(change);
        }
      }
      if (!lasting.isEmpty()) {
        rows.add(lasting);
      }
    }
  }

  List<Dependency> among(List<RecordedTransaction> committed) {
    rows.forEach(this::addOverwrites);
    for (RecordedTransaction reader : committed) {
      for (PredicateRead reading : reader.reads) {
        List<PredicateRead.Recheck> detours =
            reader.rechecks.stream().filter(recheck -> recheck.amends(reading)).toList();
        for (List<RowWrite> row : rows) {
          if (row.get(0).table().heap().equals(reading.table().heap())) {
            viewsOf(row, reading, detours).forEach(view -> addReads(reader, reading, view, row));
          }
        }
      }
    }
    return List.copyOf(found.values());
  }

  private void addOverwrites(List<RowWrite> row) {
    for (int i = 1; i < row.size(); i++) {
      RowWrite earlier = row.get(i - 1);
      RowWrite later = row.get(i);
      add(
          new Dependency(
              earlier.writer(),
              earlier.step(),
              later.writer(),
              later.step(),
              Dependency.Kind.WRITE_WRITE,
              Dependency.Basis.ITEM,
              later));
    }
  }

  private static List<Snapshot> viewsOf(
      List<RowWrite> row, PredicateRead reading, List<PredicateRead.Recheck> detours) {
    for (PredicateRead.Recheck recheck : detours) {
      if (row.stream().anyMatch(change -> recheck.from().equals(change.before()))) {
        return recheck.alsoEarlier()
            ? List.of(reading.snapshot(), recheck.later())
            : List.of(recheck.later());
      }
    }
    return List.of(reading.snapshot());
  }

  /**
   * Adds the edges between one read and the changes to one row. Changes after the reader's own need
   * none, since the write-write edges already order them.
   */
  private void addReads(
      RecordedTransaction reader, PredicateRead reading, Snapshot view, List<RowWrite> row) {
    List<RowWrite> others = row.stream().takeWhile(each -> !each.writer().equals(reader)).toList();
    int seen = (int) others.stream().takeWhile(each -> !view.isActive(each.xid())).count();
    boolean wantsValues =
        reading.interest() == PredicateRead.Interest.VALUES || !reading.predicate().exact();
    for (int i = 0; i < others.size(); i++) {
      RowWrite change = others.get(i);
      boolean before = reading.predicate().matches(change.before());
      boolean after = reading.predicate().matches(change.after());
      boolean isItem = wantsValues && ((i == seen - 1 && after) || (i == seen && before));
      if (isItem || before != after) {
        Dependency.Basis basis =
            isItem
                ? Dependency.Basis.ITEM
                : after ? Dependency.Basis.ENTERED : Dependency.Basis.LEFT;
        RecordedTransaction writer = change.writer();
        add(
            i < seen
                ? new Dependency(
                    writer,
                    change.step(),
                    reader,
                    reading.step(),
                    Dependency.Kind.WRITE_READ,
                    basis,
                    change)
                : new Dependency(
                    reader,
                    reading.step(),
                    writer,
                    change.step(),
                    Dependency.Kind.READ_WRITE,
                    basis,
                    change));
      }
    }
  }

  private void add(Dependency edge) {
    boolean item = edge.basis() == Dependency.Basis.ITEM;
    found.putIfAbsent(new Identity(edge.from(), edge.to(), edge.kind(), item), edge);
  }
}
