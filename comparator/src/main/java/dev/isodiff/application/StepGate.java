package dev.isodiff.application;

import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.access.Participant.Action;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.outline.Command;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/** Every statement of the application passes here. Its thread decides whether it is a step. */
final class StepGate {
  /** The call of the real driver. */
  interface DriverCall {
    @Nullable Object run() throws SQLException;
  }

  final Dialect dialect;
  final SetupLog setup = new SetupLog();

  /** What has been used since the starting state was last restored. */
  final Set<DriverConnection> used = ConcurrentHashMap.newKeySet();

  final Set<String> words = ConcurrentHashMap.newKeySet();

  /** The statements by which Hibernate has fetched ids in this run. */
  final List<String> idRefills = new CopyOnWriteArrayList<>();

  volatile boolean exploring;
  volatile boolean wroteOutsideSteps;

  /** The first thing that happened beyond the reach of the steps. */
  volatile @Nullable String escape;

  private final Map<String, SqlFacts> facts = new ConcurrentHashMap<>();
  private final ReadWriteLock betweenRuns = new ReentrantReadWriteLock();

  StepGate(Dialect dialect) {
    this.dialect = dialect;
  }

  /** isodiff takes the write lock to use connections that a pool may be looking after. */
  ReadWriteLock betweenRuns() {
    return betweenRuns;
  }

  SqlFacts factsOf(JdbcCall call) {
    return exploring
        ? facts.computeIfAbsent(call.template(), sql -> SqlFacts.of(sql, dialect))
        : SqlFacts.of(call.template(), dialect);
  }

  @Nullable Object send(StepRequest request, DriverCall call) throws SQLException {
    SqlFacts sql = factsOf(request.call);
    SessionThread session = currentSession();
    if (session == null && !exploring) {
      used.add(request.connection);
      try {
        return perform(request, sql, call);
      } finally {
        setup.add(request.connection, request.call, sql, request.failure.isPresent());
      }
    }
    if (session == null) {
      return fromOtherThread(request, sql, call);
    }
    session.refuseIfAbandoned(request);
    if (sql.mayRedefine()) {
      throw refuse(
          "%s changes a table's definition at %s: %s. Only rows are restored between runs, so do that before exploring."
              .formatted(session.session, request.call.site().line(), request.call.template()));
    }
    used.add(request.connection);
    words.addAll(sql.words());
    if (request.call.site().refillsIds()) {
      // Hibernate holds a lock of its own meanwhile, so the session must not stop here.
      if (request.call.kind() == JdbcCall.Kind.STATEMENT) {
        idRefills.addAll(request.call.statements());
      }
    } else if (session.isStepped
        && !(sql.isPing()
            && request.connection.jdbc.getAutoCommit()
            && !request.connection.inTransaction())) {
      return session.step(request, () -> perform(request, sql, call));
    }
    if (sql.action() == Action.CHANGE || sql.kinds().contains(Command.Kind.CODE)) {
      wroteOutsideSteps = true;
    }
    return perform(request, sql, call);
  }

  private @Nullable SessionThread currentSession() {
    return Thread.currentThread() instanceof SessionThread session && session.gate == this
        ? session
        : null;
  }

  /** A pool may prepare and test its connections on a thread of its own. */
  private @Nullable Object fromOtherThread(StepRequest request, SqlFacts sql, DriverCall call)
      throws SQLException {
    if (!sql.isPing() && !sql.isSetting() && request.call.kind() == JdbcCall.Kind.STATEMENT) {
      throw refuse(
          "The thread \"%s\" is no session's, and sent a statement at %s: %s. isodiff can order only what a session sends on its own thread; give the code an executor that runs tasks in place, or make that work a session."
              .formatted(
                  Thread.currentThread().getName(),
                  request.call.site().line(),
                  request.call.template()));
    }
    if (request.connection.isSessions) {
      throw refuse(
          "The thread \"%s\" is no session's, and used a session's transaction at %s. isodiff can order only what a session sends on its own thread."
              .formatted(Thread.currentThread().getName(), request.call.site().line()));
    }
    betweenRuns.readLock().lock();
    try {
      return perform(request, sql, call);
    } finally {
      betweenRuns.readLock().unlock();
    }
  }

  private static @Nullable Object perform(StepRequest request, SqlFacts sql, DriverCall call)
      throws SQLException {
    DriverConnection connection = request.connection;
    JdbcCall.Kind kind = request.call.kind();
    boolean continues =
        kind != JdbcCall.Kind.COMMIT
            && kind != JdbcCall.Kind.ROLLBACK
            && !connection.jdbc.getAutoCommit();
    request.begins = continues && connection.client.transaction() == TransactionState.IDLE;
    request.level = Optional.ofNullable(connection.chosenLevel);
    connection.begun = continues;
    if (sql.usesNamedLock()) {
      connection.mayHoldNamedLock = true;
    }
    try {
      return call.run();
    } catch (SQLException e) {
      request.failure = Optional.of(connection.client.failureOf(e));
      request.learn(request.failure.get().kind().id() + " " + e.getSQLState());
      throw e;
    } finally {
      request.transaction = connection.client.transaction();
      connection.isSessions = request.sender != null && connection.inTransaction();
    }
  }

  void noteUnwrapped(Class<?> type) {
    SessionThread session = currentSession();
    if (session != null && session.isStepped) {
      noteEscape(
          "%s unwraps the driver's own %s at %s. What it sends through that cannot be ordered."
              .formatted(session.session, type.getName(), CallSite.here().line()));
    }
  }

  private SQLException refuse(String reason) {
    noteEscape(reason);
    return new SQLException(reason, "0A000");
  }

  private synchronized void noteEscape(String reason) {
    if (escape == null) {
      escape = reason;
    }
  }
}
