package dev.isodiff.report.explain;

import static java.util.stream.Collectors.joining;

import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockState;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.SessionLock;
import dev.isodiff.report.locks.RowLockWording;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The locks that a server showed after a step, but for those that an index line draws. */
final class ServerLockGrid {
  private static final Set<LockKind> DRAWN =
      EnumSet.of(LockKind.RECORD, LockKind.GAP, LockKind.NEXT_KEY, LockKind.INSERT_INTENTION);

  private ServerLockGrid() {}

  static List<String> sessionsOf(Trace.Ran trace) {
    return trace.allSteps().stream().map(StepTrace::session).distinct().toList();
  }

  static Grid of(LockState state) {
    List<Grid.Row> rows = new ArrayList<>();
    for (SessionLock lock : state.locks()) {
      if (!DRAWN.contains(lock.kind()) || state.indexes().isEmpty()) {
        String step =
            lock.sinceStep().isPresent() ? Integer.toString(lock.sinceStep().getAsInt()) : "";
        List<String> texts =
            List.of(
                lock.session(),
                lock.granted() ? "holds" : "waits for",
                object(lock),
                mode(lock),
                step);
        rows.add(Grid.Row.of(texts.toString(), texts.stream().map(Grid.Cell::of).toList()));
      }
    }
    return new Grid(
        "locks", "Locks", "", Grid.headings("Session", "", "Object", "Mode", "Since step"), rows);
  }

  private static String object(SessionLock lock) {
    LockTarget target = lock.target();
    if (lock.has(LockFact.MORE_ROWS)) {
      return lock.fact(LockFact.MORE_ROWS).orElseThrow()
          + " more row locks in "
          + target.table().orElse("a table");
    }
    if ((lock.kind() == LockKind.ROW || lock.kind() == LockKind.FOREIGN_KEY)
        && target.key().isPresent()) {
      return RowLockWording.rowName(lock);
    }
    String name =
        Stream.of(target.key(), target.index(), target.table())
            .flatMap(Optional::stream)
            .collect(joining(" of "));
    String kind = lock.kind().id().replace('-', ' ');
    return (kind + (lock.kind() == LockKind.METADATA ? " of " : " ") + name).strip();
  }

  /** A row lock is told by its strength, since its own mode is that of a transaction id. */
  private static String mode(SessionLock lock) {
    List<String> ofRow =
        Stream.of(LockFact.ROW_LOCK, LockFact.ROW_CHANGE)
            .flatMap(fact -> lock.fact(fact).stream())
            .toList();
    return ofRow.isEmpty() ? lock.mode().orElse("") : String.join(", ", ofRow);
  }
}
