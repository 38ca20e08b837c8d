package dev.isodiff.reference;

import dev.isodiff.reference.session.Session;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A session of a {@link Database}, with at most one request in flight. */
public final class Connection implements AutoCloseable {
  private final Timeline timeline;
  private final int pid;
  private final Inbox inbox = new Inbox();
  private boolean closed;

  Connection(Timeline timeline, int pid) {
    this.timeline = timeline;
    this.pid = pid;
  }

  /** What {@code pg_backend_pid()} gives. */
  public int pid() {
    return pid;
  }

  /**
   * Runs one or more statements, and whatever they wake, as far as they get without time passing.
   */
  public void send(String sql) {
    if (inbox.isAwaited()) {
      throw new IllegalStateException("a request is already in flight");
    }
    timeline.send(pid, sql, inbox);
  }

  /**
   * The response to the last request, once, when it has ended.
   *
   * @throws java.util.concurrent.CancellationException if an interrupt of the driving thread
   *     stopped the request
   */
  public Optional<Response> poll() {
    return inbox.takeResponse();
  }

  public boolean hasResponse() {
    return inbox.hasResponse();
  }

  /** The remarks since the last call. */
  public List<Remark> takeRemarks() {
    return inbox.takeRemarks();
  }

  /** The pids of the sessions that the request in flight waits for. */
  public List<Integer> blockers() {
    if (!inbox.isAwaited()) {
      return List.of();
    }
    Session session = timeline.present().session(pid);
    List<Integer> holders = session.locker().blockers();
    return holders.isEmpty() ? session.snapshotBlockers() : holders;
  }

  /** Whether it waits for a lock, and will look for a deadlock within that time. */
  public boolean awaitsDeadlockCheck(Duration within) {
    return timeline.present().session(pid).locker().awaitsDeadlockCheck(within.toNanos() / 1000);
  }

  public void cancel() {
    timeline.apply(instance -> instance.session(pid).cancel());
  }

  /** Rolls back, and frees every lock. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      timeline.apply(instance -> instance.disconnect(pid));
    }
  }
}
