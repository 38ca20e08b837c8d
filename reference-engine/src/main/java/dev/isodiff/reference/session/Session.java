package dev.isodiff.reference.session;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.Answer;
import dev.isodiff.reference.lock.Locker;
import dev.isodiff.reference.settings.Settings;
import dev.isodiff.reference.ssi.SerializableTransaction;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.Message;
import dev.isodiff.reference.system.SequenceMemory;
import dev.isodiff.reference.task.Task;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One connection. It serves a request as PostgreSQL serves a simple query. */
public final class Session {
  private final Instance instance;
  private final SessionSettings settings;
  private final PreparedStatements prepared;
  private final Locker locker;
  private final TransactionBlock block;
  private final SessionBackend backend;
  private @Nullable Client client;
  private List<Reply> replies = List.of();

  Session(Instance instance, int pid, Settings initial) {
    this(
        instance,
        pid,
        new SessionSettings(initial),
        new PreparedStatements(),
        new SequenceMemory());
  }

  private Session(
      Instance instance,
      int pid,
      SessionSettings settings,
      PreparedStatements prepared,
      SequenceMemory sequences) {
    this.instance = instance;
    this.settings = settings;
    this.prepared = prepared;
    this.locker =
        new Locker(
            pid,
            new Task(instance.scheduler, new WorkMeter(instance.stepLimit)),
            instance.transactions.locks(),
            settings);
    this.block = new TransactionBlock(instance, locker, settings);
    this.backend = new SessionBackend(instance, pid, block, settings, sequences, this::relay);
  }

  Session copyInto(Instance other) {
    Session copy =
        new Session(other, pid(), settings.copy(), prepared.copy(), backend.sequences().copy());
    copy.block.transactionCount = block.transactionCount;
    return copy;
  }

  public int pid() {
    return locker.pid();
  }

  public Locker locker() {
    return locker;
  }

  public BlockStatus status() {
    return block.status();
  }

  public @Nullable Transaction transaction() {
    TransactionBlock.Open open = block.openIfAny();
    return open == null ? null : open.transaction();
  }

  boolean isAsConnected() {
    return settings.areInitial() && prepared.isEmpty();
  }

  Backend backend() {
    return backend;
  }

  /** The pids whose end a DEFERRABLE transaction is waiting for. */
  public List<Integer> snapshotBlockers() {
    TransactionBlock.Open open = block.openIfAny();
    SerializableTransaction watched =
        open == null ? null : open.transaction().snapshots().serializable();
    return watched == null ? List.of() : watched.blockers();
  }

  /** Runs the statements until one fails. Outside BEGIN they commit together, after the last. */
  public void serve(String sql, Client receiver) {
    client = receiver;
    replies = new ArrayList<>(1);
    backend.startRequest();
    if (instance.observer != null) {
      instance.observer.requested(pid());
    }
    WorkMeter meter = locker.task().meter();
    long stepsBefore = meter.steps();
    WorkMeter outer = meter.install();
    try {
      meter.startStatement();
      List<ParsedStatement> statements = ParsedStatement.of(sql);
      Commands commands =
          new Commands(
              backend, new TransactionCommands(block, backend, statements.size() > 1), prepared);
      for (int i = 0; i < statements.size(); i++) {
        replies.add(run(statements.get(i), commands, i == statements.size() - 1));
      }
    } catch (SqlError error) {
      fail(new Reply.Failed(error));
    } catch (Unsupported unsupported) {
      refuse(unsupported);
    } catch (StackOverflowError overflow) {
      refuse(Unsupported.outOfStack("SQL that nests this deeply"));
    } catch (CancellationException interrupt) {
      fail(new Reply.Interrupted());
    } finally {
      outer.install();
      instance.steps += meter.steps() - stepsBefore;
    }
    if (replies.isEmpty()) {
      replies.add(new Reply.Done());
    }
    receiver.finish(replies, block.status());
  }

  private Reply run(ParsedStatement statement, Commands commands, boolean isLast) {
    if (block.status() == BlockStatus.FAILED
        && !TransactionCommands.endsFailure(statement.syntax)) {
      throw SqlState.IN_FAILED_SQL_TRANSACTION.error(
          "current transaction is aborted, commands ignored until end of transaction block");
    }
    locker.task().limitStatement(settings.current().statementTimeout());
    locker.task().meter().startStatement();
    instance.transactions.budget().startStatement(instance.footprint());
    block.ensureOpen();
    if (instance.observer != null && transaction() != null) {
      instance.observer.beginning(backend.transaction(), statement.syntax);
    }
    Answer answer = commands.run(statement);
    Reply reply =
        answer instanceof Answer.Rows rows
            ? Reply.Rows.of(rows, backend)
            : answer instanceof Answer.Count count
                ? new Reply.Count(count.count())
                : new Reply.Done();
    TransactionBlock.Open open = block.openIfAny();
    if (open != null) {
      open.transaction().endStatement();
      if (isLast && block.status() == BlockStatus.IDLE) {
        block.end(true, false);
      }
    }
    return reply;
  }

  private void refuse(Unsupported unsupported) {
    if (unsupported.isOutOfStack()) {
      // The answer must not depend on how much stack the caller happened to have left.
      locker.task().requireOwnThread();
    }
    fail(new Reply.Refused(unsupported.construct()));
  }

  private void fail(Reply reply) {
    block.fail();
    replies.add(reply);
  }

  private void relay(Message message) {
    requireNonNull(client).notice(message, replies.size());
  }

  /** Makes a statement that waits or sleeps fail. */
  public void cancel() {
    locker
        .task()
        .interrupt(SqlState.QUERY_CANCELED.error("canceling statement due to user request"));
    instance.scheduler.runReadyTasks();
  }

  void close() {
    cancel();
    block.end(false, false);
    locker.releaseAll(Locker.SESSION, Locker.SESSION);
  }
}
