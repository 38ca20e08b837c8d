package dev.isodiff.reference.ssi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Puts SSI's state in words that are equal wherever it will fail the same transactions.
 *
 * <p>Commit numbers are given by their rank. Transaction ids are left out: they decide only how
 * long a transaction is remembered that no dangerous structure can include any more.
 */
public final class SsiDescription {
  private final List<SerializableTransaction> transactions;
  private final IntFunction<String> sessionOf;
  private final Function<PredicateLockTarget, String> targetOf;
  private final NavigableSet<Long> commitNumbers = new TreeSet<>();
  private final StringBuilder text = new StringBuilder();

  /** Takes the name of a pid's session, and that of a lock's target. */
  public SsiDescription(
      SerializableRegistry registry,
      IntFunction<String> sessionOf,
      Function<PredicateLockTarget, String> targetOf) {
    this.sessionOf = sessionOf;
    this.targetOf = targetOf;
    // The sort is stable, so each session's transactions stay in their order.
    transactions = new ArrayList<>(registry.transactions());
    transactions.sort(Comparator.comparing(each -> sessionOf.apply(each.pid)));
    for (SerializableTransaction each : transactions) {
      commitNumbers.add(each.commitSeqNo);
      commitNumbers.add(each.lastCommitBeforeSnapshot);
      commitNumbers.add(each.earliestOutConflictCommit);
    }
    commitNumbers.add(registry.commits());
    text.append(rank(registry.commits()));
  }

  public String describe(boolean withLockOrder) {
    for (SerializableTransaction each : transactions) {
      text.append('\n').append(sessionOf.apply(each.pid)).append(' ');
      for (boolean flag :
          new boolean[] {
            each.declaredReadOnly, each.wrote, each.doomed, each.safe, each.unsafe, each.xid != null
          }) {
        text.append(flag ? 'y' : 'n');
      }
      text.append(rank(each.commitSeqNo)).append(',');
      text.append(rank(each.lastCommitBeforeSnapshot)).append(',');
      text.append(rank(each.earliestOutConflictCommit));
      append(each.inConflicts, /* inOrder= */ true);
      append(each.outConflicts, /* inOrder= */ false);
      append(each.possibleUnsafeConflicts, /* inOrder= */ false);
      appendLocks(each, withLockOrder);
    }
    return text.toString();
  }

  /** The order of the conflicts in decides which of two pivots a commit dooms. */
  private void append(List<SerializableTransaction> others, boolean inOrder) {
    List<Integer> places = new ArrayList<>(others.size());
    for (SerializableTransaction other : others) {
      places.add(transactions.indexOf(other));
    }
    if (!inOrder) {
      Collections.sort(places);
    }
    text.append(places);
  }

  private void appendLocks(SerializableTransaction holder, boolean withLockOrder) {
    List<String> locks = new ArrayList<>();
    for (PredicateLockTarget target : holder.locks.targets()) {
      StringBuilder lock = new StringBuilder(targetOf.apply(target));
      PredicateLocks.Held own = holder.locks.covering(target);
      for (int place = 0; withLockOrder && own != null && place < transactions.size(); place++) {
        SerializableTransaction other = transactions.get(place);
        PredicateLocks.Held held = other.locks.covering(target);
        // A writer meets the holders in this order. Only those that still run can be doomed.
        if (held != null
            && !other.isCommitted()
            && !holder.isCommitted()
            && held.target().equals(target)
            && held.sequence() < own.sequence()) {
          lock.append('>').append(place);
        }
      }
      locks.add(lock.toString());
    }
    Collections.sort(locks);
    text.append(locks);
  }

  private int rank(long commitNumber) {
    return commitNumber == SerializableTransaction.NOT_COMMITTED
        ? -1
        : commitNumbers.headSet(commitNumber).size();
  }
}
