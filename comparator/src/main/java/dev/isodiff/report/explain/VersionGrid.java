package dev.isodiff.report.explain;

import dev.isodiff.reference.EngineState;
import dev.isodiff.reference.StoredVersion;
import dev.isodiff.reference.TransactionId;
import dev.isodiff.report.Text;
import dev.isodiff.report.explain.Grid.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table's row versions with their headers. */
final class VersionGrid {
  private static final int LONGEST_HEADING = 40;

  private VersionGrid() {}

  static List<Grid> of(EngineState now, EngineState before) {
    List<Grid> grids = new ArrayList<>();
    Map<String, Grid.Row> earlier = new HashMap<>();
    before
        .tables()
        .forEach(
            table -> table.versions().forEach(it -> earlier.put(key(table, it), row(table, it))));
    Set<String> names = new HashSet<>();
    for (EngineState.TableHeap table : now.tables()) {
      String title =
          "Row versions of "
              + table.name()
              + (names.add(table.name()) ? "" : ", in its new, uncommitted storage");
      grids.add(grid(title, table, earlier));
    }
    return grids;
  }

  private static Grid grid(
      String title, EngineState.TableHeap table, Map<String, Grid.Row> earlier) {
    List<Grid.Row> rows = new ArrayList<>();
    for (StoredVersion version : table.versions()) {
      Grid.Row row = row(table, version);
      Grid.Row old = earlier.get(row.key());
      if (table.added().contains(version.ctid())) {
        rows.add(row.aged(Grid.Age.NEW));
      } else {
        // Of a large table, a version comes into view when its xmax is set.
        rows.add(row.since(old != null ? old : row(table, untouched(version))));
      }
    }
    table.removed().forEach(version -> rows.add(row(table, version).aged(Grid.Age.GONE)));
    return new Grid(
        "versions",
        title,
        table.stored() == 0
            ? "It stores none."
            : ExplainNames.omissionNote(table.versions().size(), table.stored(), "changed last"),
        Grid.headings(
            "ctid",
            Text.abridged(String.join(", ", table.columns()), LONGEST_HEADING),
            "xmin",
            "xmax",
            "cmin",
            "cmax",
            "next",
            "state"),
        rows);
  }

  private static StoredVersion untouched(StoredVersion it) {
    return new StoredVersion(
        it.ctid(),
        it.values(),
        it.xmin(),
        List.of(),
        0,
        it.cmin(),
        OptionalInt.empty(),
        it.ctid(),
        it.frozen(),
        it.heapOnly());
  }

  private static String key(EngineState.TableHeap table, StoredVersion version) {
    return table.name() + version.ctid() + version.xmin().value();
  }

  private static Grid.Row row(EngineState.TableHeap table, StoredVersion version) {
    boolean dead =
        version.xmin().state() == TransactionId.State.ABORTED
            || hasDeleter(version, id -> id.state() == TransactionId.State.COMMITTED);
    List<Cell> cells =
        List.of(
            Cell.of(version.ctid(), "", "code"),
            Cell.of(ExplainNames.row(version.values()), "", "code"),
            Cell.of(Long.toString(version.xmin().value()), ownerAndState(version.xmin()), "code"),
            xmax(version),
            Cell.of(Integer.toString(version.cmin()), "", "code"),
            Cell.of(
                version.cmax().isPresent() ? Integer.toString(version.cmax().getAsInt()) : "",
                "",
                "code"),
            Cell.of(version.hasSuccessor() ? version.next() : "", "", "code"),
            Cell.of(dead ? "dead" : state(version), flags(version), ""));
    return new Grid.Row(key(table, version), cells, Grid.Age.KEPT, dead);
  }

  private static boolean hasDeleter(StoredVersion version, Predicate<TransactionId> test) {
    return version.deleter().filter(test).isPresent();
  }

  private static String state(StoredVersion version) {
    if (hasDeleter(version, TransactionId::isRunning)) {
      return version.hasSuccessor() ? "being replaced" : "being deleted";
    }
    return version.xmin().isRunning() ? "uncommitted" : "live";
  }

  private static String flags(StoredVersion version) {
    return Stream.of(version.frozen() ? "frozen" : "", version.heapOnly() ? "heap-only" : "")
        .filter(flag -> !flag.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private static String ownerAndState(TransactionId id) {
    return id.value() == 0 ? "taken back" : ExplainNames.owner(id) + ", " + ExplainNames.state(id);
  }

  private static Cell xmax(StoredVersion version) {
    if (version.xmax().isEmpty()) {
      return Cell.of("0", "", "code");
    }
    if (version.multiXact() == 0) {
      StoredVersion.Holder only = version.xmax().get(0);
      return Cell.of(Long.toString(only.id().value()), holder(only), "code");
    }
    String members =
        version.xmax().stream()
            .map(it -> it.id().value() + ": " + holder(it))
            .collect(Collectors.joining("; "));
    return Cell.of("multi " + version.multiXact(), members, "code");
  }

  private static String holder(StoredVersion.Holder holder) {
    return ownerAndState(holder.id()) + (holder.writes() ? "" : ", lock only: " + holder.lock());
  }
}
