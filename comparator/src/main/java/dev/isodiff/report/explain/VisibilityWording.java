package dev.isodiff.report.explain;

import dev.isodiff.reference.EngineEvent;
import dev.isodiff.reference.SnapshotBounds;
import dev.isodiff.reference.StoredVersion;
import dev.isodiff.reference.TransactionId;
import dev.isodiff.report.Text;
import dev.isodiff.report.explain.Grid.Cell;
import java.util.ArrayList;
import java.util.List;

/** Why a version is or is not visible, in a sentence with the actual ids. */
final class VisibilityWording {
  private VisibilityWording() {}

  static String why(EngineEvent.VisibilityCheck check, SnapshotBounds snapshot) {
    StoredVersion version = check.version();
    String creator = ExplainNames.id(version.xmin());
    String deleter = version.deleter().map(ExplainNames::id).orElse("");
    String deleted = version.hasSuccessor() ? "replaced" : "deleted";
    boolean visible = check.visible();
    return switch (check.rule()) {
      case 1 ->
          version.xmin().value() == 0
              ? "The statement that inserted it took it back."
              : "Its creator, " + creator + ", aborted.";
      case 2 ->
          visible
              ? "This transaction created it, as %s, and has not deleted it."
                  .formatted(version.xmin().value())
              : "This very statement created it, as %s, and does not see its own work."
                  .formatted(version.xmin().value());
      case 3 ->
          visible
              ? "This transaction created it, as %s, and only this very statement has %s it."
                  .formatted(version.xmin().value(), deleted)
              : "This transaction created it, as %s, and has %s it again."
                  .formatted(version.xmin().value(), deleted);
      case 4 -> "Its creator, " + creator + ", is still in progress.";
      case 5 ->
          "Its creator, %s, has committed, but %s."
              .formatted(creator, tooLate(version.xmin(), snapshot));
      case 6 ->
          (version.frozen()
                  ? "It is frozen"
                  : "Its creator, " + creator + ", committed before the snapshot")
              + ", and "
              + undeleted(version)
              + ".";
      case 7 ->
          visible
              ? "Only this very statement has %s it, as %s.".formatted(deleted, deleter)
              : "This transaction has %s it, as %s.".formatted(deleted, deleter);
      case 8 -> "%s has %s it, but is still in progress.".formatted(deleter, deleted);
      case 9 ->
          "%s has %s it and committed, but %s."
              .formatted(deleter, deleted, tooLate(version.deleter().orElseThrow(), snapshot));
      case 10 -> "%s %s it, and committed before the snapshot.".formatted(deleter, deleted);
      default -> throw new IllegalArgumentException("there is no rule " + check.rule());
    };
  }

  private static String tooLate(TransactionId id, SnapshotBounds snapshot) {
    return snapshot.active().contains(id.top())
        ? "the snapshot lists %d as active".formatted(id.top())
        : "after the snapshot: %d is not below its xmax, %d".formatted(id.top(), snapshot.xmax());
  }

  private static String undeleted(StoredVersion version) {
    if (version.deleter().isPresent()) {
      return "its deleter, " + ExplainNames.id(version.deleter().get()) + ", aborted";
    }
    List<String> lockers =
        version.xmax().stream().map(holder -> ExplainNames.id(holder.id())).toList();
    return lockers.isEmpty() ? "nobody has deleted it" : Text.list(lockers) + " only locked it";
  }

  static Grid grid(EngineEvent.TableRead read) {
    List<Grid.Row> rows = new ArrayList<>();
    for (EngineEvent.VisibilityCheck check : read.checks()) {
      StoredVersion version = check.version();
      List<Cell> cells =
          List.of(
              Cell.of(version.ctid(), "", "code"),
              Cell.of(ExplainNames.row(version.values()), "", "code"),
              check.visible() ? Cell.of("yes", "", "good") : Cell.of("no", "", "bad"),
              Cell.of(Integer.toString(check.rule())),
              Cell.of(why(check, read.snapshot()), "", "prose"));
      rows.add(Grid.Row.of(version.ctid(), cells));
    }
    String reader =
        switch (read.reader()) {
          case STATEMENT -> read.vxid().session();
          case FUNCTION -> "a function of " + read.vxid().session();
          case FOREIGN_KEY -> "a foreign-key check of " + read.vxid().session();
        };
    return new Grid(
        "visibility",
        "What %s sees of %s through snapshot %s"
            .formatted(reader, read.table(), read.snapshot().text()),
        rows.isEmpty()
            ? "The table has no row versions."
            : ExplainNames.omissionNote(rows.size(), read.stored(), "that matter most"),
        Grid.headings("ctid", "row", "visible", "rule", "why"),
        rows);
  }
}
