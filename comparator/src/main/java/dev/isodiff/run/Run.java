package dev.isodiff.run;

import static java.util.Objects.requireNonNull;

import dev.isodiff.engine.LimitException;
import dev.isodiff.engine.Limits;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.OnError;
import dev.isodiff.scenario.Origin;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.TransactionControl;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** A run in progress. Steps are numbered in the order in which they are issued. */
public final class Run {
  private final Workspace workspace;
  private final Flavor flavor;
  private final Variables variables;
  private final FixedDraws draws;
  private final Level level;
  private final StepListener listener;
  private final ErrorPolicy policy;
  private final Retries retries = new Retries();

  private final List<SessionDriver> drivers = new ArrayList<>();
  private final ResultBudget budget = new ResultBudget();
  private final List<StepState> stepStates = new ArrayList<>();
  private final List<StepState> queue = new ArrayList<>();
  private final List<SessionDriver> busy = new ArrayList<>();

  /** The steps that have ended since things were last settled. */
  private final List<StepState> justEnded = new ArrayList<>();

  private List<Wait> waits = List.of();
  private int races;

  /** Null unless this run looks at its locks. */
  private @Nullable LockRecorder recorder;

  /** How many of the steps are the script's, once it has ended. The rest are the retries'. */
  private int issued;

  /** Why the run has stopped, once a statement's result is unknown. Null until then. */
  private @Nullable String stopped;

  Run(
      Workspace workspace,
      Flavor flavor,
      ErrorPolicy policy,
      FixedDraws draws,
      Level level,
      StepListener listener) {
    this.workspace = workspace;
    this.flavor = flavor;
    this.variables = new Variables(flavor.dialect());
    this.policy = policy;
    this.draws = draws;
    this.level = level;
    this.listener = listener;
  }

  /** Makes this a run that looks at its locks. Call it before the first step. */
  void lookAtLocks() {
    recorder = new LockRecorder(workspace.lockProbe());
  }

  /** Gives the step to its session, and returns when things have settled. */
  public void issue(Step step) {
    issue(new StepState(stepStates.size() + 1, step, flavor, policy));
  }

  private void issue(StepState step) {
    stepStates.add(step);
    if (stopped == null && step.statement == null) {
      step.skip("it has no line for " + flavor.id());
    } else if (stopped == null) {
      step.queued = isWaiting(step.session);
      queue.add(step);
      startQueued();
    }
    if (recorder != null) {
      recorder.afterStep(step.number);
    }
    listener.afterStep(step.number, workspace, waits);
  }

  /** Whether a step for that session would be queued. */
  public boolean isWaiting(String session) {
    for (SessionDriver driver : busy) {
      if (driver.name.equals(session)) {
        return stopped == null;
      }
    }
    return false;
  }

  /** What the step with that number has done so far. One that waits shows as unfinished. */
  public StepTrace soFar(int number) {
    return stepStates.get(number - 1).trace(new Outcome.Unfinished());
  }

  /** How often one step has freed several waiters so far. */
  public int races() {
    return races;
  }

  private void startQueued() {
    int index = 0;
    while (stopped == null && index < queue.size()) {
      if (isWaiting(queue.get(index).session)) {
        index++;
        continue;
      }
      StepState step = queue.remove(index);
      SessionDriver driver = driverOf(step.session);
      if (!driver.errors.skips(step)) {
        start(driver, step);
      }
      index = 0;
    }
  }

  private void start(SessionDriver driver, StepState step) {
    if (requireNonNull(step.statement).setsVariable()) {
      driver.set(step, draws.seedOf(step, stepStates), stepStates.size());
      return;
    }
    if (step.statement.origin() instanceof Origin.Untranslatable untranslatable) {
      driver.refuse(step, untranslatable.reason(), stepStates.size());
      stopIfUnknown(step);
      return;
    }
    if (!driver.prepare(step)) {
      driver.errors.notSent(step);
      return;
    }
    send(driver, step);
    if (policy.onError != OnError.CONTINUE) {
      handleErrors();
    }
  }

  private void send(SessionDriver driver, StepState step) {
    listener.beforeSending(step.number, step.session, workspace);
    driver.send(step);
    busy.add(driver);
    settle();
    if (recorder != null && stopped == null) {
      recorder.look(
          stepStates.size(),
          drivers.stream().flatMap(it -> it.activity(step, justEnded).stream()).toList(),
          waits);
    }
  }

  /** Rolls back after each error, earliest step first. That frees waiters, which may fail too. */
  private void handleErrors() {
    Queue<StepState> ended =
        new PriorityQueue<>(Comparator.comparingInt((StepState step) -> step.number));
    ended.addAll(justEnded);
    while (stopped == null && !ended.isEmpty()) {
      StepState step = ended.remove();
      SessionDriver driver = driverOf(step.session);
      Optional<FailedTransaction> givenUp = driver.errors.ended(step, driver.autocommits());
      if (step.recovery == ErrorRecovery.ROLLBACK_SENT) {
        StepState rollback =
            StepState.added(step.number, step.session, "ROLLBACK", TransactionControl.END);
        send(driver, rollback);
        driver.errors.rolledBack();
        step.note("The session rolls back.");
        step.addNotices(rollback.notices());
        justEnded.remove(rollback);
        ended.addAll(justEnded);
      }
      if (policy.onError == OnError.RETRY) {
        givenUp.ifPresent(retries::consider);
      }
    }
  }

  /** Runs the failed transactions again, one after another. */
  private void retryAll() {
    while (stopped == null) {
      FailedTransaction attempt = retries.takeNext(session -> !isWaiting(session));
      if (attempt == null) {
        retries.noteThoseLeft();
        return;
      }
      SessionDriver driver = driverOf(attempt.failed.session);
      driver.errors.stopSkipping();
      attempt.stepStates.forEach(variables::forget);
      List<StepState> again =
          attempt.again(stepStates.size() + 1, driver.inTransaction(), driver.autocommits());
      retries.start(attempt, again);
      again.forEach(this::issue);
    }
  }

  private SessionDriver driverOf(String session) {
    for (SessionDriver driver : drivers) {
      if (driver.name.equals(session)) {
        return driver;
      }
    }
    SessionDriver driver =
        new SessionDriver(session, workspace.connect(session, level), variables, policy.onError);
    drivers.add(driver);
    return driver;
  }

  private void settle() {
    List<Wait> before = waits;
    justEnded.clear();
    collectReplies();
    waits = busy.isEmpty() ? List.of() : awaitSettled();
    if (stopped != null) {
      justEnded.forEach(StepState::discardUncertainResult);
    }
    for (Wait wait : waits) {
      driverOf(wait.session()).noteWait(wait.blockedBy());
    }
    races += WaitGraph.freedSeveral(before, waits) ? 1 : 0;
  }

  private List<Wait> awaitSettled() {
    PollBackoff backoff = new PollBackoff();
    while (stopped == null && !busy.isEmpty()) {
      workspace.awaitProgress(backoff.nextPause());
      if (collectReplies()) {
        backoff = new PollBackoff();
        continue;
      }
      List<Wait> reading = workspace.waits();
      if (collectReplies()) {
        // What ended during the reading may have freed a statement that the reading shows waiting.
        backoff = new PollBackoff();
      } else if (reading.size() == busy.size() && WaitGraph.isSettled(reading)) {
        return reading;
      } else if (backoff.isExhausted()) {
        giveUp(reading);
      }
    }
    return List.of();
  }

  /** Records the statements that have ended, and says whether there were any. */
  private boolean collectReplies() {
    boolean any = false;
    for (int index = busy.size() - 1; index >= 0; index--) {
      StepState ended = busy.get(index).collect(stepStates.size());
      if (ended != null) {
        if (!budget.admits(ended)) {
          ended = busy.get(index).abandon(Limits.TOO_MUCH, stepStates.size());
        }
        busy.remove(index);
        justEnded.add(ended);
        stopIfUnknown(ended);
        any = true;
      }
    }
    return any;
  }

  /**
   * Stops the run at the time limit. The statement marked as too slow is the latest that is not
   * waiting or, if they all wait in a cycle, the latest of all.
   */
  private void giveUp(List<Wait> reading) {
    SessionDriver slow = busy.get(busy.size() - 1);
    for (SessionDriver driver : busy) {
      if (reading.stream().noneMatch(wait -> wait.session().equals(driver.name))) {
        slow = driver;
      }
    }
    stopIfUnknown(slow.abandon(Limits.TOO_SLOW, stepStates.size()));
  }

  private void stopIfUnknown(StepState step) {
    if (stopped == null
        && step.outcome instanceof Outcome.Finished finished
        && finished.result() instanceof Result.Unsupported unsupported) {
      stopped = "step " + step.number + " is not supported: " + unsupported.construct();
    }
  }

  Trace.Ran finish(Optional<String> invariant) {
    issued = stepStates.size();
    // There are no retries if {@code explore} abandoned the interleaving as impossible.
    if (issued == policy.steps) {
      retryAll();
    }
    if (recorder != null) {
      for (StepState step : stepStates) {
        step.locks = recorder.of(step.number);
      }
    }
    if (stopped != null) {
      return withUnknownEnd(stopped, new Outcome.Skipped("the run stopped, since " + stopped));
    }
    Outcome unfinished = new Outcome.Unfinished();
    try {
      cancelWaiters();
      drivers.forEach(SessionDriver::close);
      SortedMap<String, Result.Rows> tables =
          FinalTables.sorted(workspace.tables(), workspace.tableNotes());
      return new Trace.Ran(
          traces(unfinished),
          tables,
          invariant.map(this::ask),
          races > 0,
          Optional.empty(),
          retries.traces(unfinished),
          workspace.tableNotes());
    } catch (LimitException e) {
      return withUnknownEnd(String.valueOf(e.getMessage()), unfinished);
    }
  }

  /**
   * Cancels first the statements that nobody waits for. The other way round, a cancelled statement
   * would free one behind it, which might then commit.
   */
  private void cancelWaiters() {
    while (!busy.isEmpty()) {
      SessionDriver next =
          Collections.max(
              busy,
              Comparator.comparing((SessionDriver driver) -> !holdsUpAnother(driver))
                  .thenComparing(busy::indexOf));
      next.cancel(workspace);
      busy.remove(next);
    }
  }

  private boolean holdsUpAnother(SessionDriver driver) {
    return waits.stream()
        .anyMatch(wait -> isWaiting(wait.session()) && wait.blockedBy().contains(driver.name));
  }

  private Result ask(String query) {
    Session session = workspace.connect("invariant", Level.DEFAULT);
    return SessionDriver.resultOf(workspace.execute(session, query));
  }

  private Trace.Ran withUnknownEnd(String reason, Outcome ofOpenSteps) {
    return new Trace.Ran(
        traces(ofOpenSteps),
        Collections.emptySortedMap(),
        Optional.empty(),
        races > 0,
        Optional.of(reason),
        retries.traces(ofOpenSteps));
  }

  private List<StepTrace> traces(Outcome ofOpenSteps) {
    StepTrace[] traces = new StepTrace[issued];
    for (int index = 0; index < traces.length; index++) {
      traces[index] = stepStates.get(index).trace(ofOpenSteps);
    }
    return List.of(traces);
  }
}
