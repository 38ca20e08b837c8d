package dev.isodiff.engine.scratch;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.footprint.Filling;
import dev.isodiff.engine.footprint.Footprint;
import dev.isodiff.engine.namespace.StandIns;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Scratch space with its connections, which serves one run after another. */
final class ScratchDatabase<C extends ServerConnection> {
  /** A set-up whose tables are there, unaltered but for their rows. */
  private record Loaded(List<String> setup, SortedMap<String, String> tables) {}

  /** A connection that waits for its next session, and since when. */
  private record Spare<C>(C connection, long since) {}

  /**
   * A server may end a connection that is idle, so after this long it is asked whether it lives.
   */
  private static final Duration LONGEST_IDLE = Duration.ofMillis(900);

  final ScratchAdapter<C> adapter;

  /** Whether it serves only the runs of {@link dev.isodiff.engine.Stage#openTwin}. */
  final boolean forTwins;

  private final List<C> connections = new ArrayList<>();
  private final Deque<Spare<C>> spare = new ArrayDeque<>();
  private final Set<C> notReset = new HashSet<>();
  private @Nullable Loaded loaded;
  private @Nullable Baseline<C> baseline;
  private boolean used;
  private boolean holdsSharedNames;
  private boolean dropped;

  ScratchDatabase(ScratchAdapter<C> adapter, boolean forTwins) {
    this.adapter = adapter;
    this.forTwins = forTwins;
  }

  /** Waits until no other run, of this process or another, could meet the script's locks or ids. */
  void enter(Footprint footprint) {
    if (adapter.sharesNames(footprint)) {
      PollBackoff backoff = new PollBackoff();
      while (!adapter.tryLockSharedNames()) {
        PollBackoff.sleep(backoff.nextPause());
      }
      holdsSharedNames = true;
    }
  }

  void leave() {
    if (holdsSharedNames) {
      holdsSharedNames = false;
      adapter.unlockSharedNames();
    }
  }

  boolean holds(List<String> setup) {
    return loaded != null && loaded.setup().equals(setup);
  }

  /**
   * Restores the set-up's rows and returns true if that will do; else readies the empty scratch
   * database.
   */
  boolean restore(List<String> setup, Footprint footprint, StandIns standIns) {
    if (holds(setup) && footprint.filling().isPresent()) {
      refill(setup, footprint.filling().get().rewritten(standIns::rewrite));
      return true;
    }
    loaded = null;
    if (used) {
      adapter.empty();
    }
    used = true;
    adapter.provide(standIns);
    return false;
  }

  /** Gives the tables of that set-up, which have not been altered, their first rows again. */
  void refill(List<String> setup, Filling filling) {
    if (loaded == null) {
      remember(setup);
    }
    adapter.refill(tables().values(), filling);
  }

  /** Notes that this set-up has just run, and that the script will change only rows. */
  void remember(List<String> setup) {
    loaded = new Loaded(setup, adapter.tables());
  }

  Optional<Baseline<C>> baseline() {
    return Optional.ofNullable(baseline);
  }

  void setBaseline(@Nullable Baseline<C> other) {
    baseline = other;
  }

  boolean restoreBaseline() {
    return baseline != null && baseline.restore();
  }

  SortedMap<String, String> tables() {
    return loaded == null ? adapter.tables() : loaded.tables();
  }

  C borrow(Footprint footprint) {
    Spare<C> next = spare.pollFirst();
    if (next == null) {
      return register(adapter.connect());
    }
    C connection = next.connection();
    if (System.nanoTime() - next.since() > LONGEST_IDLE.toNanos() && !answers(connection)) {
      discard(connection);
      return borrow(footprint);
    }
    if (notReset.remove(connection) && !footprint.keepsSessions()) {
      adapter.reset(connection);
    }
    return connection;
  }

  C connectForLoad() {
    return register(adapter.connectForLoad());
  }

  /** A request also starts the server's idle timer again, and costs far less than a new login. */
  private boolean answers(C connection) {
    connection.execute("SELECT 1");
    return !connection.isLost();
  }

  private synchronized C register(C connection) {
    if (dropped) {
      connection.close();
      throw new EngineException("the engine has been closed");
    }
    connections.add(connection);
    return connection;
  }

  /** Takes back a connection that has no open transaction. */
  void giveBack(C connection, Footprint footprint) {
    if (footprint.keepsSessions()) {
      notReset.add(connection);
    } else {
      baseline().ifPresent(it -> it.tracker.beforeReset(connection));
      adapter.reset(connection);
    }
    spare.addLast(new Spare<>(connection, System.nanoTime()));
  }

  /** Closes the connections that no session has, so that later sessions get new ones. */
  void discardSpare() {
    spare.forEach(each -> discard(each.connection()));
    spare.clear();
  }

  private synchronized void discard(C connection) {
    connections.remove(connection);
    notReset.remove(connection);
    connection.close();
  }

  synchronized void drop() {
    if (dropped) {
      return;
    }
    dropped = true;
    // The others go first, so that the end of a prepared transaction frees none of them.
    connections.stream()
        .filter(connection -> !adapter.prepared().hasPreparedOn(connection))
        .forEach(ServerConnection::close);
    try {
      adapter.prepared().rollBackAll();
    } catch (EngineException e) {
      // Dropping fails in its turn, and says so.
    }
    connections.forEach(ServerConnection::close);
    adapter.drop();
  }
}
