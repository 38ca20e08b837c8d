package dev.isodiff.reference.history;

import dev.isodiff.reference.mvcc.Snapshot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Holds every read against every row that was changed. */
final class Derivation {
  private record Identity(Participant from, Participant to, Dependency.Kind kind, boolean item) {}

  /** For each row, one change for each transaction whose work on it has lasted. */
  private final List<List<Change>> rows = new ArrayList<>();

  private final Map<Identity, Dependency> found = new LinkedHashMap<>();

  Derivation(List<History.Row> written) {
    for (History.Row row : written) {
      List<Change> lasting = new ArrayList<>();
      for (Change change : row.changes.stream().filter(each -> each.xid().isCommitted()).toList()) {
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

  List<Dependency> among(List<Participant> committed) {
    rows.forEach(this::addOverwrites);
    for (Participant reader : committed) {
      for (Reading reading : reader.readings) {
        List<Reading.Detour> detours =
            reader.detours.stream().filter(detour -> detour.leaves(reading)).toList();
        for (List<Change> row : rows) {
          if (row.get(0).table().heap().equals(reading.table().heap())) {
            viewsOf(row, reading, detours).forEach(view -> addReads(reader, reading, view, row));
          }
        }
      }
    }
    return List.copyOf(found.values());
  }

  private void addOverwrites(List<Change> row) {
    for (int i = 1; i < row.size(); i++) {
      Change earlier = row.get(i - 1);
      Change later = row.get(i);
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
      List<Change> row, Reading reading, List<Reading.Detour> detours) {
    for (Reading.Detour detour : detours) {
      if (row.stream().anyMatch(change -> detour.from().equals(change.before()))) {
        return detour.alsoEarlier()
            ? List.of(reading.snapshot(), detour.later())
            : List.of(detour.later());
      }
    }
    return List.of(reading.snapshot());
  }

  /** Changes after the reader's own follow from the order of the writes. */
  private void addReads(Participant reader, Reading reading, Snapshot view, List<Change> row) {
    List<Change> others = row.stream().takeWhile(each -> !each.writer().equals(reader)).toList();
    int seen = (int) others.stream().takeWhile(each -> !view.isActive(each.xid())).count();
    boolean wantsValues = reading.interest() == Reading.Interest.VALUES || !reading.test().exact();
    for (int i = 0; i < others.size(); i++) {
      Change change = others.get(i);
      boolean before = reading.test().admits(change.before());
      boolean after = reading.test().admits(change.after());
      boolean isItem = wantsValues && ((i == seen - 1 && after) || (i == seen && before));
      if (isItem || before != after) {
        Dependency.Basis basis =
            isItem
                ? Dependency.Basis.ITEM
                : after ? Dependency.Basis.ENTERED : Dependency.Basis.LEFT;
        Participant writer = change.writer();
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
