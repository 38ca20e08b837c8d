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
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Scratch space with its connections, which serves one run after another. */
final class ScratchDatabase<L extends ServerConnection> {
  /** A set-up whose tables are there, unaltered but for their rows. */
  private record Loaded(List<String> setup, SortedMap<String, String> tables) {}

  /** A connection that waits for its next session, and since when. */
  private record Spare<L>(L link, long since) {}

  /** A server may end a connection that is idle, so one is not kept for longer than this. */
  private static final Duration LONGEST_IDLE = Duration.ofMillis(900);

  final ScratchAdapter<L> scratch;

  /** Whether it serves only the runs of {@link dev.isodiff.engine.Stage#openTwin}. */
  final boolean forTwins;

  private final List<L> links = new ArrayList<>();
  private final Deque<Spare<L>> spare = new ArrayDeque<>();
  private final Set<L> notReset = new HashSet<>();
  private @Nullable Loaded loaded;
  private boolean used;
  private boolean holdsGate;
  private boolean dropped;

  ScratchDatabase(ScratchAdapter<L> scratch, boolean forTwins) {
    this.scratch = scratch;
    this.forTwins = forTwins;
  }

  /** Waits until no other run, of this process or another, could meet the script's locks or ids. */
  void enter(Footprint footprint) {
    if (scratch.sharesNames(footprint)) {
      PollBackoff backoff = new PollBackoff();
      while (!scratch.tryGate()) {
        PollBackoff.sleep(backoff.nextPause());
      }
      holdsGate = true;
    }
  }

  void leave() {
    if (holdsGate) {
      holdsGate = false;
      scratch.leaveGate();
    }
  }

  boolean holds(List<String> setup) {
    return loaded != null && loaded.setup().equals(setup);
  }

  /** Restores the set-up's rows and returns true if that will do; else readies the empty lane. */
  boolean restore(List<String> setup, Footprint footprint, StandIns standIns) {
    if (holds(setup) && footprint.filling().isPresent()) {
      refill(setup, footprint.filling().get().rewritten(standIns::rewrite));
      return true;
    }
    loaded = null;
    if (used) {
      scratch.empty();
    }
    used = true;
    scratch.provide(standIns);
    return false;
  }

  /** Gives the tables of that set-up, which have not been altered, their first rows again. */
  void refill(List<String> setup, Filling filling) {
    if (loaded == null) {
      remember(setup);
    }
    scratch.refill(tables().values(), filling);
  }

  /** Notes that this set-up has just run, and that the script will change only rows. */
  void remember(List<String> setup) {
    loaded = new Loaded(setup, scratch.tables());
  }

  SortedMap<String, String> tables() {
    return loaded == null ? scratch.tables() : loaded.tables();
  }

  L borrow(Footprint footprint) {
    Spare<L> next = spare.pollFirst();
    if (next == null) {
      return register(scratch.connect());
    }
    L link = next.link();
    if (System.nanoTime() - next.since() > LONGEST_IDLE.toNanos() && !answers(link)) {
      discard(link);
      return borrow(footprint);
    }
    if (notReset.remove(link) && !footprint.keepsSessions()) {
      scratch.reset(link);
    }
    return link;
  }

  /** A request also starts the server's idle timer again, and costs far less than a new login. */
  private boolean answers(L link) {
    link.execute("SELECT 1");
    return !link.isLost();
  }

  private synchronized L register(L link) {
    if (dropped) {
      link.close();
      throw new EngineException("the engine has been closed");
    }
    links.add(link);
    return link;
  }

  /** Takes back a connection that has no open transaction. */
  void giveBack(L link, Footprint footprint) {
    if (footprint.keepsSessions()) {
      notReset.add(link);
    } else {
      scratch.reset(link);
    }
    spare.addLast(new Spare<>(link, System.nanoTime()));
  }

  /** Closes the connections that no session has, so that later sessions get new ones. */
  void discardSpare() {
    spare.forEach(each -> discard(each.link()));
    spare.clear();
  }

  private synchronized void discard(L link) {
    links.remove(link);
    notReset.remove(link);
    link.close();
  }

  synchronized void drop() {
    if (dropped) {
      return;
    }
    dropped = true;
    // The others go first, so that the end of a prepared transaction frees none of them.
    links.stream()
        .filter(link -> !scratch.prepared().hasPreparedOn(link))
        .forEach(ServerConnection::close);
    try {
      scratch.prepared().rollBackAll();
    } catch (EngineException e) {
      // Dropping fails in its turn, and says so.
    }
    links.forEach(ServerConnection::close);
    scratch.drop();
  }
}
