package dev.isodiff.report.textbook;

import static dev.isodiff.report.textbook.TextbookNames.transaction;
import static dev.isodiff.report.textbook.TextbookNames.transactions;

import dev.isodiff.analysis.schedule.ScheduleAnalysis.ProtocolRun;
import dev.isodiff.report.textbook.EventNote.Kind;
import dev.isodiff.textbook.Operation;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.VersionStore.ItemVersion;
import dev.isodiff.textbook.protocol.AbortCause;
import dev.isodiff.textbook.protocol.ItemLock;
import dev.isodiff.textbook.protocol.ProtocolEvent;
import dev.isodiff.textbook.protocol.ProtocolState;
import dev.isodiff.textbook.protocol.ProtocolTrace;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts a protocol's events into words: whole sentences, or a few words for a table's column. */
final class ProtocolWording {
  private final Schedule schedule;

  ProtocolWording(Schedule schedule) {
    this.schedule = schedule;
  }

  EventNote sentence(ProtocolEvent event) {
    Operation operation = event.operation();
    if (event instanceof ProtocolEvent.Locked locked) {
      String length = locked.brief() ? " for this read only." : ".";
      return new EventNote(
          transaction(operation.transaction()) + " gets " + locked.lock() + length, Kind.ROUTINE);
    }
    if (event instanceof ProtocolEvent.Executed ran) {
      return new EventNote(operation + " " + outcome(ran) + ".", Kind.RESULT);
    }
    if (event instanceof ProtocolEvent.Waits waits) {
      String why =
          waits.lock().map(lock -> " to get " + lock).orElse(", having read uncommitted data");
      return new EventNote(
          operation + " waits for " + transactions(waits.blockers()) + why + ".", Kind.WAIT);
    }
    if (event instanceof ProtocolEvent.Queued) {
      return new EventNote(
          operation + " is queued, since " + transaction(operation.transaction()) + " is waiting.",
          Kind.WAIT);
    }
    if (event instanceof ProtocolEvent.Aborted aborted) {
      return new EventNote(
          transaction(aborted.victim()) + " aborts: " + reason(aborted) + ".", Kind.ABORT);
    }
    return new EventNote(operation + " is not run.", Kind.ROUTINE);
  }

  private String reason(ProtocolEvent.Aborted aborted) {
    AbortCause cause = aborted.cause();
    if (cause instanceof AbortCause.Deadlock deadlock) {
      return "its wait for %s would close the cycle %s"
          .formatted(deadlock.requests().get(0), TextbookNames.cycle(deadlock.cycle()));
    }
    if (cause instanceof AbortCause.Died died) {
      return "to get %s it would have to wait for the older %s"
          .formatted(died.lock(), transaction(died.holder()));
    }
    if (cause instanceof AbortCause.Wounded wounded) {
      return "it is in the way of the older %s, which wants %s"
          .formatted(transaction(wounded.lock().transaction()), wounded.lock());
    }
    if (cause instanceof AbortCause.TooLate late) {
      return "%s, with timestamp %s, comes after %s, with timestamp %s"
          .formatted(
              aborted.operation(),
              schedule.timestamp(aborted.victim()),
              late.younger(),
              schedule.timestamp(late.younger().transaction()));
    }
    return "it read from " + ((AbortCause.Cascade) cause).write() + ", which is undone";
  }

  private static String briefReason(AbortCause cause) {
    if (cause instanceof AbortCause.Deadlock) {
      return "deadlock";
    }
    if (cause instanceof AbortCause.Died died) {
      return "younger than " + transaction(died.holder());
    }
    if (cause instanceof AbortCause.Wounded wounded) {
      return "wounded by " + transaction(wounded.lock().transaction());
    }
    return cause instanceof AbortCause.TooLate ? "too late" : "cascade";
  }

  private String outcome(ProtocolEvent.Executed ran) {
    return isRead(ran.operation())
        ? TextbookNames.reads(ran.seen().stream().map(this::row).toList())
        : TextbookNames.verb(ran.operation());
  }

  private String row(ItemVersion version) {
    return version.item()
        + "="
        + version.write().map(schedule::valueOf).orElse(Schedule.INITIAL_VALUE);
  }

  private static boolean isRead(Operation operation) {
    return operation instanceof Access access && !access.writes();
  }

  /** A line for each item, then a line for each edge of the waits-for graph. */
  List<EventNote> state(ProtocolState state) {
    if (state instanceof ProtocolState.ItemTimestamps timestamps) {
      return timestamps.items().stream()
          .map(
              item ->
                  item.item() + ": read " + stamp(item.read()) + ", write " + stamp(item.write()))
          .map(line -> new EventNote(line, Kind.RESULT))
          .toList();
    }
    ProtocolState.Locks locks = (ProtocolState.Locks) state;
    Map<String, String> holders = new LinkedHashMap<>();
    for (ItemLock lock : locks.held()) {
      holders.merge(
          lock.item().toString(),
          lock.mode() + " by " + transaction(lock.transaction()),
          (earlier, next) -> earlier + ", " + next);
    }
    return Stream.concat(
            holders.entrySet().stream()
                .map(item -> new EventNote(item.getKey() + ": " + item.getValue(), Kind.RESULT)),
            locks.waiting().stream().map(ProtocolWording::request))
        .toList();
  }

  private static EventNote request(ProtocolState.Request request) {
    return new EventNote(
        "%s waits for %s: %s"
            .formatted(
                transaction(request.lock().transaction()),
                TextbookNames.order(request.blockers()),
                request.lock()),
        Kind.WAIT);
  }

  private String stamp(Optional<Access> access) {
    return access
        .map(Access::transaction)
        .map(number -> schedule.timestamp(number) + " (" + transaction(number) + ")")
        .orElse("0");
  }

  ScheduleColumn column(ProtocolRun run) {
    ProtocolTrace trace = run.trace();
    ScheduleColumn.Builder column = new ScheduleColumn.Builder(schedule, /* engine= */ false);
    Map<Integer, Integer> waitingSince = new HashMap<>();
    for (ProtocolTrace.TraceStep traceStep : trace.steps()) {
      int step = traceStep.operation().step();
      for (ProtocolEvent event : traceStep.events()) {
        tell(column, step, event);
        int subject =
            event instanceof ProtocolEvent.Aborted aborted
                ? aborted.victim()
                : event.operation().transaction();
        if (event instanceof ProtocolEvent.Waits) {
          waitingSince.putIfAbsent(subject, step);
        } else if (event instanceof ProtocolEvent.Executed
            || event instanceof ProtocolEvent.Aborted) {
          Optional.ofNullable(waitingSince.remove(subject))
              .ifPresent(since -> column.waited(subject, since, step));
        }
      }
    }
    return column.build(TextbookNames.name(trace.protocol()), Answer.of(run.serializable()));
  }

  private void tell(ScheduleColumn.Builder column, int step, ProtocolEvent event) {
    Operation operation = event.operation();
    if (event instanceof ProtocolEvent.Executed ran) {
      column.say(step, operation, outcome(ran), isRead(operation) ? Kind.RESULT : Kind.ROUTINE);
    } else if (event instanceof ProtocolEvent.Waits waits) {
      column.say(step, operation, "waits for " + transactions(waits.blockers()), Kind.WAIT);
    } else if (event instanceof ProtocolEvent.Queued) {
      column.say(step, operation, "queued", Kind.WAIT);
    } else if (event instanceof ProtocolEvent.Aborted aborted) {
      column.abort(step, operation, aborted.victim(), briefReason(aborted.cause()));
    } else if (event instanceof ProtocolEvent.Dropped && operation.step() == step) {
      column.say(step, operation, "not run", Kind.ROUTINE);
    }
  }
}
