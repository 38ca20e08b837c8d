package dev.isodiff.report.textbook;

import static java.util.stream.Collectors.joining;

import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.protocol.Phenomenon;
import dev.isodiff.textbook.protocol.Play;
import dev.isodiff.textbook.protocol.Protocol;
import java.util.List;

/**
 * One protocol's play, step by step.
 *
 * @param memory what the protocol keeps between steps, as a heading
 * @param result the schedule that results
 * @param phenomena those of the standard's three that the reads show, in words
 */
public record Walkthrough(
    Protocol protocol,
    String rule,
    String memory,
    List<Turn> turns,
    String result,
    String phenomena,
    Lane lane) {

  /** What followed from asking for one operation, and what the protocol remembers afterwards. */
  public record Turn(List<Remark> events, List<Remark> state) {}

  static Walkthrough of(Protocol protocol, Schedule schedule) {
    Play play = protocol.play(schedule);
    Narration narration = new Narration(schedule);
    boolean timestamps = protocol == Protocol.TIMESTAMP;
    return new Walkthrough(
        protocol,
        Words.rule(protocol) + (usesAge(protocol) ? ages(schedule, timestamps) : ""),
        timestamps ? "Timestamps afterwards" : "Locks and waits afterwards",
        play.turns().stream()
            .map(
                turn ->
                    new Turn(
                        turn.events().stream().map(narration::sentence).toList(),
                        narration.state(turn.state())))
            .toList(),
        play.result().toString(),
        Phenomenon.in(play).stream().map(Words::name).collect(joining(", ")),
        narration.lane(play));
  }

  private static boolean usesAge(Protocol protocol) {
    return List.of(Protocol.WAIT_DIE, Protocol.WOUND_WAIT, Protocol.TIMESTAMP).contains(protocol);
  }

  private static String ages(Schedule schedule, boolean asTimestamps) {
    if (!asTimestamps) {
      return " From oldest to youngest: " + Words.order(schedule.transactions()) + ".";
    }
    return schedule.transactions().stream()
        .map(each -> Words.transaction(each) + " has " + schedule.timestamp(each))
        .collect(
            joining(
                ", ", " A transaction's timestamp is the position of its first operation: ", "."));
  }
}
