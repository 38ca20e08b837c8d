package dev.isodiff.report.explore;

import dev.isodiff.analysis.explore.ExampleRun;
import dev.isodiff.analysis.explore.ExploreResult;
import dev.isodiff.analysis.explore.OutcomeGroup;
import dev.isodiff.analysis.explore.Problem;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.Result;
import dev.isodiff.report.TableFold;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.report.explore.CountsTable.Mark;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Describes an outcome by what sets it apart: its errors, the results that vary between outcomes,
 * and its final tables.
 */
public final class OutcomeWording {
  private static final int LONGEST_SQL = 48;

  /** A statement or a table, and what it gave or holds. */
  public record Fact(String subject, String value) {}

  private final List<Step> steps;

  /** The steps, by index, whose rows or count are not the same in every outcome. */
  private final Set<Integer> varying = new HashSet<>();

  OutcomeWording(ExploreResult result) {
    steps = result.request().scenario().script().steps();
    List<ExampleRun> all =
        result
            .everyExploration()
            .flatMap(exploration -> exploration.outcomeGroups().stream())
            .map(OutcomeGroup::example)
            .toList();
    List<List<Outcome>> firstAttempts = all.stream().map(ExampleRun::outcomes).toList();
    for (int index = 0; index < steps.size(); index++) {
      Set<String> seen = new HashSet<>();
      for (List<Outcome> outcomes : firstAttempts) {
        data(outcomes.get(index)).ifPresent(seen::add);
      }
      for (ExampleRun example : all) {
        example.inRetry(index).flatMap(OutcomeWording::data).ifPresent(seen::add);
      }
      if (seen.size() > 1) {
        varying.add(index);
      }
    }
  }

  private static Optional<String> data(Outcome outcome) {
    return outcome instanceof Outcome.Finished finished
            && (finished.result() instanceof Result.Rows
                || finished.result() instanceof Result.Count)
        ? Optional.of(Wording.result(finished.result()))
        : Optional.empty();
  }

  List<Fact> facts(OutcomeGroup group, Flavor flavor) {
    if (group.merged()) {
      return List.of(new Fact("several outcomes", "too many to tell apart"));
    }
    List<Fact> facts = new ArrayList<>();
    List<Outcome> outcomes = group.example().outcomes();
    List<Fact> inRetries = new ArrayList<>();
    for (int index = 0; index < steps.size(); index++) {
      Step step = steps.get(index);
      String sql = Text.abridged(step.sql().in(flavor).map(Statement::sql).orElse(""), LONGEST_SQL);
      boolean varies = varying.contains(index);
      told(outcomes.get(index), varies)
          .ifPresent(value -> facts.add(new Fact(step.session() + ": " + sql, value)));
      group
          .example()
          .inRetry(index)
          .flatMap(outcome -> told(outcome, varies))
          .ifPresent(
              value -> inRetries.add(new Fact(step.session() + ", retrying: " + sql, value)));
    }
    facts.addAll(inRetries);
    Trace.Ran trace = group.example().trace();
    for (String name : TableFold.of(trace).shown()) {
      facts.add(new Fact("table " + name, Wording.result(trace.finalTable(name).orElseThrow())));
    }
    return facts;
  }

  /**
   * The text for a step, if it is worth showing. "Transaction is aborted" errors are not, since
   * they only follow from an earlier error.
   */
  private static Optional<String> told(Outcome outcome, boolean varies) {
    if (outcome instanceof Outcome.Finished finished
        && finished.result() instanceof Result.Failure failure) {
      return Optional.of(failure)
          .filter(it -> it.kind() != ErrorKind.TRANSACTION_ABORTED)
          .map(Wording::result);
    }
    if (outcome instanceof Outcome.Unfinished) {
      return Optional.of("never ends");
    }
    return data(outcome).filter(unused -> varies);
  }

  static List<Mark> marks(OutcomeGroup group) {
    List<Mark> marks = new ArrayList<>();
    if (group.verdict() instanceof Verdict.Serial) {
      marks.add(new Mark("good", "serializable"));
    }
    group.problems().stream().map(problem -> mark(problem, group)).forEach(marks::add);
    return marks;
  }

  private static Mark mark(Problem problem, OutcomeGroup group) {
    return switch (problem) {
      case NOT_SERIALIZABLE -> new Mark("bad", "not serializable");
      case BROKEN_INVARIANT -> new Mark("bad", "breaks the invariant");
      case UNDECIDED -> new Mark("unknown", "no verdict");
      case UNKNOWN_INVARIANT -> new Mark("unknown", "the invariant gave no answer");
      case DEADLOCK -> new Mark("warn", "deadlock");
      case RETRY ->
          new Mark(
              "warn", group.example().trace().retries().isEmpty() ? "needs a retry" : "retried");
      case UNFINISHED -> new Mark("wait", "never ends");
    };
  }
}
