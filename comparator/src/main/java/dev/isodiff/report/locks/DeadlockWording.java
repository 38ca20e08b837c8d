package dev.isodiff.report.locks;

import dev.isodiff.engine.TransactionState;
import dev.isodiff.lock.DeadlockCycle;
import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockWait;
import dev.isodiff.lock.SessionLock;
import dev.isodiff.report.Text;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * A deadlock in words.
 *
 * @param step the step whose statement failed
 * @param edges in the order of the cycle, so that the last closes it
 * @param remarks the rules of locking that it turns on, and what was not seen
 */
public record DeadlockWording(
    int step, List<Edge> edges, String outcome, List<String> remarks, boolean closed) {

  /** One session's wait for the next. */
  public record Edge(String waiter, List<String> blockers, OptionalInt step, String sentence) {
    /** {@code Step 5, A waits for B}. */
    public String heading() {
      String waits = waiter + " waits for " + Text.list(blockers);
      return step.isPresent() ? "Step " + step.getAsInt() + ", " + waits : waits;
    }
  }

  /** Each deadlock of the run, in the order of the steps that failed. */
  public static List<DeadlockWording> allIn(Trace.Ran trace) {
    return trace.allSteps().stream().flatMap(step -> of(trace, step).stream()).toList();
  }

  /** Empty unless the step failed with a deadlock that was looked at. */
  public static Optional<DeadlockWording> of(Trace.Ran trace, StepTrace step) {
    return step.locks()
        .deadlock()
        .map(
            cycle ->
                new DeadlockWording(
                    step.step(),
                    cycle.edges().stream().map(wait -> edge(trace, wait)).toList(),
                    outcome(cycle, trace, step),
                    remarks(cycle),
                    cycle.isClosed()));
  }

  /** As plain text, a sentence or two a line. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    edges.forEach(edge -> lines.add(edge.heading() + ": " + edge.sentence()));
    lines.add(outcome);
    lines.addAll(remarks);
    return lines;
  }

  private static Edge edge(Trace.Ran trace, LockWait wait) {
    return new Edge(
        wait.wanted().session(),
        wait.behind().stream().map(SessionLock::session).distinct().toList(),
        wait.wanted().sinceStep(),
        WaitWording.sentence(trace, wait));
  }

  private static String outcome(DeadlockCycle cycle, Trace.Ran trace, StepTrace step) {
    boolean rolledBack =
        !leavesOpen(step)
            && trace.allSteps().subList(0, step.step() - 1).stream()
                .filter(it -> it.session().equals(step.session()) && it.result().isPresent())
                .reduce((earlier, later) -> later)
                .filter(DeadlockWording::leavesOpen)
                .isPresent();
    return "%s: its %s of step %d fails%s."
        .formatted(
            (cycle.isClosed()
                    ? "That closes the cycle, and the server picks "
                    : "The server finds a deadlock, and picks ")
                + cycle.victim(),
            StatementName.of(step.sql()),
            step.step(),
            rolledBack ? ", and its transaction is rolled back" : "");
  }

  private static boolean leavesOpen(StepTrace step) {
    return step.outcome() instanceof Outcome.Finished end
        && end.transaction() == TransactionState.OPEN;
  }

  private static List<String> remarks(DeadlockCycle cycle) {
    List<String> remarks = new ArrayList<>();
    if (!cycle.isClosed()) {
      remarks.addAll(unseen(cycle));
    }
    if (cycle.edges().stream().filter(DeadlockWording::isInsertIntoHeldGap).count() > 1) {
      remarks.add(
          "Locks on a gap do not conflict with each other, so each session got its own. They only keep other sessions from inserting there.");
    }
    if (cycle.edges().stream()
        .filter(wait -> wait.wanted().kind() == LockKind.INSERT_INTENTION)
        .anyMatch(wait -> wait.behind().stream().anyMatch(it -> it.kind() == LockKind.NEXT_KEY))) {
      remarks.add(
          "A next-key lock covers a key and the gap before it, so that nothing new can appear there.");
    }
    if (cycle.edges().stream()
        .anyMatch(wait -> wait.wanted().target().index().isPresent() && isOnlyQueued(wait))) {
      remarks.add(
          "A request also waits for the requests ahead of it in the queue, even if those wait for its own session.");
    }
    if (behind(cycle)
        .anyMatch(lock -> lock.has(LockFact.TRIGGER) && IndexLockWording.isShared(lock))) {
      remarks.add(
          "A query that runs inside a write, as this trigger's does, can take shared locks on the rows and gaps that it reads.");
    }
    return remarks;
  }

  private static Stream<SessionLock> behind(DeadlockCycle cycle) {
    return cycle.edges().stream().flatMap(wait -> wait.behind().stream());
  }

  private static boolean isInsertIntoHeldGap(LockWait wait) {
    return wait.wanted().kind() == LockKind.INSERT_INTENTION && !isOnlyQueued(wait);
  }

  private static boolean isOnlyQueued(LockWait wait) {
    return wait.behind().stream().noneMatch(SessionLock::granted);
  }

  /** Says that the closing request is unknown, and gives the rule that such a cycle turns on. */
  private static List<String> unseen(DeadlockCycle cycle) {
    List<SessionLock> wanted = cycle.edges().stream().map(LockWait::wanted).toList();
    String lost = ", so the request that closed the cycle was not seen.";
    if (cycle.source() == DeadlockCycle.Source.OVERWRITTEN) {
      return List.of("Another deadlock on the server replaced its report of this one" + lost);
    }
    Optional<SessionLock> queued =
        wanted.stream().filter(lock -> lock.kind() == LockKind.METADATA).findFirst();
    if (queued.isPresent()) {
      String table = queued.get().target().table().orElse("the table");
      return List.of(
          ("While %1$s's request stands in the queue, a statement that needs a new metadata lock on %2$s"
                  + " has to queue behind it, even in a session that %1$s is waiting for. A write needs"
                  + " a new one if its transaction has so far only read %2$s.")
              .formatted(queued.get().session(), table),
          "The server keeps no report of a deadlock between metadata locks" + lost);
    }
    return List.of(
        wanted.stream().anyMatch(lock -> lock.kind() == LockKind.NAMED)
            ? "The server keeps no report of a deadlock between named locks" + lost
            : "The server's report of this deadlock could not be read" + lost);
  }
}
