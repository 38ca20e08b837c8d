package dev.isodiff.analysis.verdict;

import dev.isodiff.engine.TransactionState;
import dev.isodiff.run.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** One transaction of a run, whether or not it committed. It is equal only to itself. */
final class Unit {
  private static final Pattern ONLY_SLEEPS =
      Pattern.compile("(select|do) (\\d+ from )?(pg_)?sleep \\( [\\d.]+ \\)( as \\w+)?");

  /** How a transaction ended. */
  enum End {
    COMMIT,
    /** With no step of its own that commits it, as when MySQL commits before DDL. */
    UNSPOKEN_COMMIT,
    NO_COMMIT
  }

  /** A transaction as it is sent again: with the values that its variables had. */
  record Program(String session, List<String> statements) {}

  /** The statements before it that only set up its session. */
  final List<SentStep> settings;

  final List<SentStep> steps;

  /** The steps that a replay sends. */
  final List<SentStep> repeated;

  final End end;
  final Program program;

  Unit(List<SentStep> settings, List<SentStep> steps, End end) {
    this.settings = List.copyOf(settings);
    this.steps = List.copyOf(steps);
    this.end = end;
    repeated =
        steps.stream()
            .filter(
                step ->
                    step.error().isPresent() || !ONLY_SLEEPS.matcher(step.words().text()).matches())
            .toList();
    List<String> statements = new ArrayList<>();
    settings.forEach(step -> statements.add(step.trace().sql()));
    repeated.forEach(step -> statements.add(step.trace().sql()));
    if (end == End.UNSPOKEN_COMMIT) {
      statements.add("COMMIT");
    }
    program = new Program(steps.get(0).session(), statements);
  }

  String session() {
    return program.session();
  }

  boolean committed() {
    return end != End.NO_COMMIT;
  }

  int first() {
    return steps.get(0).number();
  }

  SentStep last() {
    return steps.get(steps.size() - 1);
  }

  boolean wasUndoneBefore(int step) {
    return !committed()
        && last().trace().outcome() instanceof Outcome.Finished finished
        && finished.transaction() != TransactionState.OPEN
        && finished.finishedAfter() < step;
  }
}
