package dev.isodiff.report.textbook;

import static dev.isodiff.report.textbook.TextbookNames.at;
import static dev.isodiff.report.textbook.TextbookNames.transaction;

import dev.isodiff.textbook.Operation;
import dev.isodiff.textbook.Operation.Commit;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.theory.Classification;
import dev.isodiff.textbook.theory.Conflict;
import dev.isodiff.textbook.theory.PrecedenceGraph;
import dev.isodiff.textbook.theory.Recoverability;
import dev.isodiff.textbook.theory.ViewVerdict;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Whether the schedule belongs to a class, and why. */
public record ScheduleProperty(String property, Answer answer, String reason) {
  static List<ScheduleProperty> all(Schedule schedule, Classification classes) {
    Recoverability recovery = classes.recoverability();
    return List.of(
        conflictSerializable(classes.graph()),
        viewSerializable(classes.view()),
        unless(
            "Recoverable",
            recovery.unrecoverable(),
            "No transaction commits before those that it read from.",
            read -> earlyCommit(read, schedule)),
        unless(
            "Free of cascading aborts",
            recovery.cascading(),
            "No transaction reads another's uncommitted write.",
            ScheduleProperty::tooSoon),
        unless(
            "Strict",
            recovery.notStrict(),
            "No transaction reads or overwrites another's uncommitted write.",
            ScheduleProperty::tooSoon));
  }

  private static ScheduleProperty conflictSerializable(PrecedenceGraph graph) {
    Optional<List<Integer>> cycle = graph.cycle();
    return new ScheduleProperty(
        "Conflict-serializable",
        Answer.of(cycle.isEmpty()),
        cycle
            .map(found -> "The precedence graph has the cycle " + TextbookNames.cycle(found) + ".")
            .orElseGet(() -> equivalentTo(graph.serialOrder().orElseThrow())));
  }

  private static ScheduleProperty viewSerializable(ViewVerdict view) {
    String property = "View-serializable";
    if (view instanceof ViewVerdict.Equivalent equivalent) {
      return new ScheduleProperty(property, Answer.YES, equivalentTo(equivalent.order()));
    }
    return view instanceof ViewVerdict.NoOrder
        ? new ScheduleProperty(
            property, Answer.NO, "No serial order gives the same reads and last writes.")
        : new ScheduleProperty(
            property, Answer.UNKNOWN, "There are too many serial orders to try.");
  }

  private static String equivalentTo(List<Integer> order) {
    return order.isEmpty()
        ? "No transaction commits."
        : "It is equivalent to the serial order " + TextbookNames.order(order) + ".";
  }

  private static ScheduleProperty unless(
      String property, Optional<Conflict> breach, String rule, Function<Conflict, String> wording) {
    return new ScheduleProperty(
        property, Answer.of(breach.isEmpty()), breach.map(wording).orElse(rule));
  }

  private static String earlyCommit(Conflict read, Schedule schedule) {
    Operation writerEnd = schedule.end(read.first().transaction());
    boolean implied =
        schedule.end(read.second().transaction()) instanceof Commit commit && commit.implied();
    return "%s reads from %s, and %s commits %s.%s"
        .formatted(
            at(read.second()),
            read.first(),
            transaction(read.second().transaction()),
            writerEnd instanceof Commit
                ? "before " + transaction(writerEnd.transaction())
                : "although " + transaction(writerEnd.transaction()) + " aborts",
            implied ? " That commit is implied; write the commits out to choose otherwise." : "");
  }

  private static String tooSoon(Conflict met) {
    return "%s %s %s while %s has not committed."
        .formatted(
            at(met.second()),
            met.second().writes() ? "overwrites" : "reads from",
            met.first(),
            transaction(met.first().transaction()));
  }
}
