package dev.isodiff.report.explain;

import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.reference.EngineEvent;
import dev.isodiff.reference.EngineState;
import dev.isodiff.reference.SnapshotBounds;
import dev.isodiff.reference.TransactionId;
import dev.isodiff.report.Text;
import dev.isodiff.report.explain.Grid.Cell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The grid of the sessions, and the grid that shows their snapshots against the transaction ids.
 */
final class SessionGrids {
  private static final int MOST_IDS = 10;

  private SessionGrids() {}

  static Grid sessions(EngineState state, List<String> sessions) {
    List<Grid.Row> rows = new ArrayList<>();
    for (String session : sessions) {
      Optional<EngineState.SessionState> standing =
          state.sessions().stream().filter(it -> it.session().equals(session)).findFirst();
      Optional<EngineState.OpenTransaction> open =
          standing.flatMap(EngineState.SessionState::transaction);
      String lacking = open.isPresent() ? "none yet" : "";
      String unkept =
          open.filter(it -> it.level().equals("read committed")).isPresent()
              ? "one for each statement"
              : lacking;
      List<Cell> cells =
          List.of(
              Cell.of(session),
              Cell.of(
                  standing.map(SessionGrids::state).orElse("idle"),
                  open.map(EngineState.OpenTransaction::level).orElse(""),
                  ""),
              open.flatMap(EngineState.OpenTransaction::id)
                  .map(id -> Cell.of(Long.toString(id.value()), "", "code"))
                  .orElse(Cell.of(lacking, "", "quiet")),
              open.flatMap(EngineState.OpenTransaction::snapshot)
                  .map(it -> Cell.of(it.text(), "", "code"))
                  .orElse(Cell.of(unkept, "", "quiet")));
      rows.add(Grid.Row.of(session, cells));
    }
    return new Grid(
        "sessions",
        "Sessions",
        "",
        Grid.headings("session", "state", "transaction id", "snapshot"),
        rows);
  }

  private static String state(EngineState.SessionState sessionState) {
    if (!sessionState.waitsFor().isEmpty()) {
      return "waits for " + Text.list(sessionState.waitsFor());
    }
    return switch (sessionState.status()) {
      case IDLE -> "idle";
      case IN_TRANSACTION -> "in a transaction";
      case IN_FAILED_TRANSACTION -> "in a failed transaction";
    };
  }

  /** The commit log, and below it each snapshot that is held or was used in this step. */
  static Grid xidLine(
      Explanation.ObservedStep observed, EngineState before, List<String> sessions) {
    EngineState state = observed.after();
    Map<String, EngineEvent.StatementStarted> snapshots = new HashMap<>();
    observed
        .events(EngineEvent.StatementStarted.class)
        .forEach(it -> snapshots.put(it.vxid().session(), it));
    Map<String, SnapshotBounds> shown = new TreeMap<>(Comparator.comparing(sessions::indexOf));
    snapshots.forEach((session, started) -> shown.put(session, started.snapshot()));
    for (EngineState.SessionState sessionState : state.sessions()) {
      sessionState
          .transaction()
          .flatMap(EngineState.OpenTransaction::snapshot)
          .ifPresent(it -> shown.put(sessionState.session(), it));
    }
    List<TransactionId> ids =
        state.ids().stream()
            .filter(id -> id.isRunning() || id.value() >= state.nextId() - MOST_IDS)
            .toList();
    ids = ids.subList(Math.max(0, ids.size() - 2 * MOST_IDS), ids.size());

    List<Cell> headings = new ArrayList<>(List.of(Cell.of("id")));
    List<Cell> log = new ArrayList<>(List.of(Cell.of("commit log")));
    for (TransactionId id : ids) {
      headings.add(Cell.of(Long.toString(id.value()), ExplainNames.owner(id), "code"));
      Cell cell = Cell.of(ExplainNames.state(id), "", lookOf(id));
      log.add(before.ids().contains(id) ? cell : cell.marked());
    }
    headings.add(Cell.of(Long.toString(state.nextId()), "next", "code"));
    log.add(Cell.of("unused", "", "future"));
    List<Grid.Row> rows = new ArrayList<>(List.of(Grid.Row.of("", log)));
    for (Map.Entry<String, SnapshotBounds> entry : shown.entrySet()) {
      EngineEvent.StatementStarted started = snapshots.get(entry.getKey());
      Grid.Row row = snapshotRow(entry.getKey(), entry.getValue(), ids, state.nextId());
      rows.add(started != null && !started.reused() ? row.aged(Grid.Age.NEW) : row);
    }
    return new Grid("ids", "The line of ids", "", headings, rows);
  }

  private static String lookOf(TransactionId id) {
    return switch (id.state()) {
      case IN_PROGRESS, SUB_COMMITTED -> "wait";
      case COMMITTED -> "good";
      case ABORTED -> "bad";
    };
  }

  private static Grid.Row snapshotRow(
      String session, SnapshotBounds snapshot, List<TransactionId> ids, long nextId) {
    List<Cell> cells =
        new ArrayList<>(List.of(Cell.of(session + "'s snapshot", snapshot.text(), "")));
    for (TransactionId id : ids) {
      String bound = bound(snapshot, id.value());
      boolean own =
          session.equals(id.session())
              && (id.isRunning() || !snapshot.countsAsEnded(id) || id.top() == snapshot.xmin());
      if (own) {
        cells.add(Cell.of("own", bound, "own"));
      } else if (snapshot.countsAsEnded(id)) {
        cells.add(Cell.of("past", bound, "past"));
      } else {
        cells.add(
            id.top() < snapshot.xmax()
                ? Cell.of("active", bound, "wait")
                : Cell.of("future", bound, "future"));
      }
    }
    cells.add(Cell.of("future", bound(snapshot, nextId), "future"));
    return Grid.Row.of(session, cells);
  }

  private static String bound(SnapshotBounds snapshot, long id) {
    if (id == snapshot.xmin()) {
      return id == snapshot.xmax() ? "xmin, xmax" : "xmin";
    }
    return id == snapshot.xmax() ? "xmax" : "";
  }
}
