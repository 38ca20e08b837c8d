package dev.isodiff.report.textbook;

import static dev.isodiff.report.textbook.Vocabulary.transaction;
import static dev.isodiff.report.textbook.Vocabulary.transactions;

import dev.isodiff.report.textbook.Remark.Kind;
import dev.isodiff.textbook.Operation;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.Versions.Version;
import dev.isodiff.textbook.protocol.Cause;
import dev.isodiff.textbook.protocol.Event;
import dev.isodiff.textbook.protocol.Lock;
import dev.isodiff.textbook.protocol.Play;
import dev.isodiff.textbook.protocol.State;
import dev.isodiff.textbook.theory.PrecedenceGraph;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts a protocol's events into words: whole sentences, or a few words for a lane. */
final class Narration {
  private final Schedule schedule;

  Narration(Schedule schedule) {
    this.schedule = schedule;
  }

  Remark sentence(Event event) {
    Operation operation = event.operation();
    if (event instanceof Event.Locked locked) {
      String length = locked.brief() ? " for this read only." : ".";
      return new Remark(
          transaction(operation.transaction()) + " gets " + locked.lock() + length, Kind.ROUTINE);
    }
    if (event instanceof Event.Ran ran) {
      return new Remark(operation + " " + outcome(ran) + ".", Kind.RESULT);
    }
    if (event instanceof Event.Waits waits) {
      String why =
          waits.lock().map(lock -> " to get " + lock).orElse(", having read uncommitted data");
      return new Remark(
          operation + " waits for " + transactions(waits.blockers()) + why + ".", Kind.WAIT);
    }
    if (event instanceof Event.Queued) {
      return new Remark(
          operation + " is queued, since " + transaction(operation.transaction()) + " is waiting.",
          Kind.WAIT);
    }
    if (event instanceof Event.Aborted aborted) {
      return new Remark(
          transaction(aborted.victim()) + " aborts: " + reason(aborted) + ".", Kind.ABORT);
    }
    return new Remark(operation + " is not run.", Kind.ROUTINE);
  }

  private String reason(Event.Aborted aborted) {
    Cause cause = aborted.cause();
    if (cause instanceof Cause.Deadlock deadlock) {
      return "its wait for %s would close the cycle %s"
          .formatted(deadlock.requests().get(0), Vocabulary.cycle(deadlock.cycle()));
    }
    if (cause instanceof Cause.Died died) {
      return "to get %s it would have to wait for the older %s"
          .formatted(died.lock(), transaction(died.holder()));
    }
    if (cause instanceof Cause.Wounded wounded) {
      return "it is in the way of the older %s, which wants %s"
          .formatted(transaction(wounded.lock().transaction()), wounded.lock());
    }
    if (cause instanceof Cause.TooLate late) {
      return "%s, with timestamp %s, comes after %s, with timestamp %s"
          .formatted(
              aborted.operation(),
              schedule.timestamp(aborted.victim()),
              late.younger(),
              schedule.timestamp(late.younger().transaction()));
    }
    return "it read from " + ((Cause.Cascade) cause).write() + ", which is undone";
  }

  private static String briefReason(Cause cause) {
    if (cause instanceof Cause.Deadlock) {
      return "deadlock";
    }
    if (cause instanceof Cause.Died died) {
      return "younger than " + transaction(died.holder());
    }
    if (cause instanceof Cause.Wounded wounded) {
      return "wounded by " + transaction(wounded.lock().transaction());
    }
    return cause instanceof Cause.TooLate ? "too late" : "cascade";
  }

  private String outcome(Event.Ran ran) {
    return isRead(ran.operation())
        ? Vocabulary.reads(ran.seen().stream().map(this::row).toList())
        : Vocabulary.verb(ran.operation());
  }

  private String row(Version version) {
    return version.item()
        + "="
        + version.write().map(schedule::valueOf).orElse(Schedule.INITIAL_VALUE);
  }

  private static boolean isRead(Operation operation) {
    return operation instanceof Access access && !access.writes();
  }

  /** A line for each item, then a line for each edge of the waits-for graph. */
  List<Remark> state(State state) {
    if (state instanceof State.Timestamps timestamps) {
      return timestamps.items().stream()
          .map(
              item ->
                  item.item() + ": read " + stamp(item.read()) + ", write " + stamp(item.write()))
          .map(line -> new Remark(line, Kind.RESULT))
          .toList();
    }
    State.Locks locks = (State.Locks) state;
    Map<String, String> holders = new LinkedHashMap<>();
    for (Lock lock : locks.held()) {
      holders.merge(
          lock.item().toString(),
          lock.mode() + " by " + transaction(lock.transaction()),
          (earlier, next) -> earlier + ", " + next);
    }
    return Stream.concat(
            holders.entrySet().stream()
                .map(item -> new Remark(item.getKey() + ": " + item.getValue(), Kind.RESULT)),
            locks.waiting().stream().map(Narration::request))
        .toList();
  }

  private static Remark request(State.Request request) {
    return new Remark(
        "%s waits for %s: %s"
            .formatted(
                transaction(request.lock().transaction()),
                Vocabulary.order(request.blockers()),
                request.lock()),
        Kind.WAIT);
  }

  private String stamp(Optional<Access> access) {
    return access
        .map(Access::transaction)
        .map(number -> schedule.timestamp(number) + " (" + transaction(number) + ")")
        .orElse("0");
  }

  Lane lane(Play play) {
    Lane.Builder lane = new Lane.Builder(schedule, /* engine= */ false);
    Map<Integer, Integer> waitingSince = new HashMap<>();
    for (Play.Turn turn : play.turns()) {
      int step = turn.operation().step();
      for (Event event : turn.events()) {
        tell(lane, step, event);
        int subject =
            event instanceof Event.Aborted aborted
                ? aborted.victim()
                : event.operation().transaction();
        if (event instanceof Event.Waits) {
          waitingSince.putIfAbsent(subject, step);
        } else if (event instanceof Event.Ran || event instanceof Event.Aborted) {
          Optional.ofNullable(waitingSince.remove(subject))
              .ifPresent(since -> lane.waited(subject, since, step));
        }
      }
    }
    Answer serializable = Answer.of(new PrecedenceGraph(play.result()).serialOrder().isPresent());
    return lane.build(Vocabulary.name(play.protocol()), serializable);
  }

  private void tell(Lane.Builder lane, int step, Event event) {
    Operation operation = event.operation();
    if (event instanceof Event.Ran ran) {
      lane.say(step, operation, outcome(ran), isRead(operation) ? Kind.RESULT : Kind.ROUTINE);
    } else if (event instanceof Event.Waits waits) {
      lane.say(step, operation, "waits for " + transactions(waits.blockers()), Kind.WAIT);
    } else if (event instanceof Event.Queued) {
      lane.say(step, operation, "queued", Kind.WAIT);
    } else if (event instanceof Event.Aborted aborted) {
      lane.abort(step, operation, aborted.victim(), briefReason(aborted.cause()));
    } else if (event instanceof Event.Dropped && operation.step() == step) {
      lane.say(step, operation, "not run", Kind.ROUTINE);
    }
  }
}
