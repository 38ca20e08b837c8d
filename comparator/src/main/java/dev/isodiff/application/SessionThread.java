package dev.isodiff.application;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Runs one session's code, and stops before and after each of its steps. */
final class SessionThread extends Thread {
  /** Code that catches every exception and tries again gets an {@link Error} after this many. */
  private static final int MOST_REFUSALS = 20;

  /** See the package's description. */
  enum Phase {
    NEW,
    RUNNING,
    READY,
    SENT,
    ANSWERED,
    ENDED
  }

  /** Unwinds a session whose run has been given up. */
  private static final class Abandoned extends Error {}

  final String session;
  final StepGate gate;

  /** False for the invariant, whose statements are no steps. */
  final boolean isStepped;

  volatile Phase phase = Phase.NEW;
  @Nullable StepRequest pending;
  @Nullable SessionEnding ending;

  private final Callable<?> code;
  private final Semaphore halted;
  private final Semaphore go = new Semaphore(0);
  private final List<StepRequest> sent = new ArrayList<>();
  private final StringBuilder learnt = new StringBuilder();
  private boolean learntOpaqueValue;
  private volatile boolean abandoned;
  private int refusals;

  /** It releases {@code halted} each time that it stops. */
  SessionThread(
      StepGate gate, String session, Callable<?> code, boolean isStepped, Semaphore halted) {
    super("isodiff-session-" + session);
    this.gate = gate;
    this.session = session;
    this.code = code;
    this.isStepped = isStepped;
    this.halted = halted;
    setDaemon(true);
  }

  @Override
  public void run() {
    try {
      ending = SessionEnding.returned(code.call());
    } catch (Throwable thrown) {
      ending = SessionEnding.threw(thrown);
    } finally {
      phase = Phase.ENDED;
      halted.release();
    }
  }

  @Nullable Object step(StepRequest request, StepGate.DriverCall call) throws SQLException {
    request.sender = this;
    pending = request;
    halt(Phase.READY);
    if (request.number == 0) {
      refuseIfAbandoned(request);
    }
    sent.add(request);
    try {
      return call.run();
    } finally {
      halt(Phase.ANSWERED);
    }
  }

  /** The session may still roll back and close, so that a pool above gets its connections back. */
  void refuseIfAbandoned(StepRequest request) throws SQLException {
    if (abandoned && request.call.kind() != JdbcCall.Kind.ROLLBACK) {
      if (++refusals > MOST_REFUSALS) {
        throw new Abandoned();
      }
      throw new SQLException("isodiff has given up this run", "57014");
    }
  }

  private void halt(Phase reached) {
    if (!abandoned) {
      phase = reached;
      halted.release();
      go.acquireUninterruptibly();
    }
  }

  void proceed(Phase next) {
    boolean isNew = phase == Phase.NEW;
    phase = next;
    if (isNew) {
      start();
    } else {
      go.release();
    }
  }

  void abandon() {
    abandoned = true;
    go.release();
    if (phase == Phase.RUNNING) {
      interrupt();
    }
  }

  void learn(@Nullable Object value) {
    String text = Literals.text(value);
    learntOpaqueValue |= !Literals.isPlain(value);
    learnt.append('|').append(Literals.isPlain(value) ? text.length() + "=" + text : "?");
  }

  /** All that the code has read from the driver since the last call. */
  String takeLearnt() {
    String text = learnt.toString();
    learnt.setLength(0);
    learntOpaqueValue = false;
    return text;
  }

  /**
   * Whether the code may know more than {@link #takeLearnt} will tell, or come to know it later.
   */
  boolean mayKnowMore() {
    return learntOpaqueValue || sent.stream().anyMatch(request -> request.hasUnreadRows);
  }

  int stepsTaken() {
    return sent.size();
  }
}
