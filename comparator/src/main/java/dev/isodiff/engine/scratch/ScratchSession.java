package dev.isodiff.engine.scratch;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.scenario.ErrorKind;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** One of a script's sessions on a server. It sends the script's names as their stand-ins. */
final class ScratchSession<C extends ServerConnection> implements Session {
  final String name;
  final C connection;
  private final ScratchLease<C> lease;
  private final SessionGroup<C> group;
  private TransactionState transaction = TransactionState.IDLE;
  private boolean mayHaveKilled;

  /** The answer to a request that was not sent. */
  private Optional<Reply> refusal = Optional.empty();

  ScratchSession(String name, C connection, ScratchLease<C> lease, SessionGroup<C> group) {
    this.name = name;
    this.connection = connection;
    this.lease = lease;
    this.group = group;
  }

  @Override
  public void send(String sql) {
    if (lease.footprint.usesTransactionIds()) {
      refusal = lease.prepared.claim(sql).map(result -> new Reply(List.of(result), transaction));
      if (refusal.isPresent()) {
        return;
      }
      lease.prepared.beforeSend(name, connection, sql);
    }
    lease.database.adapter.beforeSend(connection, sql);
    connection.send(lease.standIns.rewrite(sql));
    mayHaveKilled = lease.footprint.seesServer() && lease.database.adapter.mayKill(sql);
    lease.noteRequest(sql);
    group.requestSent(this);
  }

  @Override
  public Optional<Reply> poll() {
    if (refusal.isPresent()) {
      Optional<Reply> reply = refusal;
      refusal = Optional.empty();
      return reply;
    }
    if (!group.isInFlight(this) || !connection.awaitReply(Duration.ZERO)) {
      return Optional.empty();
    }
    group.replyTaken(this);
    Reply reply = connection.takeReply();
    transaction = reply.transaction();
    if (mayHaveKilled) {
      lease.preventReuse();
      lease.database.discardSpare();
      group.awaitKilled();
    }
    if (connection.isLost()) {
      // A script may end a connection; that is a result. The loss of the server is not.
      lease.preventReuse();
      lease.requireServer();
    } else if (lease.mayHaveDeadRows() && transaction == TransactionState.IDLE) {
      lease.database.adapter.awaitPurge(
          group.all().stream().anyMatch(ScratchSession::mayHoldSnapshot));
    }
    return Optional.of(shown(reply));
  }

  /** The reply with the script's own names in it. */
  Reply shown(Reply reply) {
    return new Reply(
        reply.results().stream().map(this::shown).toList(),
        reply.transaction(),
        reply.autocommit());
  }

  private Result shown(Result result) {
    return lease.restored.of(
        connection.isLost() && result instanceof Result.Failure failure
            ? new Result.Failure(
                ErrorKind.CONNECTION_LOST,
                failure.sqlState(),
                failure.code(),
                failure.message(),
                failure.detail(),
                failure.hint())
            : result);
  }

  private boolean mayHoldSnapshot() {
    return transaction != TransactionState.IDLE || group.isInFlight(this);
  }

  @Override
  public List<Notice> takeNotices() {
    return connection.takeNotices().stream().map(lease.restored::of).toList();
  }

  @Override
  public void cancel() {
    lease.database.adapter.cancel(connection);
  }

  @Override
  public void close() {
    if (group.isInFlight(this)) {
      throw new IllegalStateException(name + " still has a request in flight");
    }
    if (!group.remove(this) || connection.isLost()) {
      return;
    }
    try {
      if (transaction != TransactionState.IDLE) {
        lease.prepared.rollBackOn(connection);
        connection.execute("ROLLBACK");
      }
      if (!connection.isLost()) {
        lease.database.giveBack(connection, lease.footprint);
      }
    } catch (EngineException e) {
      if (!connection.isLost()) {
        throw e;
      }
    }
    if (connection.isLost()) {
      // The server ended the session after its last step.
      lease.preventReuse();
      lease.requireServer();
    }
  }
}
