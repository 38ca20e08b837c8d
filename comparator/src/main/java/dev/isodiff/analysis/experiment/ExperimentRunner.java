package dev.isodiff.analysis.experiment;

import dev.isodiff.analysis.experiment.ExperimentResult.JudgedOutcome;
import dev.isodiff.analysis.experiment.ExperimentResult.Undecided;
import dev.isodiff.analysis.experiment.OutcomeFact.Form;
import dev.isodiff.analysis.experiment.SerialRuns.Judgement;
import dev.isodiff.analysis.explore.search.Assumptions;
import dev.isodiff.analysis.explore.search.Coverage;
import dev.isodiff.analysis.explore.search.Explorable;
import dev.isodiff.analysis.explore.search.Interleaving;
import dev.isodiff.analysis.explore.search.IrreducibleException;
import dev.isodiff.analysis.explore.search.ReducedSearch;
import dev.isodiff.application.Application;
import dev.isodiff.application.ApplicationRun;
import dev.isodiff.application.FinishedRun;
import dev.isodiff.application.UncontrolledException;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.access.UnobservableException;
import dev.isodiff.scenario.Level;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Explores one plan: by the reduced search where the server shows enough, and else order by order.
 */
public final class ExperimentRunner {
  /** This many outcomes are run once more, to show their simplest order with its locks. */
  private static final int EXAMPLES_WITH_LOCKS = 6;

  /** The runs that came to one outcome. */
  private static final class Found {
    final Set<Interleaving> orders = new HashSet<>();
    Interleaving simplest;
    FinishedRun example;

    Found(Interleaving order, FinishedRun run) {
      simplest = order;
      example = run;
    }
  }

  private final Application application;
  private final ExperimentPlan plan;
  private final RunBudget budget;
  private final SerialRuns serial;
  private final OrderTree tree = new OrderTree();
  private final Map<Judgement, Found> found = new LinkedHashMap<>();
  private Map<Judgement, Coverage.Tally> counted = Map.of();
  private Optional<String> unreduced = Optional.empty();

  private ExperimentRunner(Application application, ExperimentPlan plan) {
    this.application = application;
    this.plan = plan;
    budget = new RunBudget(application, plan);
    serial = new SerialRuns(application, budget);
  }

  public static ExperimentResult explore(
      Application application, Engine engine, Level level, ExperimentPlan plan) {
    application.beginRuns();
    try {
      ExperimentRunner runner = new ExperimentRunner(application, plan);
      Optional<Undecided> undecided = runner.search();
      return new ExperimentResult(
          engine.info(),
          level.resolve(engine.info().defaultLevel()),
          plan.names(),
          plan.fixedOrder().isPresent(),
          runner.budget.runs(),
          runner.outcomes(),
          undecided,
          runner.unreduced,
          application.setup(),
          engine.warnings());
    } finally {
      application.endRuns();
    }
  }

  private Optional<Undecided> search() {
    try {
      serial.calibrate();
      if (plan.fixedOrder().isPresent()) {
        replay(plan.fixedOrder().get().stream().map(plan.names()::indexOf).toList());
        return Optional.empty();
      }
      unreduced = searchReduced();
      if (unreduced.isPresent()) {
        searchEveryOrder();
      }
      for (Judgement outcome : ranked().stream().limit(EXAMPLES_WITH_LOCKS).toList()) {
        replay(sessionsOf(simplestOf(outcome).sessionOrder()));
      }
      return Optional.empty();
    } catch (UncontrolledException e) {
      return Optional.of(new Undecided(String.valueOf(e.getMessage()), e.steps()));
    }
  }

  /** Returns why that could not be done. */
  private Optional<String> searchReduced() {
    if (application.setupHidesEffects()) {
      return Optional.of("a trigger, a function or a table may do more than read and change rows");
    }
    boolean times = serial.saw(Form.TIME);
    ReducedSearch<Judgement> search =
        new ReducedSearch<>(
            this::runForSearch,
            new Assumptions(
                plan.sessions().size(),
                /* retries= */ false,
                times || serial.saw(Form.UUID),
                times ? Assumptions.Clock.NOW : Assumptions.Clock.NONE,
                serial.sawReadOnlyTransaction(),
                table -> plan.invariant().isPresent(),
                /* readInOrderAtEnd= */ false),
            /* mayGiveUp= */ false);
    try {
      search.work();
      counted = search.coverage().outcomes();
      return Optional.empty();
    } catch (IrreducibleException | UnobservableException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      throw PollBackoff.interrupted();
    }
  }

  private Optional<Explorable.Ending<Judgement>> runForSearch(
      Predicate<Explorable.Execution> driver) {
    AtomicBoolean whole = new AtomicBoolean();
    return attempt(false, run -> whole.set(driver.test(run)))
        .filter(unused -> whole.get())
        .map(outcome -> new Explorable.Ending<>(outcome, false, false));
  }

  private void searchEveryOrder() {
    for (Optional<String> start = tree.simplestUntaken();
        start.isPresent();
        start = tree.simplestUntaken()) {
      List<Integer> sessions = sessionsOf(start.get());
      var unused = attempt(false, run -> follow(run, sessions));
    }
  }

  private void replay(List<Integer> sessions) {
    Optional<Judgement> outcome;
    do {
      outcome = attempt(true, run -> follow(run, sessions));
    } while (outcome.isEmpty());
  }

  private static void follow(InterleavedRun run, List<Integer> sessions) {
    run.begin();
    run.follow(sessions);
  }

  private static List<Integer> sessionsOf(String order) {
    return order.chars().boxed().toList();
  }

  /**
   * Makes a run that begins as the driver says, and files its outcome. Empty if it does not count.
   */
  private Optional<Judgement> attempt(boolean withLocks, Consumer<InterleavedRun> driver) {
    InterleavedRun interleaved;
    TimedRun finished;
    try (ApplicationRun run = budget.start(List.of())) {
      interleaved = new InterleavedRun(run, plan.names(), tree, serial.sawReadOnlyTransaction());
      if (withLocks) {
        run.watchLocks();
      }
      try {
        driver.accept(interleaved);
        interleaved.complete();
      } catch (InterleavedRun.Diverted e) {
        interleaved.completeUnchecked();
        budget.repeat(String.valueOf(e.getMessage()), run.steps());
        return Optional.empty();
      } catch (IrreducibleException | UnobservableException e) {
        interleaved.completeUnchecked();
        throw e;
      }
      finished = new TimedRun(run.finish(plan.invariant()), Instant.now());
    }
    budget.counted();
    tree.addAll(interleaved.way());
    Judgement judgement = serial.judge(finished);
    Interleaving order = interleaved.order();
    Found known = found.computeIfAbsent(judgement, unused -> new Found(order, finished.run()));
    known.orders.add(order);
    if (order.compareTo(known.simplest) <= 0) {
      known.simplest = order;
      known.example = finished.run();
    }
    return Optional.of(judgement);
  }

  private Interleaving simplestOf(Judgement outcome) {
    Coverage.Tally tally = counted.get(outcome);
    return tally == null ? Objects.requireNonNull(found.get(outcome)).simplest : tally.simplest();
  }

  private List<Judgement> ranked() {
    return found.keySet().stream()
        .sorted(
            Comparator.comparing((Judgement it) -> it.fault().isEmpty())
                .thenComparing(this::simplestOf))
        .toList();
  }

  private List<JudgedOutcome> outcomes() {
    List<JudgedOutcome> outcomes = new ArrayList<>();
    for (Judgement outcome : ranked()) {
      Found runs = Objects.requireNonNull(found.get(outcome));
      Coverage.Tally tally = counted.get(outcome);
      BigInteger orders = tally == null ? BigInteger.valueOf(runs.orders.size()) : tally.count();
      outcomes.add(new JudgedOutcome(outcome.fault(), outcome.aborted(), orders, runs.example));
    }
    return outcomes;
  }
}
