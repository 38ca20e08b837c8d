package dev.isodiff.analysis.explore;

import static java.util.Objects.requireNonNull;

import dev.isodiff.analysis.explore.search.Explorable;
import dev.isodiff.analysis.explore.search.Interleaving;
import dev.isodiff.analysis.explore.search.Turn;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.access.AccessProbe;
import dev.isodiff.engine.access.AccessSource;
import dev.isodiff.engine.access.Accesses;
import dev.isodiff.engine.access.Participant;
import dev.isodiff.engine.access.Participant.Action;
import dev.isodiff.engine.access.Participant.Status;
import dev.isodiff.engine.access.SessionAccess;
import dev.isodiff.engine.access.UnobservableException;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Run;
import dev.isodiff.run.StepListener;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One run of a script for the reduced search. It gives out the steps, and asks the engine's probe.
 */
final class ScriptExecution implements Explorable.Execution, StepListener {
  private static final Accesses NOTHING_SENT =
      new Accesses(
          List.of(new SessionAccess(List.of(), SessionAccess.Snapshot.NONE, false, 0)), null);

  /** One session's latest step. */
  private static final class Sender {
    int taken;
    int number;
    Status status = Status.IDLE;
    ScriptCautions.StepCautions step = new ScriptCautions.StepCautions(Action.NONE, Set.of());
  }

  private final InterleavingSpace space;
  private final ScriptCautions cautions;
  private final List<String> names;
  private final Sender[] senders;
  private final StringBuilder order = new StringBuilder();
  private @Nullable AccessProbe probe;
  private @Nullable Run run;
  private int issued;
  private boolean sent;
  private boolean watching = true;
  private boolean waitedInOpening;
  private int racesWhileInterleaved;

  ScriptExecution(InterleavingSpace space, ScriptCautions cautions) {
    this.space = space;
    this.cautions = cautions;
    names = space.everySession;
    senders = new Sender[names.size()];
    for (int session = 0; session < senders.length; session++) {
      senders[session] = new Sender();
    }
  }

  /** Lets the driver choose the order, and returns whether it came to the end. */
  boolean drive(Run started, Predicate<Explorable.Execution> driver) {
    run = started;
    boolean whole;
    try {
      whole = driver.test(this);
    } catch (UnknownResult stop) {
      whole = false;
    }
    watching = false;
    if (whole) {
      space.closing.forEach(started::issue);
    }
    return whole;
  }

  Interleaving order() {
    return Interleaving.of(order.toString().toCharArray());
  }

  /** Whether a statement waited before or after the interleaved steps. */
  boolean waitedOutside(Trace.Ran ran) {
    List<StepTrace> steps = ran.allSteps();
    return waitedInOpening
        || steps.subList(issued, steps.size()).stream().anyMatch(StepTrace::waited);
  }

  boolean racedOutside() {
    return requireNonNull(run).races() > racesWhileInterleaved;
  }

  @Override
  public void beforeFirstStep(Workspace workspace) {
    if (!(workspace instanceof AccessSource source)) {
      throw new UnobservableException("this engine does not show what a step touches");
    }
    probe = source.accessProbe(names.size());
  }

  @Override
  public void beforeSending(int step, String session, Workspace workspace) {
    if (watching && !sent) {
      sent = true;
      requireNonNull(probe).beforeSending(session);
    }
  }

  @Override
  public void afterStep(int step, Workspace workspace, List<Wait> waits) {}

  @Override
  public Explorable.Opening open(boolean observe) {
    List<Turn> turns = new ArrayList<>();
    for (Step step : space.opening) {
      int session = names.indexOf(step.session());
      if (senders[session].status == Status.WAITING) {
        throw new UnobservableException("a session's setup waits for another's");
      }
      Turn turn = issue(session, step, observe);
      waitedInOpening |= senders[session].status == Status.WAITING;
      turns.add(turn);
    }
    AccessProbe watcher = requireNonNull(probe);
    return new Explorable.Opening(
        turns, -1L << space.sessions.size(), watcher.readsClockAtBegin(), watcher.locksDeadRows());
  }

  @Override
  public Turn take(int session, boolean observe) {
    order.append((char) session);
    int races = requireNonNull(run).races();
    Turn turn = issue(session, space.bodies.get(session).get(senders[session].taken++), observe);
    racesWhileInterleaved += run.races() - races;
    return turn;
  }

  private Turn issue(int session, Step step, boolean observe) {
    Run current = requireNonNull(run);
    Sender sender = senders[session];
    boolean wasInTransaction = sender.status != Status.IDLE;
    int races = current.races();
    sent = false;
    sender.number = ++issued;
    sender.step = cautions.of(step);
    current.issue(step);
    if (!sent) {
      Participant idle = new Participant(step.session(), Action.NONE, sender.status, false, false);
      Turn.Move move = new Turn.Move(session, idle, "not sent", isLast(session), Set.of());
      return new Turn(List.of(move), false, NOTHING_SENT);
    }
    List<Turn.Move> moves = movesAfter(session, wasInTransaction);
    List<Participant> participants = new ArrayList<>(moves.size());
    for (Turn.Move move : moves) {
      participants.add(move.participant());
      senders[move.session()].status = move.participant().status();
    }
    if (!observe) {
      requireNonNull(probe).passOver(participants);
    }
    return new Turn(
        moves, current.races() > races, observe ? requireNonNull(probe).read(participants) : null);
  }

  /** A waiter can move only if a lock is freed, or if a new wait makes it a deadlock's victim. */
  private List<Turn.Move> movesAfter(int issuer, boolean wasInTransaction) {
    Turn.Move own = moveOf(issuer);
    Participant statement = own.participant();
    boolean mayHaveMoved =
        statement.waited()
            || statement.failed()
            || (statement.action() == Action.CONTROL && wasInTransaction)
            || own.cautions().contains(Turn.Caution.NAMED_LOCK);
    List<Turn.Move> moves = new ArrayList<>(senders.length);
    moves.add(own);
    for (int session = 0; session < senders.length; session++) {
      if (senders[session].status == Status.WAITING) {
        Turn.Move waiter = moveOf(session);
        moves.add(waiter);
        mayHaveMoved |= waiter.participant().status() != Status.WAITING;
      }
    }
    return mayHaveMoved ? moves : moves.subList(0, 1);
  }

  private Turn.Move moveOf(int session) {
    Sender sender = senders[session];
    StepTrace trace = requireNonNull(run).soFar(sender.number);
    Status status = Status.WAITING;
    String result = "";
    if (trace.outcome() instanceof Outcome.Finished finished) {
      status = trace.recovery().isPresent() ? Status.IDLE : statusOf(finished.transaction());
      result = textOf(finished.result());
    } else if (!run.isWaiting(trace.session())) {
      throw new UnknownResult();
    }
    Participant participant =
        new Participant(
            trace.session(),
            sender.step.action(),
            status,
            trace.failure().isPresent(),
            trace.waited());
    return new Turn.Move(session, participant, result, isLast(session), sender.step.cautions());
  }

  private boolean isLast(int session) {
    return session >= space.bodies.size()
        || senders[session].taken == space.bodies.get(session).size();
  }

  private static Status statusOf(TransactionState transaction) {
    return switch (transaction) {
      case IDLE -> Status.IDLE;
      case OPEN -> Status.IN_TRANSACTION;
      case FAILED -> Status.IN_FAILED_TRANSACTION;
    };
  }

  private static String textOf(Result result) {
    if (result instanceof Result.Rows rows) {
      StringBuilder text = new StringBuilder("rows");
      for (List<@Nullable String> row : rows.rows()) {
        text.append('\n');
        for (String value : row) {
          text.append('|').append(value == null ? -1 : value.length()).append('=').append(value);
        }
      }
      return text.toString();
    }
    if (result instanceof Result.Failure failure) {
      return failure.kind().id() + " " + failure.sqlState();
    }
    if (result instanceof Result.Unsupported) {
      throw new UnknownResult();
    }
    return result instanceof Result.Count count ? "count " + count.count() : "ok";
  }

  /** The run has stopped at a statement whose result is unknown. Its trace says which. */
  private static final class UnknownResult extends RuntimeException {}
}
