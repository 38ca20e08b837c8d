package dev.isodiff.reference.driver;

import dev.isodiff.reference.Connection;
import dev.isodiff.reference.NoticeResponse;
import dev.isodiff.reference.Response;
import dev.isodiff.reference.session.SqlSession;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Connects a caller to one session, and keeps what that session sends back. */
final class LocalConnection implements Connection {
  private final OptimisticRunner runner;
  private final int pid;
  private final OutputBuffer output = new OutputBuffer();
  private boolean closed;

  LocalConnection(OptimisticRunner runner, int pid) {
    this.runner = runner;
    this.pid = pid;
  }

  @Override
  public int pid() {
    return pid;
  }

  @Override
  public void send(String sql) {
    if (output.isAwaited()) {
      throw new IllegalStateException("a request is already in flight");
    }
    runner.send(pid, sql, output);
  }

  @Override
  public Optional<Response> poll() {
    return output.takeResponse();
  }

  @Override
  public boolean hasResponse() {
    return output.hasResponse();
  }

  @Override
  public List<NoticeResponse> takeNotices() {
    return output.takeNotices();
  }

  @Override
  public List<Integer> blockers() {
    if (!output.isAwaited()) {
      return List.of();
    }
    SqlSession session = runner.current().session(pid);
    List<Integer> holders = session.locker().blockers();
    return holders.isEmpty() ? session.snapshotBlockers() : holders;
  }

  @Override
  public boolean awaitsDeadlockCheck(Duration within) {
    return runner.current().session(pid).locker().awaitsDeadlockCheck(within.toNanos() / 1000);
  }

  @Override
  public void cancel() {
    runner.apply(instance -> instance.session(pid).cancel());
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      runner.apply(instance -> instance.disconnect(pid));
    }
  }
}
