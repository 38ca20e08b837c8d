package dev.isodiff.report.experiment;

import static java.util.stream.Collectors.joining;

import dev.isodiff.analysis.experiment.ExperimentResult;
import dev.isodiff.analysis.experiment.ExperimentResult.JudgedOutcome;
import dev.isodiff.application.CallTrace;
import dev.isodiff.application.FinishedRun;
import dev.isodiff.lock.LockWait;
import dev.isodiff.lock.SessionLock;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One exploration in words, for the message and the page alike.
 *
 * @param tone that of the verdict's badge
 * @param notes whole sentences
 * @param orders the wrong ones first, then the one at which the search stopped, then the right ones
 */
public record ExperimentView(
    String heading, String verdict, String tone, List<String> notes, List<Order> orders) {
  private static final int MOST_ORDERS = 6;
  private static final int MOST_STEPS = 60;
  private static final int MOST_FACTS = 30;
  private static final int BATCH_ENTRIES_SHOWN = 5;
  private static final int LONGEST_STATEMENT = 600;

  /**
   * One order.
   *
   * @param replay the call that runs it again
   * @param facts its outcome
   */
  public record Order(
      String title, String tone, String replay, List<Row> rows, List<String> facts) {}

  /** One step, and its session's place among the sessions. */
  public record Row(
      int number,
      String session,
      int colour,
      String statement,
      String result,
      String lock,
      String line) {}

  public static ExperimentView of(ExperimentResult result) {
    List<Order> orders = new ArrayList<>();
    result.wrong().forEach(outcome -> orders.add(orderOf(result, outcome)));
    result
        .undecided()
        .filter(it -> !it.steps().isEmpty())
        .ifPresent(
            it ->
                orders.add(
                    new Order(
                        "The run that showed it.",
                        "warn",
                        "",
                        rowsOf(result, it.steps()),
                        List.of())));
    result.outcomes().stream()
        .filter(it -> it.fault().isEmpty())
        .forEach(it -> orders.add(orderOf(result, it)));
    boolean wrong = !result.wrong().isEmpty();
    return new ExperimentView(
        "%s %s at %s"
            .formatted(
                result.engine().product(), result.engine().version(), result.level().words()),
        wrong ? "Not safe" : result.isSafe() ? "Safe" : "Undecided",
        wrong ? "bad" : result.isSafe() ? "good" : "warn",
        notesOn(result),
        orders.stream().limit(MOST_ORDERS).toList());
  }

  private static List<String> notesOn(ExperimentResult result) {
    List<String> notes = new ArrayList<>();
    result.undecided().ifPresent(it -> notes.add(it.reason()));
    if (result.isFixedOrder()) {
      notes.add("Only one order was run.");
    } else if (!result.outcomes().isEmpty()) {
      notes.add(
          String.format(
              Locale.ROOT,
              "%,d of %s%,d orders%s go wrong (%,d runs).",
              ordersIn(result.wrong()),
              result.undecided().isEmpty() ? "all " : "the ",
              ordersIn(result.outcomes()),
              result.undecided().isEmpty() ? "" : " that were run",
              result.runs()));
      BigInteger aborting =
          ordersIn(result.outcomes().stream().filter(it -> !it.aborted().isEmpty()).toList());
      if (aborting.signum() > 0) {
        notes.add(
            String.format(
                Locale.ROOT,
                "In %,d, a session is aborted by a conflict, and its caller has to try again.",
                aborting));
      }
    }
    result
        .unreduced()
        .ifPresent(why -> notes.add("Each order needs a run of its own, because " + why + "."));
    notes.addAll(result.warnings());
    return notes;
  }

  private static BigInteger ordersIn(List<JudgedOutcome> outcomes) {
    return outcomes.stream().map(JudgedOutcome::orders).reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static Order orderOf(ExperimentResult result, JudgedOutcome outcome) {
    FinishedRun run = outcome.example();
    List<String> facts = new ArrayList<>();
    run.endings().forEach((session, ending) -> facts.add(session + " " + ending.words()));
    run.changes().stream().limit(MOST_FACTS).map(ExperimentView::changeOf).forEach(facts::add);
    if (run.changes().size() > MOST_FACTS) {
      facts.add((run.changes().size() - MOST_FACTS) + " more changes of rows");
    }
    run.brokenInvariant().ifPresent(how -> facts.add("The invariant " + how));
    return new Order(
        titleOf(outcome),
        outcome.fault().isPresent() ? "bad" : "good",
        run.steps().stream()
            .map(step -> '"' + step.session() + '"')
            .collect(joining(", ", "inOrder(", ")")),
        rowsOf(result, run.steps()),
        facts);
  }

  private static String titleOf(JudgedOutcome outcome) {
    if (outcome.fault().isEmpty()) {
      return outcome.aborted().isEmpty()
          ? "A serial order gives this outcome too."
          : "A serial order gives this outcome too, without the aborted "
              + String.join(" and ", outcome.aborted())
              + ".";
    }
    return switch (outcome.fault().get()) {
      case BREAKS_INVARIANT -> "This order breaks the invariant.";
      case THROWS_ERROR -> "In this order a session throws an Error.";
      case NOT_SERIAL -> "Running the sessions one after another never gives this outcome.";
    };
  }

  private static String changeOf(FinishedRun.RowChange row) {
    return IntStream.range(0, row.columns().size())
        .mapToObj(
            index ->
                row.columns().get(index) + "=" + Objects.toString(row.values().get(index), "NULL"))
        .collect(joining(", ", row.table() + (row.added() ? " now has (" : " had ("), ")"));
  }

  private static List<Row> rowsOf(ExperimentResult result, List<CallTrace> steps) {
    return steps.stream()
        .limit(MOST_STEPS)
        .map(
            step ->
                new Row(
                    step.number(),
                    step.connection(),
                    result.sessions().indexOf(step.session()),
                    statementOf(step),
                    resultOf(step),
                    lockOf(step),
                    step.call().site().line()))
        .toList();
  }

  private static String statementOf(CallTrace step) {
    List<String> all = step.call().statements();
    String shown =
        all.stream()
            .limit(BATCH_ENTRIES_SHOWN)
            .map(sql -> sql.strip().replaceAll("\\s*\\R\\s*", " "))
            .map(
                sql ->
                    sql.length() > LONGEST_STATEMENT
                        ? sql.substring(0, LONGEST_STATEMENT) + "…"
                        : sql)
            .collect(joining(";\n"));
    return all.size() > BATCH_ENTRIES_SHOWN
        ? shown + ";\n… " + (all.size() - BATCH_ENTRIES_SHOWN) + " more"
        : shown;
  }

  private static String resultOf(CallTrace step) {
    return step.finishedAfter() == 0
        ? "unfinished"
        : step.failure()
            .map(failure -> failure.kind().id() + ": " + failure.message())
            .orElse(step.result());
  }

  private static String lockOf(CallTrace step) {
    if (step.waitedFor().isEmpty()) {
      return "";
    }
    return "waits for "
        + String.join(" and ", step.waitedFor())
        + (step.finishedAfter() == 0 ? "" : " until step " + step.finishedAfter())
        + step.lock().map(wait -> ": " + wordsFor(wait)).orElse("");
  }

  private static String wordsFor(LockWait wait) {
    SessionLock lock = wait.wanted();
    return lock.kind().id()
        + " lock"
        + lock.mode().map(mode -> " (" + mode + ")").orElse("")
        + lock.target().table().map(table -> " on " + table).orElse("")
        + lock.target().index().map(index -> ", index " + index).orElse("")
        + lock.target().key().map(key -> ", key " + key).orElse("");
  }
}
