package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.Operation;
import dev.isodiff.textbook.Operation.Abort;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.VersionStore;
import dev.isodiff.textbook.VersionStore.ItemVersion;
import dev.isodiff.textbook.protocol.ProtocolTrace.TraceStep;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What all protocols share: waiting, queueing, running and aborting. An instance simulates one
 * schedule once.
 */
abstract class Scheduler {
  final Schedule schedule;
  final VersionStore versions;

  /** By transaction, in the order in which the waits began. */
  private final Map<Integer, ProtocolEvent.Waits> waits = new LinkedHashMap<>();

  private final List<Operation> queued = new ArrayList<>();
  private final Set<Integer> aborted = new HashSet<>();
  private final List<ProtocolEvent> events = new ArrayList<>();

  Scheduler(Schedule schedule) {
    this.schedule = schedule;
    versions = new VersionStore(schedule);
  }

  /** Decides on an operation, by calling {@link #run}, {@link #delay} or {@link #abort}. */
  abstract void attempt(Operation operation);

  /** Called once a transaction has ended, in the course of that operation. */
  abstract void ended(int transaction, boolean committed, Operation operation);

  abstract ProtocolState state();

  final List<TraceStep> simulate() {
    List<TraceStep> steps = new ArrayList<>();
    for (Operation operation : schedule.operations()) {
      if (aborted.contains(operation.transaction())) {
        note(new ProtocolEvent.Dropped(operation));
      } else if (waits.containsKey(operation.transaction())) {
        queued.add(operation);
        note(new ProtocolEvent.Queued(operation));
      } else {
        attempt(operation);
        settle();
      }
      steps.add(new TraceStep(operation, List.copyOf(events), state()));
      events.clear();
    }
    return steps;
  }

  private void settle() {
    while (true) {
      retryWaiters();
      Optional<Operation> next =
          queued.stream().filter(late -> !waits.containsKey(late.transaction())).findFirst();
      if (next.isEmpty()) {
        return;
      }
      queued.remove(next.get());
      attempt(next.get());
    }
  }

  /**
   * Waiters try again after a grant too, not only after a release: a reader that joins the holders
   * may be one that wait-die or wound-wait forbids them to wait for.
   */
  private void retryWaiters() {
    List<ProtocolEvent.Waits> waiters = List.copyOf(waits.values());
    int next = 0;
    while (next < waiters.size()) {
      int eventsBefore = events.size();
      attempt(waiters.get(next++).operation());
      if (events.subList(eventsBefore, events.size()).stream()
          .anyMatch(event -> !(event instanceof ProtocolEvent.Waits))) {
        waiters = List.copyOf(waits.values());
        next = 0;
      }
    }
  }

  final void note(ProtocolEvent event) {
    events.add(event);
  }

  final Collection<ProtocolEvent.Waits> waits() {
    return waits.values();
  }

  final Optional<ProtocolEvent.Waits> waitOf(int transaction) {
    return Optional.ofNullable(waits.get(transaction));
  }

  final void run(Operation operation) {
    int transaction = operation.transaction();
    waits.remove(transaction);
    List<ItemVersion> seen = List.of();
    if (operation instanceof Access access) {
      if (access.writes()) {
        versions.write(access);
      } else {
        seen = versions.read(access.item());
      }
    }
    note(new ProtocolEvent.Executed(operation, seen));
    if (!(operation instanceof Access)) {
      end(transaction, !(operation instanceof Abort), operation);
    }
  }

  final void delay(Operation operation, List<Integer> blockers, Optional<ItemLock> lock) {
    ProtocolEvent.Waits wait = new ProtocolEvent.Waits(operation, blockers, lock);
    if (isNewWait(operation.transaction(), blockers, lock)) {
      note(wait);
    }
    waits.put(operation.transaction(), wait);
  }

  /** False if the transaction already waits for that lock and all those blockers. */
  final boolean isNewWait(int transaction, List<Integer> blockers, Optional<ItemLock> lock) {
    ProtocolEvent.Waits before = waits.get(transaction);
    return before == null
        || !before.lock().equals(lock)
        || !before.blockers().containsAll(blockers);
  }

  final void abort(int victim, AbortCause cause, Operation operation) {
    if (!aborted.add(victim)) {
      return;
    }
    note(new ProtocolEvent.Aborted(operation, victim, cause));
    ProtocolEvent.Waits wait = waits.remove(victim);
    if (wait != null && !wait.operation().equals(operation)) {
      note(new ProtocolEvent.Dropped(wait.operation()));
    }
    queued.stream()
        .filter(late -> late.transaction() == victim)
        .forEach(late -> note(new ProtocolEvent.Dropped(late)));
    queued.removeIf(late -> late.transaction() == victim);
    end(victim, false, operation);
  }

  private void end(int transaction, boolean committed, Operation operation) {
    if (!committed) {
      aborted.add(transaction);
      versions.undo(transaction);
    }
    ended(transaction, committed, operation);
  }

  final boolean isOlder(int one, int other) {
    return schedule.timestamp(one) < schedule.timestamp(other);
  }
}
