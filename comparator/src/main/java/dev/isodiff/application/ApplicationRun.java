package dev.isodiff.application;

import static java.util.Objects.requireNonNull;

import dev.isodiff.application.SessionThread.Phase;
import dev.isodiff.engine.ClientWorkspace;
import dev.isodiff.engine.LockProbe;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.SettledMoment;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.access.AccessProbe;
import dev.isodiff.engine.access.Accesses;
import dev.isodiff.engine.access.Participant;
import dev.isodiff.engine.access.Participant.Action;
import dev.isodiff.engine.access.Participant.Status;
import dev.isodiff.engine.access.UnobservableException;
import dev.isodiff.lock.LockWait;
import dev.isodiff.run.WaitGraph;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One run of the application, a step at a time. Closing it restores the starting state. */
public final class ApplicationRun implements AutoCloseable {
  private static final int MOST_STEPS = 200;
  private static final Duration TIME_TO_UNWIND = Duration.ofSeconds(5);

  /**
   * What a step did to one session.
   *
   * @param learnt all that its code then read from the driver
   * @param mayKnowMore whether its code or its connection may hold more than that
   */
  public record Progress(
      int session,
      Participant participant,
      JdbcCall call,
      String learnt,
      boolean mayKnowMore,
      boolean mayUseNamedLock) {}

  /**
   * One step, until things had settled.
   *
   * @param moved first the session that got it, then each waiter that may have moved
   * @param raced whether it freed several waiters at once
   */
  public record Taken(List<Progress> moved, boolean raced, @Nullable Accesses accesses) {}

  private final Application application;
  private final StepGate gate;
  private final ClientWorkspace.Watch watch;
  private final Lanes lanes;
  private final Semaphore halted = new Semaphore(0);
  private final List<SessionThread> threads = new ArrayList<>();
  private final List<StepRequest> steps = new ArrayList<>();
  private final Map<String, StepRequest> inFlight = new LinkedHashMap<>();
  private List<Wait> waits = List.of();
  private @Nullable AccessProbe accessProbe;
  private @Nullable LockProbe lockProbe;
  private boolean sawReadOnly;
  private boolean finished;

  ApplicationRun(Application application, Map<String, Callable<?>> sessions) {
    this.application = application;
    gate = application.gate;
    watch = application.workspace.watch();
    lanes = new Lanes(watch);
    sessions.forEach(
        (name, code) -> threads.add(new SessionThread(gate, name, code, true, halted)));
  }

  /** Has the steps tell what they touch. Call it before the first. */
  public AccessProbe watchAccesses() {
    accessProbe = watch.accessProbe(threads.size());
    return accessProbe;
  }

  public void stopWatchingAccesses() {
    accessProbe = null;
  }

  /** Has each step that waits tell for which lock. Call it before the first. */
  public void watchLocks() {
    lockProbe = watch.lockProbe();
  }

  /** Runs a session's code up to its first step. */
  public void begin(int session) {
    resume(threads.get(session));
  }

  /** The step that a session would take next; empty while it waits, and once it has ended. */
  public Optional<JdbcCall> next(int session) {
    SessionThread thread = threads.get(session);
    return thread.phase == Phase.READY
        ? Optional.of(requireNonNull(thread.pending).call)
        : Optional.empty();
  }

  public boolean hasEnded(int session) {
    return threads.get(session).phase == Phase.ENDED;
  }

  /** Whether Hibernate fetched ids, by statements that were no steps. Another run will not. */
  public boolean refilledIds() {
    return !gate.idRefills.isEmpty();
  }

  public boolean sawReadOnlyTransaction() {
    return sawReadOnly;
  }

  public List<CallTrace> steps() {
    return steps.stream().map(StepRequest::trace).toList();
  }

  /**
   * Sends a session's {@link #next} step, and runs all code that can then go on.
   *
   * @param observe whether to tell what was touched
   * @throws UnobservableException if accesses are watched, and cannot be told
   */
  public Taken take(int session, boolean observe) {
    SessionThread thread = threads.get(session);
    StepRequest request = requireNonNull(thread.pending);
    List<StepRequest> waiters = List.copyOf(inFlight.values());
    List<Wait> before = waits;
    boolean wasInTransaction = request.connection.inTransaction();
    boolean namedLock =
        request.connection.mayHoldNamedLock || gate.factsOf(request.call).usesNamedLock();
    send(thread, request);
    settle();

    List<StepRequest> moved = new ArrayList<>(List.of(request));
    if (!request.waitedFor.isEmpty()
        || request.failure.isPresent()
        || namedLock
        || (wasInTransaction && gate.factsOf(request.call).action() == Action.CONTROL)
        || waiters.stream().anyMatch(waiter -> waiter.finishedAfter != 0)) {
      waiters.stream()
          .sorted(Comparator.comparing(it -> threads.indexOf(it.sender)))
          .forEach(moved::add);
    }
    readLocks(request);
    Accesses accesses = null;
    UnobservableException unobservable = null;
    try {
      accesses = readAccesses(moved, observe);
    } catch (UnobservableException e) {
      unobservable = e;
    }
    List<Progress> progress = new ArrayList<>();
    for (StepRequest each : moved) {
      progress.add(goOn(each, each == request ? namedLock : each.connection.mayHoldNamedLock));
    }
    requireProgress();
    if (unobservable != null) {
      throw unobservable;
    }
    return new Taken(progress, WaitGraph.freedSeveral(before, waits), accesses);
  }

  private void send(SessionThread thread, StepRequest request) {
    String where = request.call.site().line();
    if (thread.stepsTaken() >= MOST_STEPS) {
      throw stop(
          "%s has taken %d steps in one run, and goes on at %s. It may retry or poll without end while another session stands still; give the loop a limit."
              .formatted(thread.session, MOST_STEPS, where));
    }
    request.lane =
        lanes
            .enter(thread.session, request.connection, inFlight.keySet())
            .orElseThrow(
                () ->
                    stop(
                        "%s uses another session's connection at %s; give each session its own."
                            .formatted(thread.session, where)));
    SqlFacts facts = gate.factsOf(request.call);
    sawReadOnly |= request.connection.readOnly || facts.isReadOnlyDeclaration();
    if (accessProbe != null) {
      if (!request.lane.equals(thread.session)) {
        throw new UnobservableException(thread.session + " has two transactions open at " + where);
      }
      if (!facts.isObservable()) {
        throw new UnobservableException(
            "the statement at " + where + " may do more than read and change rows");
      }
      accessProbe.beforeSending(request.lane);
    }
    steps.add(request);
    request.number = steps.size();
    watch.sending(request.lane, request.call.template(), request.statement);
    inFlight.put(request.lane, request);
    thread.proceed(Phase.SENT);
  }

  /** Waits until each statement in flight has ended, or the server says that it waits. */
  private void settle() {
    PollBackoff backoff = new PollBackoff();
    while (true) {
      awaitHalt(backoff.nextPause());
      collectAnswers();
      waits = watch.waits();
      if (waits.size() == inFlight.size() && WaitGraph.isSettled(waits) && !collectAnswers()) {
        break;
      }
      if (backoff.isExhausted()) {
        throw stop("A statement has neither ended nor waited for another session for 60 s.");
      }
    }
    waits.forEach(
        wait -> requireNonNull(inFlight.get(wait.session())).waitedFor.addAll(wait.blockedBy()));
  }

  private boolean collectAnswers() {
    List<StepRequest> answered =
        inFlight.values().stream()
            .filter(it -> requireNonNull(it.sender).phase == Phase.ANSWERED)
            .toList();
    for (StepRequest request : answered) {
      inFlight.remove(request.lane);
      request.finishedAfter = steps.size();
      watch.ended(request.lane, request.failure);
      if (request.failure.isPresent() && !request.connection.isOpen()) {
        throw stop(
            "The connection of %s was lost: %s"
                .formatted(request.lane, request.failure.get().message()));
      }
    }
    return !answered.isEmpty();
  }

  private boolean awaitHalt(Duration longest) {
    try {
      boolean signalled = halted.tryAcquire(longest.toNanos(), TimeUnit.NANOSECONDS);
      halted.drainPermits();
      return signalled;
    } catch (InterruptedException e) {
      throw PollBackoff.interrupted();
    }
  }

  private void readLocks(StepRequest issued) {
    if (lockProbe == null) {
      return;
    }
    Map<String, StepRequest> latest = new LinkedHashMap<>();
    steps.stream()
        .filter(step -> lanes.has(step.lane))
        .forEach(step -> latest.put(step.lane, step));
    List<SettledMoment.Activity> activities = new ArrayList<>();
    for (StepRequest step : latest.values()) {
      boolean ended = step.finishedAfter != 0;
      Result result = step.failure.isPresent() ? step.failure.get() : new Result.Ok();
      activities.add(
          new SettledMoment.Activity(
              step.lane,
              step.number,
              step.call.statements().get(0),
              step == issued,
              step.finishedAfter == issued.number,
              ended ? Optional.of(result) : Optional.empty(),
              ended ? step.transaction : TransactionState.OPEN));
    }
    for (LockWait wait :
        lockProbe.read(new SettledMoment(issued.number, activities, waits)).waits()) {
      StepRequest waiter = inFlight.get(wait.wanted().session());
      if (waiter != null && waiter.lock.isEmpty()) {
        waiter.lock = Optional.of(wait);
      }
    }
  }

  /** The code has not gone on yet, so each connection is still as its step left it. */
  private @Nullable Accesses readAccesses(List<StepRequest> moved, boolean observe) {
    if (accessProbe == null) {
      return null;
    }
    List<Participant> participants = moved.stream().map(this::participant).toList();
    if (observe) {
      return accessProbe.read(participants);
    }
    accessProbe.passOver(participants);
    return null;
  }

  private Participant participant(StepRequest step) {
    boolean ended = step.finishedAfter != 0;
    Status status =
        switch (step.transaction) {
          case IDLE -> Status.IDLE;
          case OPEN -> Status.IN_TRANSACTION;
          case FAILED -> Status.IN_FAILED_TRANSACTION;
        };
    return new Participant(
        step.lane,
        gate.factsOf(step.call).action(),
        ended ? status : Status.WAITING,
        ended && step.failure.isPresent(),
        !step.waitedFor.isEmpty());
  }

  private Progress goOn(StepRequest step, boolean namedLock) {
    SessionThread thread = requireNonNull(step.sender);
    int session = threads.indexOf(thread);
    // A batch in autocommit, or one that fails, may do more than its counts show.
    boolean hides = !gate.factsOf(step.call).isTransparent() || step.call.statements().size() > 1;
    if (step.finishedAfter == 0) {
      return new Progress(session, participant(step), step.call, "", hides, namedLock);
    }
    resume(thread);
    hides |= thread.mayKnowMore();
    return new Progress(
        session, participant(step), step.call, thread.takeLearnt(), hides, namedLock);
  }

  private void resume(SessionThread thread) {
    Stalls stalls = new Stalls(thread, threads);
    thread.proceed(Phase.RUNNING);
    while (thread.phase == Phase.RUNNING) {
      if (!awaitHalt(Stalls.LOOK_EVERY)) {
        requireNoEscape();
        Optional<String> stalled = stalls.look();
        if (stalled.isPresent() && thread.phase == Phase.RUNNING) {
          throw stop(stalled.get());
        }
      }
    }
    requireNoEscape();
    if (thread.phase == Phase.ENDED && lanes.hasOpenTransaction(thread.session)) {
      throw stop(
          "%s %s, and left a transaction open; commit it, roll it back, or close its connection."
              .formatted(thread.session, requireNonNull(thread.ending).words()));
    }
  }

  private void requireNoEscape() {
    String escape = gate.escape;
    if (escape != null) {
      throw stop(escape);
    }
  }

  /** The server sees no deadlock where a session waits for its own first connection. */
  private void requireProgress() {
    if (!waits.isEmpty() && threads.stream().noneMatch(thread -> thread.phase == Phase.READY)) {
      throw stop(
          "The application hangs: %s, and no session can go on. The server cannot see this as a deadlock."
              .formatted(
                  waits.stream()
                      .map(
                          wait ->
                              wait.session()
                                  + " waits for "
                                  + String.join(" and ", wait.blockedBy()))
                      .collect(Collectors.joining(", "))));
    }
  }

  private UncontrolledException stop(String reason) {
    return new UncontrolledException(reason, steps());
  }

  /**
   * Reads the tables, and then asks the invariant. Each session that was begun has to have ended.
   */
  public FinishedRun finish(Optional<Callable<Boolean>> invariant) {
    Map<String, SessionEnding> endings = new LinkedHashMap<>();
    for (SessionThread thread : threads) {
      if (thread.phase != Phase.NEW) {
        endings.put(thread.session, requireNonNull(thread.ending));
      }
    }
    List<FinishedRun.RowChange> changes =
        FinishedRun.changes(application.startingTables(), application.writtenTables());
    Optional<String> broken = invariant.flatMap(this::ask);
    requireNoEscape();
    finished = true;
    return new FinishedRun(steps(), endings, changes, broken);
  }

  private Optional<String> ask(Callable<Boolean> invariant) {
    SessionThread thread = new SessionThread(gate, "The invariant", invariant, false, halted);
    threads.add(thread);
    resume(thread);
    SessionEnding ending = requireNonNull(thread.ending);
    return ending.equals(SessionEnding.returned(true))
        ? Optional.empty()
        : Optional.of(ending.words());
  }

  @Override
  public void close() {
    // The scratch database has to be restored even for a test that has been interrupted.
    boolean interrupted = Thread.interrupted();
    try {
      if (!finished) {
        unwind();
      }
      application.rollBackAll();
      if (!finished || gate.wroteOutsideSteps) {
        var unused = application.writtenTables();
      }
      application.restore();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void unwind() {
    inFlight.keySet().forEach(watch::cancel);
    long deadline = System.nanoTime() + TIME_TO_UNWIND.toNanos();
    while (inFlight.values().stream().anyMatch(it -> requireNonNull(it.sender).phase == Phase.SENT)
        && System.nanoTime() - deadline < 0) {
      awaitHalt(Stalls.LOOK_EVERY);
    }
    for (StepRequest request : inFlight.values()) {
      if (requireNonNull(request.sender).phase == Phase.SENT) {
        request.connection.abort();
      } else {
        watch.ended(request.lane, request.failure);
      }
    }
    threads.forEach(SessionThread::abandon);
    deadline = System.nanoTime() + TIME_TO_UNWIND.toNanos();
    while (threads.stream().anyMatch(it -> it.phase != Phase.NEW && it.phase != Phase.ENDED)
        && System.nanoTime() - deadline < 0) {
      awaitHalt(Stalls.LOOK_EVERY);
    }
  }
}
