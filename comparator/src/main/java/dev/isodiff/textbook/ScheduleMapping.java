package dev.isodiff.textbook;

import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Maps the operations of a scenario's {@code -- schedule:} to the steps that carry them out.
 *
 * @param steps for each operation, the number of its step. A BEGIN is no operation's.
 */
public record ScheduleMapping(Schedule schedule, List<Integer> steps) {
  /** A page shows every lock after every step, which grows as the square of this. */
  private static final int MOST_OPERATIONS = 300;

  private static final Pattern BEGIN = Pattern.compile("(?i)(begin|start)\\b");

  public ScheduleMapping {
    steps = List.copyOf(steps);
  }

  /**
   * Empty if the scenario names no schedule.
   *
   * @throws ScriptException if the schedule cannot be read, or is not what the steps do
   */
  public static Optional<ScheduleMapping> of(Scenario scenario) {
    return scenario.description().schedule().map(written -> match(written, scenario));
  }

  private static ScheduleMapping match(Statement written, Scenario scenario) {
    Schedule schedule = ScheduleParser.read(written.sql(), scenario.file(), written.line());
    requirePresentable(schedule, scenario.file());
    List<Step> steps = scenario.script().steps().stream().filter(step -> !begins(step)).toList();
    List<String> sessions = steps.stream().map(Step::session).toList();
    List<String> wanted = schedule.operations().stream().map(op -> "T" + op.transaction()).toList();
    if (!String.join(" ", sessions).equalsIgnoreCase(String.join(" ", wanted))) {
      throw new ScriptException(
          scenario.file(),
          written.line(),
          "apart from BEGIN, the script needs one step for each operation and commit of the"
              + " schedule, in these sessions: "
              + String.join(" ", wanted));
    }
    return new ScheduleMapping(schedule, steps.stream().map(Step::number).toList());
  }

  static void requirePresentable(Schedule schedule, String file) {
    if (schedule.operations().size() > MOST_OPERATIONS
        || schedule.transactions().size() > ScriptLimits.SESSIONS) {
      throw new ScriptException(
          file,
          "a page can show %s transactions and %s operations at most; 'schedule --json' takes more"
              .formatted(ScriptLimits.SESSIONS, MOST_OPERATIONS));
    }
  }

  private static boolean begins(Step step) {
    return step.sql().lines().values().stream()
        .allMatch(statement -> BEGIN.matcher(statement.sql()).lookingAt());
  }

  /** The item of that table which a translated schedule stores under this key, if there is one. */
  public Optional<DataItem> itemWithKey(String key, DataItem table) {
    return schedule.parts(table).stream()
        .filter(part -> ScheduleTranslator.key(part).equals(key))
        .findFirst();
  }

  /** The number of the step that acts out the operation. */
  public int stepOf(Operation operation) {
    return steps.get(operation.step() - 1);
  }

  /** The place in the schedule that a step belongs to. A BEGIN belongs to the next operation. */
  public int placeOf(int step) {
    return Math.min(
        (int) steps.stream().filter(earlier -> earlier < step).count() + 1, steps.size());
  }
}
