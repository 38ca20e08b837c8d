package dev.isodiff.analysis.experiment;

import dev.isodiff.analysis.experiment.ExperimentResult.Fault;
import dev.isodiff.analysis.experiment.OutcomeFact.Form;
import dev.isodiff.application.Application;
import dev.isodiff.application.ApplicationRun;
import dev.isodiff.application.CallTrace;
import dev.isodiff.application.FinishedRun;
import dev.isodiff.application.JdbcCall;
import dev.isodiff.application.SessionEnding;
import dev.isodiff.application.UncontrolledException;
import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.ErrorKind;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the sessions one after another, and holds other runs against that. */
final class SerialRuns {
  /** A clock may count in whole seconds, and two runs must not read the same time. */
  private static final Duration CLOCK_TICK = Duration.ofMillis(1100);

  private static final int SEQUENCE_GAP = 1000;

  /** An outcome, and all that is known of it. Orders with equal ones are counted together. */
  record Judgement(List<String> outcome, Optional<Fault> fault, List<String> aborted) {}

  private final RunBudget budget;
  private final Catalog catalog;
  private final GeneratedValues generated;
  private final List<String> names;
  private final Map<List<String>, Set<List<String>>> outcomesBySessions = new HashMap<>();
  private final List<FinishedRun> firstRuns = new ArrayList<>();
  private boolean sawReadOnly;

  SerialRuns(Application application, RunBudget budget) {
    this.budget = budget;
    catalog = application.catalog();
    generated = new GeneratedValues(catalog);
    names = budget.plan.names();
  }

  /** Runs each serial order twice: the second time later, and with every sequence moved ahead. */
  void calibrate() {
    List<List<String>> orders = permutations(names);
    List<TimedRun> first = orders.stream().map(order -> run(order, List.of())).toList();
    first.forEach(timed -> firstRuns.add(timed.run()));
    if (saw(Form.TIME)) {
      // A time in the starting state may have been of the same second.
      PollBackoff.sleep(CLOCK_TICK);
      first = orders.stream().map(order -> run(order, List.of())).toList();
      PollBackoff.sleep(CLOCK_TICK);
    }
    List<TimedRun> second = orders.stream().map(order -> run(order, movedSequences())).toList();
    for (int index = 0; index < orders.size(); index++) {
      requireSameSteps(firstRuns.get(index), second.get(index).run());
      generated.learn(first.get(index).run(), second.get(index).run());
    }
    Set<List<String>> outcomes = new HashSet<>();
    for (int index = 0; index < orders.size(); index++) {
      requireSameOutcome(first.get(index), second.get(index));
      outcomes.add(generated.canonical(first.get(index), Set.of()));
    }
    outcomesBySessions.put(names, outcomes);
    requireSomethingToCheck();
  }

  private List<Catalog.Sequence> movedSequences() {
    List<Catalog.Sequence> moved = new ArrayList<>();
    for (Catalog.Sequence sequence : catalog.sequences()) {
      long room = (sequence.last() / 2 - sequence.next() / 2) / sequence.increment();
      long ahead = Math.min((long) SEQUENCE_GAP * (moved.size() + 1), room);
      moved.add(sequence.startingAt(sequence.next() + ahead * sequence.increment()));
    }
    return moved;
  }

  private void requireSameSteps(FinishedRun first, FinishedRun second) {
    List<String> one = first.steps().stream().map(SerialRuns::shapeOf).toList();
    List<String> two = second.steps().stream().map(SerialRuns::shapeOf).toList();
    if (!one.equals(two)) {
      int index = 0;
      while (index < Math.min(one.size(), two.size()) && one.get(index).equals(two.get(index))) {
        index++;
      }
      throw notRepeating(
          "step %d was %s, and then %s"
              .formatted(index + 1, describe(first, index), describe(second, index)),
          second.steps());
    }
  }

  private static String shapeOf(CallTrace step) {
    return step.session() + " " + OutcomeFact.shapeOf(step.call().template());
  }

  private static String describe(FinishedRun run, int index) {
    if (index == run.steps().size()) {
      return "not sent";
    }
    CallTrace step = run.steps().get(index);
    return "%s's \"%s\" (%s)"
        .formatted(step.session(), step.call().template(), step.call().site().line());
  }

  private void requireSameOutcome(TimedRun first, TimedRun second) {
    if (!generated.canonical(first, Set.of()).equals(generated.canonical(second, Set.of()))) {
      throw notRepeating(
          "the outcome had %s, and then %s"
              .formatted(onlyIn(first.run(), second.run()), onlyIn(second.run(), first.run())),
          second.run().steps());
    }
  }

  private static List<String> onlyIn(FinishedRun run, FinishedRun other) {
    List<String> others = factsOf(other).toList();
    return factsOf(run).filter(fact -> !others.contains(fact)).limit(4).toList();
  }

  private static Stream<String> factsOf(FinishedRun run) {
    return Stream.concat(
        run.endings().entrySet().stream().map(it -> it.getKey() + " " + it.getValue().words()),
        run.changes().stream().map(row -> row.table() + " " + row.values()));
  }

  static UncontrolledException notRepeating(String evidence, List<CallTrace> steps) {
    return new UncontrolledException(
        "The code does not repeat itself: in two runs of one order from the same tables, "
            + evidence
            + ". It may keep a cache or a counter in memory, or draw random values. Make that state anew inside each session.",
        steps);
  }

  /** A test must not pass because its code reaches another database, or cannot work at all. */
  private void requireSomethingToCheck() {
    for (String name : names) {
      if (firstRuns.stream()
          .flatMap(run -> run.steps().stream())
          .noneMatch(it -> it.session().equals(name))) {
        throw new UncontrolledException(
            "%s sends no statement through the experiment's DataSource, so there is nothing to order. It %s."
                .formatted(name, endingOf(firstRuns.get(0), name).words()),
            List.of());
      }
      if (firstRuns.stream().allMatch(run -> threw(run, name))
          && (firstRuns.stream().allMatch(run -> names.stream().allMatch(it -> threw(run, it)))
              || firstRuns.get(0).steps().stream()
                  .anyMatch(it -> it.session().equals(name) && isMistake(it)))) {
        throw new UncontrolledException(
            "%s fails even when the sessions run one after another, so there is nothing to compare with. It %s."
                .formatted(name, endingOf(firstRuns.get(0), name).words()),
            firstRuns.get(0).steps());
      }
    }
  }

  private static boolean isMistake(CallTrace step) {
    return step.failure()
        .filter(
            it -> it.kind() == ErrorKind.SYNTAX_ERROR || it.kind() == ErrorKind.UNDEFINED_OBJECT)
        .isPresent();
  }

  private static SessionEnding endingOf(FinishedRun run, String session) {
    return Objects.requireNonNull(run.endings().get(session));
  }

  private static boolean threw(FinishedRun run, String session) {
    return endingOf(run, session).kind() != SessionEnding.Kind.RETURNED;
  }

  /** Whether a serial run has sent, read or left a value of that form. */
  boolean saw(Form form) {
    return firstRuns.stream()
        .flatMap(
            run ->
                Stream.concat(
                    factsOf(run),
                    run.steps().stream()
                        .map(step -> step.call().statements() + " " + step.result())))
        .anyMatch(text -> OutcomeFact.has(form, text));
  }

  boolean sawReadOnlyTransaction() {
    return sawReadOnly;
  }

  private TimedRun run(List<String> order, List<Catalog.Sequence> moved) {
    while (true) {
      try (ApplicationRun run = budget.start(moved)) {
        for (String name : order) {
          int session = names.indexOf(name);
          run.begin(session);
          while (!run.hasEnded(session)) {
            var unused = run.take(session, false);
          }
        }
        sawReadOnly |= run.sawReadOnlyTransaction();
        if (!run.refilledIds()) {
          budget.counted();
          return new TimedRun(run.finish(Optional.empty()), Instant.now());
        }
        budget.repeat(RunBudget.REFILLED_IDS, run.steps());
      }
    }
  }

  private static List<List<String>> permutations(List<String> items) {
    if (items.isEmpty()) {
      return List.of(List.of());
    }
    List<List<String>> all = new ArrayList<>();
    for (String head : items) {
      for (List<String> tail :
          permutations(items.stream().filter(it -> !it.equals(head)).toList())) {
        all.add(Stream.concat(Stream.of(head), tail.stream()).toList());
      }
    }
    return all;
  }

  /** It may make further serial runs, so no other run may be open. */
  Judgement judge(TimedRun timed) {
    FinishedRun run = timed.run();
    List<String> outcome = generated.canonical(timed, Set.of());
    if (run.brokenInvariant().isPresent()) {
      return new Judgement(outcome, Optional.of(Fault.BREAKS_INVARIANT), List.of());
    }
    if (run.endings().values().stream()
        .anyMatch(it -> it.kind() == SessionEnding.Kind.THREW_ERROR)) {
      return new Judgement(outcome, Optional.of(Fault.THROWS_ERROR), List.of());
    }
    List<String> aborted = names.stream().filter(name -> wasAborted(run, name)).toList();
    for (int choice = 0; choice < 1 << aborted.size(); choice++) {
      int bits = choice;
      List<String> leftOut =
          aborted.stream().filter(it -> (bits >> aborted.indexOf(it) & 1) != 0).toList();
      List<String> others = names.stream().filter(it -> !leftOut.contains(it)).toList();
      if (outcomesOf(others).contains(generated.canonical(timed, Set.copyOf(leftOut)))) {
        return new Judgement(outcome, Optional.empty(), leftOut);
      }
    }
    return new Judgement(outcome, Optional.of(Fault.NOT_SERIAL), List.of());
  }

  private Set<List<String>> outcomesOf(List<String> sessions) {
    return outcomesBySessions.computeIfAbsent(
        sessions,
        unused ->
            permutations(sessions).stream()
                .map(order -> generated.canonical(run(order, List.of()), Set.of()))
                .collect(Collectors.toSet()));
  }

  /** A session that swallows the error and returns what it returns on success is not excused. */
  private boolean wasAborted(FinishedRun run, String session) {
    SessionEnding ending = endingOf(run, session);
    boolean lostConflict = false;
    for (CallTrace step : run.steps()) {
      Optional<ErrorKind> error = step.failure().map(Result.Failure::kind);
      boolean counts =
          error.isPresent()
              ? error.get() != ErrorKind.TRANSACTION_ABORTED
              : step.call().kind() == JdbcCall.Kind.STATEMENT
                  && !step.call().template().strip().matches("(?i)rollback;?");
      if (step.session().equals(session) && counts) {
        lostConflict = error.filter(ErrorKind::isConflict).isPresent();
      }
    }
    String shape = OutcomeFact.shapeOf(ending.words());
    return ending.kind() == SessionEnding.Kind.THREW_STALE_VERSION
        || (lostConflict
            && (threw(run, session)
                || firstRuns.stream()
                    .noneMatch(
                        it -> OutcomeFact.shapeOf(endingOf(it, session).words()).equals(shape))));
  }
}
