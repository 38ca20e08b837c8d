package dev.isodiff.reference.mvcc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Assigns transaction ids, records how each one ends, and takes snapshots. It joins three parts of
 * PostgreSQL: the id counter ({@code varsup.c}), the commit log ({@code clog.c}) and the list of
 * running transactions ({@code procarray.c}).
 */
public final class CommitLog {
  public static final int FIRST_NORMAL_ID = 3;
  private static final int ABORTS_REMEMBERED = 10_000;

  /** A linked list of aborted ids. It is immutable, so copies of the log share it. */
  private record Aborted(long id, int count, @Nullable Aborted earlier) {}

  private record MultiXactKey(Xid creator, Set<Xmax.Holder> holders) {}

  private final List<Xid> running = new ArrayList<>();
  private final Map<MultiXactKey, Integer> multiXacts = new HashMap<>();
  private long endedCount;
  private long next;
  private long latestCompletedXid;
  private long oldestKnown;
  private @Nullable Aborted aborted;
  private int nextMultiXact = 1;

  public CommitLog(long firstId) {
    next = normal(firstId);
    latestCompletedXid = next - 1;
    oldestKnown = next;
  }

  /** Only while no transaction runs. */
  public CommitLog copy() {
    CommitLog copy = new CommitLog(next);
    copy.latestCompletedXid = latestCompletedXid;
    copy.oldestKnown = oldestKnown;
    copy.aborted = aborted;
    copy.endedCount = endedCount;
    copy.nextMultiXact = nextMultiXact;
    return copy;
  }

  /**
   * The first usable id from this one on. After each wraparound 0, 1 and 2 are skipped, because
   * they mean invalid, bootstrap and frozen.
   */
  private static long normal(long id) {
    long low = id & 0xFFFF_FFFFL;
    return low < FIRST_NORMAL_ID ? id - low + FIRST_NORMAL_ID : id;
  }

  public Xid assign(@Nullable Xid parent) {
    Xid xid = new Xid(next, parent, Xid.State.IN_PROGRESS);
    next = normal(next + 1);
    running.add(xid);
    return xid;
  }

  public long nextId() {
    return next;
  }

  int assignMultiXact() {
    return nextMultiXact++;
  }

  /**
   * The multixact id for that set of holders. A transaction that needs the same set again gets the
   * same id, as from PostgreSQL's multixact cache.
   */
  int multiXactOf(List<Xmax.Holder> holders, Xid creator) {
    return multiXacts.computeIfAbsent(
        new MultiXactKey(creator.top(), Set.copyOf(holders)), fresh -> assignMultiXact());
  }

  /**
   * Notes that the transaction may be a member of any multixact made from now on, as {@code
   * MultiXactIdSetOldestMember} does.
   */
  void setOldestMember(Xid xid) {
    xid.top().firstMultiXact = Math.min(xid.top().firstMultiXact, nextMultiXact);
  }

  /** The oldest multixact that can still have a running member. */
  int oldestMultiXact() {
    return running.stream().mapToInt(xid -> xid.firstMultiXact).reduce(nextMultiXact, Math::min);
  }

  public void subCommit(Xid xid) {
    xid.setState(Xid.State.SUB_COMMITTED);
  }

  /**
   * Commits or aborts a transaction or subtransaction, together with the subtransactions that it
   * began.
   */
  public void end(Xid ending, boolean commit) {
    if (!multiXacts.isEmpty()) {
      multiXacts.keySet().removeIf(membership -> membership.creator == ending);
    }
    for (Iterator<Xid> each = running.iterator(); each.hasNext(); ) {
      Xid xid = each.next();
      if (xid.top() == ending.top() && xid.full() >= ending.full()) {
        each.remove();
        xid.endOrder = ++endedCount;
        xid.setState(commit ? Xid.State.COMMITTED : Xid.State.ABORTED);
        latestCompletedXid = Math.max(latestCompletedXid, xid.full());
        if (!commit) {
          rememberAbort(xid.full());
        }
      }
    }
  }

  private void rememberAbort(long id) {
    if (aborted != null && aborted.count >= ABORTS_REMEMBERED) {
      aborted = null;
      oldestKnown = next;
    }
    aborted = new Aborted(id, aborted == null ? 1 : aborted.count + 1, aborted);
  }

  /** Empty for an id that is not assigned yet, or older than the log remembers. */
  public Optional<Xid.State> stateOf(long id) {
    for (Xid xid : running) {
      if (xid.full() == id) {
        return Optional.of(xid.state());
      }
    }
    for (Aborted entry = aborted; entry != null; entry = entry.earlier) {
      if (entry.id == id) {
        return Optional.of(Xid.State.ABORTED);
      }
    }
    return id < oldestKnown || id >= next ? Optional.empty() : Optional.of(Xid.State.COMMITTED);
  }

  /**
   * Takes a snapshot of which transactions have ended by now, as {@code GetSnapshotData} does.
   *
   * @param own the id of the transaction that takes it, or null if that has none yet
   */
  public Snapshot snapshot(@Nullable Xid own, int commandId) {
    long xmax = normal(latestCompletedXid + 1);
    long xmin = xmax;
    List<Xid> active = List.of();
    for (Xid xid : running) {
      if (xid.top() == xid && xid.full() < xmax) {
        xmin = Math.min(xmin, xid.full());
        if (xid != own) {
          if (active.isEmpty()) {
            active = new ArrayList<>();
          }
          active.add(xid);
        }
      }
    }
    return new Snapshot(xmin, xmax, active, commandId, endedCount);
  }
}
