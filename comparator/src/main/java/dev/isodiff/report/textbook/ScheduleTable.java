package dev.isodiff.report.textbook;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Wording;
import dev.isodiff.scenario.Level;
import dev.isodiff.textbook.ScheduleMapping;
import dev.isodiff.textbook.protocol.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The protocols, and the engines at one level, as the columns of one table. */
public record ScheduleTable(
    Level level, List<ScheduleColumn> protocols, List<ScheduleColumn> engines) {
  private static final List<Protocol> AT_EVERY_LEVEL =
      List.of(
          Protocol.TWO_PHASE_LOCKING,
          Protocol.WAIT_DIE,
          Protocol.WOUND_WAIT,
          Protocol.TIMESTAMP,
          Protocol.HIERARCHICAL);

  static ScheduleTable of(
      ScheduleView view, ScheduleMapping mapping, LevelComparison runs, EngineNames names) {
    List<ScheduleColumn> engines = new ArrayList<>();
    for (EngineRun run : runs.runs()) {
      String heading = names.heading(run.engine());
      run.ran()
          .ifPresent(ran -> engines.add(EngineColumn.of(heading, ran, serializable(run), mapping)));
    }
    return new ScheduleTable(
        runs.level(),
        Stream.concat(AT_EVERY_LEVEL.stream(), locksAt(runs.level()).stream())
            .map(view::columnOf)
            .toList(),
        engines);
  }

  private static Answer serializable(EngineRun run) {
    return run.verdict().serializable().map(Answer::of).orElse(Answer.UNKNOWN);
  }

  /** The textbook's version of a level. */
  static Optional<Protocol> locksAt(Level level) {
    return switch (level) {
      case DEFAULT -> Optional.empty();
      case READ_UNCOMMITTED -> Optional.of(Protocol.READ_UNCOMMITTED);
      case READ_COMMITTED -> Optional.of(Protocol.READ_COMMITTED);
      case REPEATABLE_READ -> Optional.of(Protocol.REPEATABLE_READ);
      case SERIALIZABLE -> Optional.of(Protocol.SERIALIZABLE);
    };
  }

  public List<ScheduleColumn> columns() {
    return Stream.concat(protocols.stream(), engines.stream()).toList();
  }

  public String enginesHeading() {
    return "Engines " + Wording.atLevel(level);
  }
}
