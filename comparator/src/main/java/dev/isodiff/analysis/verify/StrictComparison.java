package dev.isodiff.analysis.verify;

import dev.isodiff.analysis.difference.Meaning;
import dev.isodiff.engine.Column;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Compares two runs of one script on engines that claim to be the same. */
final class StrictComparison {
  private final Script script;
  private final boolean messages;

  /** Made on demand, since most results are equal outright. */
  private @Nullable Meaning meaning;

  /** With {@code messages}, the wording of errors and notices counts too. */
  StrictComparison(Script script, boolean messages) {
    this.script = script;
    this.messages = messages;
  }

  /** Every discrepancy, the earliest first. */
  List<Discrepancy> compare(Trace expected, Trace actual) {
    if (expected instanceof Trace.Ran one && actual instanceof Trace.Ran other) {
      return compareRuns(one, other);
    }
    boolean alike =
        expected instanceof Trace.SetupRefused one
            && actual instanceof Trace.SetupRefused other
            && one.sql().equals(other.sql())
            && same(one.result(), other.result(), Object::equals);
    boolean unknown = Traces.lacksSetup(expected) || Traces.lacksSetup(actual);
    return alike || unknown ? List.of() : List.of(new Discrepancy.InSetup(expected, actual));
  }

  private List<Discrepancy> compareRuns(Trace.Ran expected, Trace.Ran actual) {
    int horizon = Math.min(expected.horizon(), actual.horizon());
    List<Discrepancy> found = new ArrayList<>();
    Map<String, Integer> freeAfter = new HashMap<>();
    List<StepTrace> wanted = expected.allSteps();
    List<StepTrace> got = actual.allSteps();
    for (int index = 0; index < Math.min(wanted.size(), got.size()); index++) {
      StepTrace one = wanted.get(index);
      StepTrace other = got.get(index);
      if (!one.repeats().equals(other.repeats()) || !one.session().equals(other.session())) {
        // Other transactions are retried, so an earlier step has failed on one side only.
        break;
      }
      int start = Math.max(one.step(), freeAfter.getOrDefault(one.session(), 0));
      int end = Math.max(start, Math.min(Traces.end(one), Traces.end(other)));
      freeAfter.put(one.session(), end);
      boolean sameWait = one.blockedBy().equals(other.blockedBy());
      // Further blockers can join a wait, so only whether there is one shows at its start.
      int moment = one.waited() == other.waited() ? end : start;
      boolean known = horizon == Discrepancy.END || moment < horizon;
      if (known && !(sameWait && sameOutcome(one, other))) {
        found.add(new Discrepancy.AtStep(moment, one, other));
      }
    }
    if (expected.endUnknown().isEmpty() && actual.endUnknown().isEmpty()) {
      compareEnds(expected, actual, found);
    }
    found.sort(Comparator.comparingInt(Discrepancy::moment));
    return found;
  }

  private boolean sameOutcome(StepTrace expected, StepTrace actual) {
    if (!(expected.outcome() instanceof Outcome.Finished one
        && actual.outcome() instanceof Outcome.Finished other)) {
      return expected.outcome().getClass() == actual.outcome().getClass();
    }
    return one.finishedAfter() == other.finishedAfter()
        && one.transaction() == other.transaction()
        && (!messages || wording(expected.notices()).equals(wording(actual.notices())))
        && same(
            one.result(),
            other.result(),
            (left, right) -> meaning().sameResult(stepBehind(expected), left, right));
  }

  /** Only a step of the script, or its repetition, gives rows. */
  private Step stepBehind(StepTrace trace) {
    return script.steps().get(trace.repeats().orElse(trace.step()) - 1);
  }

  private void compareEnds(Trace.Ran expected, Trace.Ran actual, List<Discrepancy> found) {
    SortedSet<String> names = new TreeSet<>(expected.finalTables().keySet());
    names.addAll(actual.finalTables().keySet());
    for (String name : names) {
      Result one = expected.finalTables().get(name);
      Result other = actual.finalTables().get(name);
      if (one == null
          || other == null
          || !same(one, other, (left, right) -> meaning().sameTable(name, left, right))) {
        found.add(
            new Discrepancy.AtEnd(
                "the final table " + name, Optional.ofNullable(one), Optional.ofNullable(other)));
      }
    }
    if (expected.invariant().isPresent()
        && actual.invariant().isPresent()
        && Traces.unsupported(expected).or(() -> Traces.unsupported(actual)).isEmpty()
        && !same(expected.invariant().get(), actual.invariant().get(), Object::equals)) {
      found.add(new Discrepancy.AtEnd("the invariant", expected.invariant(), actual.invariant()));
    }
  }

  private boolean same(Result expected, Result actual, BiPredicate<Result.Rows, Result.Rows> rows) {
    if (expected instanceof Result.Failure one && actual instanceof Result.Failure other) {
      return one.sqlState().equals(other.sqlState())
          && (!messages || one.message().equals(other.message()));
    }
    if (expected instanceof Result.Rows one && actual instanceof Result.Rows other) {
      // As plain text, 2.50 is no longer 2.5, while order and unstable columns are judged as ever.
      return names(one).equals(names(other))
          && (one.rows().equals(other.rows())
              || (rows.test(one, other) && rows.test(asText(one), asText(other))));
    }
    return expected.equals(actual);
  }

  private static List<String> wording(List<Notice> notices) {
    return notices.stream().map(notice -> notice.severity() + notice.message()).toList();
  }

  private static List<String> names(Result.Rows rows) {
    return rows.columns().stream().map(Column::name).toList();
  }

  private static Result.Rows asText(Result.Rows rows) {
    List<Column> columns =
        rows.columns().stream()
            .map(
                column ->
                    column.kind() == Column.Kind.TRANSACTION_ID
                        ? column
                        : new Column(column.name(), Column.Kind.TEXT))
            .toList();
    return new Result.Rows(columns, rows.rows());
  }

  private Meaning meaning() {
    if (meaning == null) {
      meaning = Meaning.of(script);
    }
    return meaning;
  }
}
