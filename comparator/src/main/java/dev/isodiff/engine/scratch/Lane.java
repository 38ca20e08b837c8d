package dev.isodiff.engine.scratch;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Patience;
import dev.isodiff.engine.footprint.Filling;
import dev.isodiff.engine.footprint.Footprint;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Scratch space with its connections, which serves one run after another. */
final class Lane<L extends Link> {
  /** A set-up whose tables are there, unaltered but for their rows. */
  private record Loaded(List<String> setup, SortedMap<String, String> tables) {}

  final Scratch<L> scratch;

  /** Whether it serves only the runs of {@link dev.isodiff.engine.Stage#openTwin}. */
  final boolean forTwins;

  private final List<L> links = new ArrayList<>();
  private final Deque<L> spare = new ArrayDeque<>();
  private final Set<L> notReset = new HashSet<>();
  private @Nullable Loaded loaded;
  private boolean used;
  private boolean holdsGate;
  private boolean dropped;

  Lane(Scratch<L> scratch, boolean forTwins) {
    this.scratch = scratch;
    this.forTwins = forTwins;
  }

  /** Waits until no other run, of this process or another, could meet the script's named locks. */
  void enter(Footprint footprint) {
    if (footprint.usesNamedLocks() && scratch.sharesNamedLocks()) {
      Patience patience = new Patience();
      while (!scratch.tryGate()) {
        Patience.sleep(patience.nextPause());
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

  /** Restores the set-up's rows and returns true if that will do; else leaves the lane empty. */
  boolean restore(List<String> setup, Footprint footprint) {
    if (holds(setup) && footprint.filling().isPresent()) {
      refill(setup, footprint.filling().get());
      return true;
    }
    loaded = null;
    if (used) {
      scratch.empty();
    }
    used = true;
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
    L link = spare.pollFirst();
    if (link == null) {
      return register(scratch.connect());
    }
    if (notReset.remove(link) && !footprint.keepsSessions()) {
      scratch.reset(link);
    }
    return link;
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
    spare.addLast(link);
  }

  synchronized void drop() {
    if (dropped) {
      return;
    }
    dropped = true;
    try {
      scratch.drop(links);
    } catch (EngineException e) {
      // The server is gone, and whoever needs it hears so. The next start clears what is left.
      links.forEach(Link::close);
    }
  }
}
