package dev.isodiff.analysis.schedule;

import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.protocol.Phenomenon;
import dev.isodiff.textbook.protocol.Protocol;
import dev.isodiff.textbook.protocol.ProtocolTrace;
import dev.isodiff.textbook.theory.Classification;
import dev.isodiff.textbook.theory.PrecedenceGraph;
import java.util.Arrays;
import java.util.List;

/**
 * All that can be found out about a schedule without an engine.
 *
 * @param protocols one for each {@link Protocol}, in their order
 */
public record ScheduleAnalysis(
    Schedule schedule, Classification classification, List<ProtocolRun> protocols) {
  /**
   * What one protocol made of the schedule.
   *
   * @param phenomena those that its reads show
   * @param serializable whether the schedule that results is conflict-serializable
   */
  public record ProtocolRun(ProtocolTrace trace, List<Phenomenon> phenomena, boolean serializable) {
    static ProtocolRun of(ProtocolTrace trace) {
      return new ProtocolRun(
          trace,
          List.copyOf(Phenomenon.in(trace)),
          new PrecedenceGraph(trace.result()).serialOrder().isPresent());
    }
  }

  public static ScheduleAnalysis of(Schedule schedule) {
    return new ScheduleAnalysis(
        schedule,
        Classification.of(schedule),
        Arrays.stream(Protocol.values())
            .map(protocol -> protocol.simulate(schedule))
            .map(ProtocolRun::of)
            .toList());
  }
}
