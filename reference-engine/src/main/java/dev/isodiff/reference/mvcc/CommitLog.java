package dev.isodiff.reference.mvcc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hands out transaction ids, records how they end, and takes snapshots of that. */
public final class CommitLog {
  public static final int FIRST_NORMAL_ID = 3;
  private static final int ABORTS_REMEMBERED = 10_000;

  /** A list that copies of the log share. */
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

  /** Skips 0, 1 and 2, which mean invalid, bootstrap and frozen in every lap of the circle. */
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

  /** A transaction that needs the same set of holders again uses the same id. */
  int multiXactOf(List<Xmax.Holder> holders, Xid creator) {
    return multiXacts.computeIfAbsent(
        new MultiXactKey(creator.top(), Set.copyOf(holders)), fresh -> assignMultiXact());
  }

  void setOldestMember(Xid xid) {
    xid.top().firstMultiXact = Math.min(xid.top().firstMultiXact, nextMultiXact);
  }

  /** No running transaction is a member of an older one. */
  int oldestMultiXact() {
    return running.stream().mapToInt(xid -> xid.firstMultiXact).reduce(nextMultiXact, Math::min);
  }

  public void subCommit(Xid xid) {
    xid.setState(Xid.State.SUB_COMMITTED);
  }

  /** Ends a transaction or subtransaction, and with it the younger ids of the same transaction. */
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

  /** The state of the log now, as the transaction with that id, if it has one, records it. */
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
