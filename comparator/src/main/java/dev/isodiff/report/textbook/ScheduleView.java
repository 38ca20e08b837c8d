package dev.isodiff.report.textbook;

import dev.isodiff.analysis.schedule.ScheduleAnalysis;
import dev.isodiff.textbook.Operation;
import dev.isodiff.textbook.Operation.Commit;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.protocol.Protocol;
import java.util.List;

/**
 * The part of a schedule's page that needs no engine: its classification, and a walkthrough of each
 * protocol.
 */
public record ScheduleView(
    String schedule,
    List<OperationView> steps,
    ClassificationView classification,
    List<Walkthrough> walkthroughs) {
  /**
   * An operation as the head of a row.
   *
   * @param colour its transaction's place among the transactions
   */
  public record OperationView(int number, String operation, int colour, boolean implied) {}

  public static ScheduleView of(ScheduleAnalysis analysis) {
    Schedule schedule = analysis.schedule();
    return new ScheduleView(
        schedule.toString(),
        schedule.operations().stream().map(operation -> step(operation, schedule)).toList(),
        ClassificationView.of(schedule, analysis.classification()),
        analysis.protocols().stream().map(run -> Walkthrough.of(run, schedule)).toList());
  }

  private static OperationView step(Operation operation, Schedule schedule) {
    return new OperationView(
        operation.step(),
        operation.toString(),
        schedule.transactions().indexOf(operation.transaction()),
        operation instanceof Commit commit && commit.implied());
  }

  ScheduleColumn columnOf(Protocol protocol) {
    return walkthroughs.stream()
        .filter(walkthrough -> walkthrough.protocol() == protocol)
        .findFirst()
        .orElseThrow()
        .column();
  }
}
