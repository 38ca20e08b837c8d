package dev.isodiff.reference.session;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.Response;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.lock.Locker;
import dev.isodiff.reference.settings.Settings;
import dev.isodiff.reference.ssi.SerializableTransaction;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import dev.isodiff.reference.system.SequenceCache;
import dev.isodiff.reference.task.Task;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * One connection's session, which in PostgreSQL is a backend process. It runs a request as {@code
 * exec_simple_query} does.
 */
public final class SqlSession {
  private final Instance instance;
  private final SessionSettings settings;
  private final PreparedStatements prepared;
  private final Locker locker;
  private final TransactionBlock block;
  private final SessionBackend backend;
  private @Nullable Client client;
  private List<Response.Result> results = List.of();

  SqlSession(Instance instance, int pid, Settings initial) {
    this(
        instance, pid, new SessionSettings(initial), new PreparedStatements(), new SequenceCache());
  }

  private SqlSession(
      Instance instance,
      int pid,
      SessionSettings settings,
      PreparedStatements prepared,
      SequenceCache sequences) {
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
    this.backend =
        new SessionBackend(instance, pid, block, settings, sequences, prepared, this::relay);
  }

  SqlSession copyInto(Instance other) {
    SqlSession copy =
        new SqlSession(other, pid(), settings.copy(), prepared.copy(), backend.sequences().copy());
    copy.block.transactionCount = block.transactionCount;
    return copy;
  }

  public int pid() {
    return locker.pid();
  }

  public Locker locker() {
    return locker;
  }

  public Response.Status status() {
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
  public void runRequest(String sql, Client receiver) {
    client = receiver;
    results = new ArrayList<>(1);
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
      CommandDispatcher commands =
          new CommandDispatcher(
              backend, new TransactionCommands(block, backend, statements.size() > 1), prepared);
      for (int i = 0; i < statements.size(); i++) {
        results.add(run(statements.get(i), commands, i == statements.size() - 1));
      }
    } catch (SqlError error) {
      fail(new Response.Failure(error.code(), error.getMessage(), error.detail(), error.hint()));
    } catch (Unsupported unsupported) {
      refuse(unsupported);
    } catch (StackOverflowError overflow) {
      refuse(Unsupported.outOfStack("SQL that nests this deeply"));
    } catch (CancellationException interrupt) {
      block.fail();
      receiver.abandon();
      return;
    } finally {
      outer.install();
      instance.steps += meter.steps() - stepsBefore;
    }
    if (results.isEmpty()) {
      results.add(new Response.Ok());
    }
    receiver.finish(new Response(results, block.status()));
  }

  private Response.Result run(
      ParsedStatement statement, CommandDispatcher commands, boolean isLast) {
    if (block.status() == Response.Status.IN_FAILED_TRANSACTION
        && !TransactionCommands.endsFailure(statement.syntax)) {
      throw SqlState.IN_FAILED_SQL_TRANSACTION.error(
          "current transaction is aborted, commands ignored until end of transaction block");
    }
    locker.task().limitStatement(settings.current().statementTimeout());
    locker.task().meter().startStatement();
    instance.transactions.budget().startStatement(instance.memoryBytes());
    block.ensureOpen();
    if (instance.observer != null && transaction() != null) {
      instance.observer.beginning(backend.transaction(), statement.syntax);
    }
    StatementResult answer = commands.run(statement);
    Response.Result result =
        answer instanceof StatementResult.Rows rows
            ? RowFormatter.format(rows, backend)
            : answer instanceof StatementResult.Count count
                ? new Response.Count(count.count())
                : new Response.Ok();
    TransactionBlock.Open open = block.openIfAny();
    if (open != null) {
      open.transaction().endStatement();
      if (isLast && block.status() == Response.Status.IDLE) {
        block.end(true, false);
      }
    }
    return result;
  }

  private void refuse(Unsupported unsupported) {
    if (unsupported.isOutOfStack()) {
      // The answer must not depend on how much stack the caller happened to have left.
      locker.task().requireOwnThread();
    }
    fail(new Response.NotSupported(unsupported.construct()));
  }

  private void fail(Response.Result result) {
    block.fail();
    results.add(result);
  }

  private void relay(NoticeMessage message) {
    requireNonNull(client).notice(message, results.size());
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
