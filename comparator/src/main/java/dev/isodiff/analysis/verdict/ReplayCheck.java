package dev.isodiff.analysis.verdict;

import dev.isodiff.analysis.difference.Agreement;
import dev.isodiff.analysis.difference.Matching;
import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.generated.Labels;
import dev.isodiff.analysis.generated.Observer;
import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.analysis.verdict.Refutation.Contradiction;
import dev.isodiff.analysis.verdict.Verdict.Undecided;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Replays one serial order, and compares the replay with the run. */
final class ReplayCheck {
  /** The result of the check. */
  sealed interface Conclusion {}

  /** The replay gives the run's results, up to a renaming of generated values. */
  record Fits() implements Conclusion {}

  /** No order that starts with the first {@code length} transactions of this one can fit. */
  record Refuted(int length, Contradiction contradiction) implements Conclusion {}

  /** Nothing can be said of the orders that start with the first {@code length} transactions. */
  record Inconclusive(int length, Undecided reason) implements Conclusion {}

  /**
   * The run that is judged, with all that is known of it.
   *
   * @param care how the replays are to be observed; empty if nothing in them can be generated
   */
  record Subject(
      Level level,
      Trace.Ran trace,
      Provenance provenance,
      History history,
      VariableSources variables,
      ReplayLimits limits,
      GeneratedOrder generatedOrder,
      Optional<Observer.Care> care) {}

  private final Subject run;
  private final List<RunTransaction> order;
  private final ReplayScript script;
  private final Replays.Replay replay;
  private final Provenance replayed;
  private final Matching matching;

  /** Why the order proves nothing although it is not contradicted. */
  private @Nullable Undecided inexact;

  /** Why a contradiction proves nothing: a write may have gone otherwise than in the run. */
  private @Nullable Undecided tainted;

  ReplayCheck(
      Subject run, List<RunTransaction> order, Replays replays, ResultComparator comparator) {
    this.run = run;
    this.order = order;
    script = new ReplayScript(order, run.variables());
    replay = replays.of(run.level(), script);
    replayed = run.care().map(replay::provenance).orElse(Provenance.NONE);
    matching = comparator.withinEngine();
  }

  Conclusion check() {
    for (int place = 0; place < order.size(); place++) {
      for (SentStep step : order.get(place).repeated) {
        Optional<Conclusion> end = checkStep(step, place + 1);
        if (end.isPresent()) {
          return end.get();
        }
      }
    }
    return checkTables();
  }

  /** What the step gives in the replay, and how that agrees with the run. */
  Optional<Agreement> compareAlone(SentStep step) {
    return replay.outcomeOf(script.numberOf(step)) instanceof Outcome.Finished finished
        ? Optional.of(matching.results(step.sql(), seen(step), inReplay(step, finished.result())))
        : Optional.empty();
  }

  /** Empty if the check goes on. */
  private Optional<Conclusion> checkStep(SentStep step, int length) {
    Outcome outcome = replay.outcomeOf(script.numberOf(step));
    Undecided own = limitOf(step, length).map(reason -> at(step, reason)).orElse(null);
    Undecided excuse = own == null ? tainted : own;
    if (outcome instanceof Outcome.Unfinished) {
      return Optional.of(deadEnd(length, new Refutation.WouldWait(step.number()), excuse));
    }
    if (!(outcome instanceof Outcome.Finished finished)
        || finished.result() instanceof Result.Unsupported) {
      return Optional.of(
          new Inconclusive(
              length, excuse == null ? at(step, UndecidedReason.UNSUPPORTED) : excuse));
    }
    Matching.Side seen = seen(step);
    Matching.Side again = inReplay(step, finished.result());
    Agreement agreement = matching.results(step.sql(), seen, again);
    if (agreement != Agreement.SAME) {
      boolean rows = seen.result() instanceof Result.Rows && again.result() instanceof Result.Rows;
      boolean explained =
          own != null
              && (!isAboutOrder(own)
                  || ReplayLimits.orderCanExplain(step, seen.result(), again.result()));
      if (agreement == Agreement.NOT_COMPARED) {
        passOver(step, own == null ? at(step, UndecidedReason.UNSTEADY) : own);
      } else if (rows && matching.inAnyOrder(seen, again) == Agreement.SAME) {
        // Given the run's generated values, a replay would have sorted as the run did.
        if (!run.generatedOrder().sortsRowsOf(step)) {
          passOver(step, at(step, UndecidedReason.ROW_ORDER));
        }
      } else if (own != null && explained && rows && ReplayLimits.leavesNoTrace(step)) {
        // A read that proves nothing must not hide what the other steps prove.
        passOver(step, own);
      } else {
        Contradiction contradiction =
            new Refutation.AtStep(step.number(), seen.result(), again.result());
        return Optional.of(deadEnd(length, contradiction, explained ? own : tainted));
      }
    }
    tainted = step.onlyReads() && step.error().isEmpty() ? tainted : excuse;
    return Optional.empty();
  }

  private void passOver(SentStep step, Undecided reason) {
    inexact = inexact == null ? reason : inexact;
    tainted = tainted == null && script.feedsOthers(step) ? reason : tainted;
  }

  private static boolean isAboutOrder(Undecided limit) {
    return limit.cause() == UndecidedReason.ROW_ORDER
        || limit.cause() == UndecidedReason.GENERATED_ORDER;
  }

  private Optional<UndecidedReason> limitOf(SentStep step, int length) {
    Optional<UndecidedReason> inWords = run.limits().in(step, order.get(length - 1));
    if (inWords.isPresent() && inWords.get() != UndecidedReason.ROW_ORDER) {
      return inWords;
    }
    if (isUnsteady(run.provenance().ofStep(step.number()))
        || isUnsteady(replayed.ofStep(script.numberOf(step)))
        || script.hasStaleDraw(step)) {
      return Optional.of(UndecidedReason.UNSTEADY);
    }
    return inWords.or(
        () ->
            run.generatedOrder().mayChange(step, order.subList(0, length))
                ? Optional.of(UndecidedReason.GENERATED_ORDER)
                : Optional.empty());
  }

  private static boolean isUnsteady(Labels labels) {
    return labels.variation() == Labels.Variation.SHAPE;
  }

  private Conclusion checkTables() {
    Trace.Ran again = replay.trace().filter(ran -> ran.endUnknown().isEmpty()).orElse(null);
    if (again == null) {
      return new Inconclusive(
          order.size(), new Undecided(UndecidedReason.UNSUPPORTED, OptionalInt.empty()));
    }
    for (Map.Entry<String, Agreement> table :
        matching.tables(run.trace(), run.provenance(), again, replayed).entrySet()) {
      String name = table.getKey();
      if (table.getValue() == Agreement.DIFFERENT) {
        return deadEnd(
            order.size(),
            new Refutation.InTable(name, run.trace().finalTable(name), again.finalTable(name)),
            tainted);
      }
      if (inexact == null && table.getValue() != Agreement.SAME) {
        inexact = new Undecided(UndecidedReason.UNSTEADY, OptionalInt.empty());
      }
    }
    if (inexact == null && run.provenance().hasLostTimes() && run.limits().letsTimePass()) {
      inexact = new Undecided(UndecidedReason.COARSE_CLOCK, OptionalInt.empty());
    }
    return inexact == null ? new Fits() : new Inconclusive(order.size(), inexact);
  }

  private Matching.Side seen(SentStep step) {
    return Matching.Side.ofStep(step.result().orElseThrow(), step.number(), run.provenance());
  }

  private Matching.Side inReplay(SentStep step, Result result) {
    return Matching.Side.ofStep(result, script.numberOf(step), replayed);
  }

  private static Conclusion deadEnd(
      int length, Contradiction contradiction, @Nullable Undecided excuse) {
    return excuse == null ? new Refuted(length, contradiction) : new Inconclusive(length, excuse);
  }

  private static Undecided at(SentStep step, UndecidedReason reason) {
    return new Undecided(reason, OptionalInt.of(step.number()));
  }
}
