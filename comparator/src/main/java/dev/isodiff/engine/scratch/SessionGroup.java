package dev.isodiff.engine.scratch;

import dev.isodiff.engine.Wait;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The open sessions of one run: which have a request in flight, and which wait for which. */
final class SessionGroup<C extends ServerConnection> {
  /** How long to listen to one connection while others are in flight too. */
  private static final Duration SLICE = Duration.ofMillis(1);

  /** A statement that has been killed or cancelled shows as waiting until it next runs. */
  private static final Duration TIME_TO_NOTICE_KILL = Duration.ofMillis(300);

  private final ScratchAdapter<C> adapter;
  private final List<ScratchSession<C>> sessions = new ArrayList<>();

  /** Oldest request first. */
  private final List<ScratchSession<C>> inFlight = new ArrayList<>();

  /** Counts down with each slice since the latest request, to pick whom to listen to next. */
  private int slices;

  SessionGroup(ScratchAdapter<C> adapter) {
    this.adapter = adapter;
  }

  void add(ScratchSession<C> session) {
    sessions.add(session);
  }

  /** Returns false if the session had been removed before. */
  boolean remove(ScratchSession<C> session) {
    return sessions.remove(session);
  }

  List<ScratchSession<C>> all() {
    return List.copyOf(sessions);
  }

  void requestSent(ScratchSession<C> session) {
    inFlight.add(session);
    slices = 0;
  }

  void replyTaken(ScratchSession<C> session) {
    inFlight.remove(session);
  }

  boolean isInFlight(ScratchSession<C> session) {
    return inFlight.contains(session);
  }

  boolean hasRequestInFlight() {
    return !inFlight.isEmpty();
  }

  /** See {@link Workspace#waits}. */
  List<Wait> waits() {
    if (inFlight.isEmpty()) {
      return List.of();
    }
    Map<Long, ScratchAdapter.Blocked> first = read();
    // A reading is not atomic: a statement that is running can free a waiter that has been read,
    // and then be read as waiting itself. Only a wait that two readings share counts.
    Map<Long, ScratchAdapter.Blocked> second =
        inFlight.size() > 1 && !first.isEmpty() ? read() : first;
    List<Wait> waits = new ArrayList<>();
    for (ScratchSession<C> session : sessions) {
      ScratchAdapter.Blocked blocked = second.get(session.connection.id());
      if (blocked == null || !isSameWait(blocked, first.get(session.connection.id()))) {
        continue;
      }
      List<String> blockers =
          sessions.stream()
              .filter(
                  other -> other != session && blocked.blockers().contains(other.connection.id()))
              .map(other -> other.name)
              .toList();
      List<String> preparers =
          blocked.prepared().stream()
              .sorted()
              .flatMap(id -> adapter.prepared().sessionOf(id).stream())
              .toList();
      if (!blockers.isEmpty() || !preparers.isEmpty()) {
        List<String> all = Stream.concat(blockers.stream(), preparers.stream()).distinct().toList();
        waits.add(new Wait(session.name, all, blocked.deadlockChecked(), blockers));
      }
    }
    return waits;
  }

  private static boolean isSameWait(
      ScratchAdapter.Blocked later, ScratchAdapter.@Nullable Blocked earlier) {
    return earlier != null
        && earlier.identity().equals(later.identity())
        && earlier.blockers().equals(later.blockers())
        && earlier.prepared().equals(later.prepared());
  }

  private Map<Long, ScratchAdapter.Blocked> read() {
    return adapter.waits(connectionsOf(inFlight), connectionsOf(sessions));
  }

  private List<C> connectionsOf(List<ScratchSession<C>> some) {
    return some.stream().map(session -> session.connection).toList();
  }

  /** See {@link Workspace#awaitProgress}. */
  void awaitProgress(Duration longest) {
    if (inFlight.isEmpty()) {
      LockSupport.parkNanos(longest.toNanos());
    } else if (inFlight.size() == 1) {
      inFlight.get(0).connection.awaitReply(longest);
    } else {
      awaitAny(System.nanoTime() + longest.toNanos());
    }
  }

  /** Listens to each connection in turn, the latest request first. */
  private void awaitAny(long deadline) {
    while (inFlight.stream().noneMatch(session -> session.connection.awaitReply(Duration.ZERO))
        && System.nanoTime() - deadline < 0
        && !Thread.currentThread().isInterrupted()) {
      inFlight.get(Math.floorMod(--slices, inFlight.size())).connection.awaitReply(SLICE);
    }
  }

  /** A kill returns before its victim has gone, which a person's next step would never notice. */
  void awaitKilled() {
    adapter.awaitKilled(connectionsOf(sessions));
    if (!inFlight.isEmpty()) {
      awaitAny(System.nanoTime() + TIME_TO_NOTICE_KILL.toNanos());
    }
  }
}
