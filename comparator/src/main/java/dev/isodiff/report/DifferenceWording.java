package dev.isodiff.report;

import dev.isodiff.analysis.comparison.Disagreement;
import dev.isodiff.analysis.comparison.Disagreement.Side;
import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.scenario.ErrorKind;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;

/** Describes one disagreement in a sentence. */
final class DifferenceWording {
  /** More rows than these are not spelled out: the reader would have to hunt for the odd one. */
  private static final int FEW_ROWS = 2;

  private record EngineStep(String engine, String opening, StepTrace step) {

    boolean failed() {
      return step.failure().isPresent();
    }

    /** Which side a sentence starts with: a deadlock, then another error, then a skipped step. */
    int badness() {
      if (failed()) {
        return step.failure().orElseThrow().kind() == ErrorKind.DEADLOCK ? 3 : 2;
      }
      return skipped() ? 1 : 0;
    }

    boolean skipped() {
      return step.outcome() instanceof Outcome.Skipped;
    }
  }

  /** One way to describe both sides. A side is empty where that way does not suit it. */
  private record Pair(Optional<String> left, Optional<String> right) {
    boolean showsDifference() {
      return left.isPresent() && right.isPresent() && !left.equals(right);
    }
  }

  private final EngineNames names;

  DifferenceWording(EngineNames names) {
    this.names = names;
  }

  String sentence(Disagreement disagreement) {
    if (disagreement.difference() instanceof Difference.InTable table) {
      return table(table.table(), disagreement);
    }
    Difference.AtStep at = (Difference.AtStep) disagreement.difference();
    EngineStep left = engineStep(disagreement.left(), at);
    EngineStep right = engineStep(disagreement.right(), at);
    String sentence = atStep(at.rank(), disagreement, left, right);
    return at.inRetry()
        ? sentence.substring(0, sentence.length() - 1)
            + " (in the retry of step "
            + at.step()
            + ")."
        : sentence;
  }

  private String atStep(
      Difference.Rank rank, Disagreement disagreement, EngineStep left, EngineStep right) {
    return switch (rank) {
      case DATA -> data(disagreement, left, right);
      case ERROR -> left.badness() >= right.badness() ? error(left, right) : error(right, left);
      case WAIT -> left.step().waited() ? waiting(left, right) : waiting(right, left);
    };
  }

  /** In a few words, a difference in data that follows one which has been told. */
  static String resultingDifference(Disagreement data) {
    return data.difference() instanceof Difference.AtStep at
        ? (at.inRetry() ? "Later, the retry of step " : "Later, step ")
            + at.step()
            + " gives other data."
        : "Table " + ((Difference.InTable) data.difference()).table() + " ends up different.";
  }

  private EngineStep engineStep(Side side, Difference.AtStep at) {
    return new EngineStep(
        names.inSentence(side.engine()),
        names.opening(side.engine()),
        at.in(side.trace()).orElseThrow());
  }

  private String data(Disagreement disagreement, EngineStep left, EngineStep right) {
    String start = "At step " + left.step().step() + ", " + left.step().session();
    Result one = left.step().result().orElseThrow();
    Result other = right.step().result().orElseThrow();
    if (one instanceof Result.Rows && other instanceof Result.Rows) {
      return start + " reads " + contrast(disagreement);
    }
    if (one instanceof Result.Count here && other instanceof Result.Count there) {
      return "%s's statement affects %s on %s but %s on %s."
          .formatted(
              start,
              Text.count(here.count(), "row"),
              left.engine(),
              Text.count(there.count(), "row"),
              right.engine());
    }
    return "%s gets %s on %s but %s on %s."
        .formatted(
            start, Wording.result(one), left.engine(), Wording.result(other), right.engine());
  }

  private static String error(EngineStep failing, EngineStep other) {
    String step = failing.step().session() + "'s step " + failing.step().step();
    if (failing.step().outcome() instanceof Outcome.Skipped skipped) {
      return "On %s, %s is skipped because %s; on %s it is sent."
          .formatted(failing.engine(), step, skipped.reason(), other.engine());
    }
    Result.Failure failure = failing.step().failure().orElseThrow();
    String instead;
    if (other.failed()) {
      instead = "with " + Wording.quoted(other.step().failure().orElseThrow());
    } else if (other.step().result().isPresent()) {
      instead =
          (other.step().waited() ? "it waits, then " : "it ")
              + success(other.step().result().orElseThrow());
    } else {
      instead = other.skipped() ? "it is skipped" : "it never finishes";
    }
    return "On %s, %s fails with %s; on %s, %s."
        .formatted(failing.engine(), step, Wording.quoted(failure), other.engine(), instead);
  }

  /** That a step succeeds may be the worse outcome, as when it wrongly finds no rows. */
  private static String success(Result result) {
    if (result instanceof Result.Count count) {
      return "succeeds and affects " + Text.count(count.count(), "row");
    }
    return result instanceof Result.Rows
        ? "succeeds and returns " + Wording.result(result)
        : "succeeds";
  }

  private static String waiting(EngineStep waiter, EngineStep other) {
    StepTrace step = waiter.step();
    if (step.waited() && !other.step().waited()) {
      return "%s makes %s wait for %s at step %d%s; %s does not."
          .formatted(
              waiter.opening(),
              step.session(),
              Text.list(step.blockedBy()),
              step.step(),
              waiter.step().result().isPresent() ? "" : ", to the end of the script",
              other.engine());
    }
    return "%s's step %d is held up %s on %s but %s on %s."
        .formatted(
            step.session(),
            step.step(),
            until(step),
            waiter.engine(),
            until(other.step()),
            other.engine());
  }

  private static String until(StepTrace step) {
    if (!(step.outcome() instanceof Outcome.Finished finished)) {
      return "to the end";
    }
    return step.waited() || step.queued() ? "until step " + finished.finishedAfter() : "not at all";
  }

  private String table(String name, Disagreement disagreement) {
    boolean onLeft = disagreement.left().trace().finalTable(name).isPresent();
    if (onLeft && disagreement.right().trace().finalTable(name).isPresent()) {
      return "Table " + name + " ends with " + contrast(disagreement);
    }
    String left = names.inSentence(disagreement.left().engine());
    String right = names.inSentence(disagreement.right().engine());
    return "In the end, table %s exists on %s but not on %s."
        .formatted(name, onLeft ? left : right, onLeft ? right : left);
  }

  /** Both sides' rows if they are short, and otherwise the most telling thing about them. */
  private String contrast(Disagreement disagreement) {
    Side left = disagreement.left();
    Side right = disagreement.right();
    Result.Rows one = disagreement.difference().rowsIn(left.trace()).orElseThrow();
    Result.Rows other = disagreement.difference().rowsIn(right.trace()).orElseThrow();
    String here = names.inSentence(left.engine());
    String there = names.inSentence(right.engine());
    if (disagreement.onlyInKeys()) {
      return "generated keys that belong to other rows on %s than on %s.".formatted(there, here);
    }
    if (Math.max(one.rows().size(), other.rows().size()) > FEW_ROWS) {
      Optional<String> mine = oddRow(one, left);
      Optional<String> theirs = oddRow(other, right);
      if (mine.isPresent() && theirs.isPresent()) {
        return "%s on %s but %s on %s.".formatted(mine.get(), here, theirs.get(), there);
      }
      if (mine.isPresent() && right.oddRows().isEmpty()) {
        return "%s on %s but not on %s.".formatted(mine.get(), here, there);
      }
      if (theirs.isPresent() && left.oddRows().isEmpty()) {
        return "%s on %s but not on %s.".formatted(theirs.get(), there, here);
      }
    }
    List<Pair> mostTellingFirst =
        List.of(
            new Pair(Wording.rowsInline(one), Wording.rowsInline(other)),
            new Pair(counted(one.rows(), "row"), counted(other.rows(), "row")),
            new Pair(counted(one.columns(), "column"), counted(other.columns(), "column")),
            new Pair(oddRow(one, left), oddRow(other, right)));
    for (Pair pair : mostTellingFirst) {
      if (pair.showsDifference()) {
        return "%s on %s but %s on %s."
            .formatted(pair.left().orElseThrow(), here, pair.right().orElseThrow(), there);
      }
    }
    boolean reordered = new HashSet<>(one.rows()).equals(new HashSet<>(other.rows()));
    return "%s on %s than on %s."
        .formatted(reordered ? "its rows in another order" : "other values", there, here);
  }

  private static Optional<String> counted(List<?> items, String noun) {
    return Optional.of(Text.count(items.size(), noun));
  }

  private static Optional<String> oddRow(Result.Rows rows, Side side) {
    return side.oddRows().stream()
        .min(Comparator.naturalOrder())
        .flatMap(
            index ->
                Wording.rowsInline(
                    new Result.Rows(rows.columns(), List.of(rows.rows().get(index)))))
        .map(row -> "the row " + row);
  }
}
