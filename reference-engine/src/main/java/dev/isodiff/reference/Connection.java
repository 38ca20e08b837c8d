package dev.isodiff.reference;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A session of a {@link Database}, with at most one request in flight. */
public interface Connection extends AutoCloseable {
  /** What {@code pg_backend_pid()} gives. */
  int pid();

  /**
   * Runs one or more statements, and whatever they wake, as far as they get without time passing.
   */
  void send(String sql);

  /**
   * The response to the last request, once, when it has ended.
   *
   * @throws java.util.concurrent.CancellationException if an interrupt of the driving thread
   *     stopped the request
   */
  Optional<Response> poll();

  boolean hasResponse();

  /** The notices and warnings since the last call. */
  List<NoticeResponse> takeNotices();

  /**
   * The pids of the sessions that the request in flight waits for. A prepared transaction has the
   * negative of its session's.
   */
  List<Integer> blockers();

  /** Whether it waits for a lock, and will look for a deadlock within that time. */
  boolean awaitsDeadlockCheck(Duration within);

  /** Makes a statement that waits or sleeps fail, as a cancel request does. */
  void cancel();

  /** Rolls back, and frees every lock. */
  @Override
  void close();
}
