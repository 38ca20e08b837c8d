package dev.isodiff.analysis.verify;

import dev.isodiff.analysis.difference.Agreement;
import dev.isodiff.analysis.difference.Matching;
import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.engine.Column;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.ScriptOutline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Compares two runs of one script on engines that claim to be the same. */
final class StrictComparison {
  private final Script script;
  private final boolean messages;

  /** Finds the generated values of a run, on the engine that made it. */
  private final Function<Trace.Ran, Provenance> observer;

  /** With {@code messages}, the wording of errors and notices counts too. */
  StrictComparison(Script script, boolean messages, Function<Trace.Ran, Provenance> observer) {
    this.script = script;
    this.messages = messages;
    this.observer = observer;
  }

  /** The labels of two runs, and how their generated values have been paired so far. */
  private record Pairing(
      Provenance expected, Provenance actual, Matching matching, ScriptOutline outline) {}

  /** Every discrepancy, the earliest first. */
  List<Discrepancy> compare(Trace expected, Trace actual) {
    if (expected instanceof Trace.Ran one && actual instanceof Trace.Ran other) {
      ResultComparator comparator = ResultComparator.of(script);
      List<Discrepancy> literal =
          compareRuns(
              one,
              other,
              new Pairing(
                  Provenance.NONE,
                  Provenance.NONE,
                  comparator.withinEngine(),
                  comparator.outline()));
      // Most runs are equal outright, and need no twins.
      return literal.isEmpty()
          ? literal
          : compareRuns(
              one,
              other,
              new Pairing(
                  observer.apply(one),
                  observer.apply(other),
                  comparator.withinEngine(),
                  comparator.outline()));
    }
    boolean alike =
        expected instanceof Trace.SetupRefused one
            && actual instanceof Trace.SetupRefused other
            && one.sql().equals(other.sql())
            && same(one.result(), other.result());
    boolean unknown = TraceQueries.lacksSetup(expected) || TraceQueries.lacksSetup(actual);
    return alike || unknown ? List.of() : List.of(new Discrepancy.InSetup(expected, actual));
  }

  private List<Discrepancy> compareRuns(Trace.Ran expected, Trace.Ran actual, Pairing pairing) {
    int horizon = Math.min(expected.firstUnsupportedStep(), actual.firstUnsupportedStep());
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
      int end = Math.max(start, Math.min(TraceQueries.end(one), TraceQueries.end(other)));
      freeAfter.put(one.session(), end);
      boolean sameWait = one.blockedBy().equals(other.blockedBy());
      // Further blockers can join a wait, so only whether there is one shows at its start.
      int moment = one.waited() == other.waited() ? end : start;
      boolean known = horizon == Discrepancy.END || moment < horizon;
      if (known && !(sameWait && sameOutcome(one, other, pairing))) {
        found.add(new Discrepancy.AtStep(moment, one, other));
      }
    }
    if (expected.endUnknown().isEmpty() && actual.endUnknown().isEmpty()) {
      compareEnds(expected, actual, pairing, found);
    }
    found.sort(Comparator.comparingInt(Discrepancy::moment));
    return found;
  }

  private boolean sameOutcome(StepTrace expected, StepTrace actual, Pairing pairing) {
    if (!(expected.outcome() instanceof Outcome.Finished one
        && actual.outcome() instanceof Outcome.Finished other)) {
      return expected.outcome().getClass() == actual.outcome().getClass();
    }
    return one.finishedAfter() == other.finishedAfter()
        && one.transaction() == other.transaction()
        && (!messages || wording(expected.notices()).equals(wording(actual.notices())))
        && same(
            Matching.Side.ofStep(one.result(), expected.step(), pairing.expected()),
            Matching.Side.ofStep(other.result(), actual.step(), pairing.actual()),
            () -> seesServer(expected, pairing),
            (left, right) -> pairing.matching().results(stepBehind(expected).sql(), left, right));
  }

  private boolean seesServer(StepTrace trace, Pairing pairing) {
    return stepBehind(trace)
        .sql()
        .in(Flavor.base())
        .filter(sql -> pairing.outline().of(sql, Flavor.base()).has(Trait.SEES_SERVER))
        .isPresent();
  }

  /** Only a step of the script, or its repetition, gives rows. */
  private Step stepBehind(StepTrace trace) {
    return script.steps().get(trace.repeats().orElse(trace.step()) - 1);
  }

  private void compareEnds(
      Trace.Ran expected, Trace.Ran actual, Pairing pairing, List<Discrepancy> found) {
    SortedSet<String> names = new TreeSet<>(expected.finalTables().keySet());
    names.addAll(actual.finalTables().keySet());
    names.removeIf(actual.tableNotes()::isSetAside);
    for (String name : names) {
      Result one = expected.finalTables().get(name);
      Result other = actual.finalTables().get(name);
      if (one == null
          || other == null
          || !same(
              new Matching.Side(one, pairing.expected().ofTable(name)),
              new Matching.Side(other, pairing.actual().ofTable(name)),
              () -> false,
              pairing.matching()::inAnyOrder)) {
        found.add(
            new Discrepancy.AtEnd(
                "the final table " + name, Optional.ofNullable(one), Optional.ofNullable(other)));
      }
    }
    if (expected.invariant().isPresent()
        && actual.invariant().isPresent()
        && TraceQueries.unsupported(expected).or(() -> TraceQueries.unsupported(actual)).isEmpty()
        && !same(expected.invariant().get(), actual.invariant().get())) {
      found.add(new Discrepancy.AtEnd("the invariant", expected.invariant(), actual.invariant()));
    }
  }

  private boolean same(Result expected, Result actual) {
    if (expected instanceof Result.Failure one && actual instanceof Result.Failure other) {
      return one.sqlState().equals(other.sqlState())
          && (!messages || one.message().equals(other.message()));
    }
    if (expected instanceof Result.Rows one && actual instanceof Result.Rows other) {
      return names(one).equals(names(other)) && one.rows().equals(other.rows());
    }
    return expected.equals(actual);
  }

  private boolean same(
      Matching.Side expected,
      Matching.Side actual,
      BooleanSupplier seesServer,
      BiFunction<Matching.Side, Matching.Side, Agreement> rows) {
    if (!(expected.result() instanceof Result.Rows one
        && actual.result() instanceof Result.Rows other)) {
      return same(expected.result(), actual.result());
    }
    if (expected.labels().isEmpty() && actual.labels().isEmpty() && same(one, other)) {
      return true;
    }
    // What changes on one side alone is a fault or a race. Only the reference engine's own object
    // ids and page addresses may stand still where PostgreSQL's do not.
    if (!expected.labels().columns().equals(actual.labels().columns())
        && !seesServer.getAsBoolean()) {
      return same(one, other);
    }
    // As plain text, 2.50 is no longer 2.5, while order and generated values are judged as ever.
    return names(one).equals(names(other))
        && rows.apply(
                    new Matching.Side(asText(one), expected.labels()),
                    new Matching.Side(asText(other), actual.labels()))
                .compareTo(Agreement.NOT_COMPARED)
            <= 0;
  }

  private static List<String> wording(List<Notice> notices) {
    return notices.stream().map(notice -> notice.severity() + notice.message()).toList();
  }

  private static List<String> names(Result.Rows rows) {
    return rows.columns().stream().map(Column::name).toList();
  }

  private static Result.Rows asText(Result.Rows rows) {
    return new Result.Rows(
        rows.columns().stream().map(column -> new Column(column.name(), Column.Kind.TEXT)).toList(),
        rows.rows());
  }
}
