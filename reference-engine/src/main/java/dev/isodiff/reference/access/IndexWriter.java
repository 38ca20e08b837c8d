package dev.isodiff.reference.access;

import dev.isodiff.reference.index.BTree;
import dev.isodiff.reference.index.IndexEntry;
import dev.isodiff.reference.index.KeyRange;
import dev.isodiff.reference.index.LeafPage;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.lock.WaitReason;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.Page;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.ssi.ConflictDetector;
import dev.isodiff.reference.ssi.PredicateLockTarget;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.transaction.Transaction;
import dev.isodiff.reference.transaction.TransactionObserver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Adds entries to one B-tree and enforces its uniqueness. Models {@code _bt_doinsert} and {@code
 * _bt_check_unique}.
 */
public final class IndexWriter {
  private static final int ENTRY_OVERHEAD = 48;

  private final Transaction transaction;
  private final Heap heap;
  private final BTree tree;

  public IndexWriter(Transaction transaction, Heap heap, BTree tree) {
    this.transaction = transaction;
    this.heap = heap;
    this.tree = tree;
  }

  /** Counts an entry against the memory limit. Its values are the row's, and cost nothing more. */
  public static void charge(Transaction transaction, Heap heap, IndexEntry entry) {
    transaction.system().budget().store(heap, ENTRY_OVERHEAD + 4L * entry.key().length);
  }

  public void insert(IndexEntry entry) {
    charge(transaction, heap, entry);
    int leaf = checkConflictIn(entry);
    OptionalInt newLeaf = tree.insert(entry);
    if (newLeaf.isPresent()) {
      ConflictDetector conflicts = transaction.system().serializable().conflicts();
      conflicts.pageSplit(tree.oid(), leaf, newLeaf.getAsInt());
    }
  }

  /**
   * Adds the entry, or returns false if its key is taken. It first waits for any transaction that
   * is inserting or deleting that key.
   */
  public boolean insertUnique(IndexEntry entry) {
    if (awaitDuplicate(entry.key(), null, entry.tid()) != null) {
      // SSI goes first: one who had searched for the key gets 40001, and not a unique violation.
      checkConflictIn(entry);
      return false;
    }
    insert(entry);
    return true;
  }

  /**
   * For an entry that is added late: whether another live row has its key, and its own row is still
   * live too.
   */
  public boolean isDuplicateOfLiveRow(IndexEntry entry) {
    return awaitDuplicate(entry.key(), null, entry.tid()) != null
        && liveVersionAt(entry, null) != null;
  }

  /**
   * A live version with that key, or null. It waits for each transaction whose end decides the
   * answer.
   */
  public @Nullable RowVersion awaitDuplicate(@Nullable Object[] key, @Nullable RowVersion except) {
    return awaitDuplicate(key, except, except == null ? null : except.tid());
  }

  /** Takes the address of the version that is to have the key, if that is stored already. */
  private @Nullable RowVersion awaitDuplicate(
      @Nullable Object[] key, @Nullable RowVersion except, @Nullable Integer ownTid) {
    while (true) {
      RowVersion duplicate = possibleDuplicate(key, except);
      Xid changer = duplicate == null ? null : DirtySnapshot.xidToWaitFor(duplicate, transaction);
      if (duplicate == null || changer == null) {
        if (duplicate != null) {
          reportSearch(key);
        }
        return duplicate;
      }
      if (duplicate.isSpeculative()) {
        LockTag insertion = new LockTag.SpeculativeInsert(changer.value());
        transaction.lock(insertion, LockMode.SHARE, true);
        transaction.unlock(insertion, LockMode.SHARE);
      } else {
        RowWait wait =
            ownTid == null
                ? new RowWait(WaitReason.Kind.MEETING_KEY, heap.oid(), duplicate.tid())
                : new RowWait(WaitReason.Kind.INSERTING_KEY, tree.oid(), ownTid);
        wait.await(transaction, changer, true);
      }
    }
  }

  /** The first version with that key that is live or may turn out to be. It never waits. */
  public @Nullable RowVersion possibleDuplicate(
      @Nullable Object[] key, @Nullable RowVersion except) {
    KeyRange range = tree.equalTo(key);
    for (LeafPage leaf = tree.firstLeafFor(range, false);
        leaf != null;
        leaf = leaf.nextFor(range, false)) {
      for (IndexEntry entry : leaf.entriesIn(range)) {
        RowVersion version = liveVersionAt(entry, except);
        if (version != null) {
          return version;
        }
      }
    }
    reportSearch(key);
    return null;
  }

  /**
   * For an exclusion constraint, a live version whose key conflicts, or null. Models {@code
   * check_exclusion_or_unique_constraint}.
   *
   * @param mayWait without it, a version that may turn out to be live counts too
   */
  public @Nullable RowVersion findExcluded(
      Predicate<@Nullable Object[]> conflicts, @Nullable RowVersion own, boolean mayWait) {
    while (true) {
      RowVersion found = firstLive(conflicts, own);
      Xid changer =
          found == null || !mayWait ? null : DirtySnapshot.xidToWaitFor(found, transaction);
      if (found == null || changer == null) {
        return found;
      }
      new RowWait(WaitReason.Kind.CHECKING_EXCLUSION, heap.oid(), found.tid())
          .await(transaction, changer, true);
    }
  }

  /** A small GiST index gives its entries in the order in which they were made. */
  private @Nullable RowVersion firstLive(
      Predicate<@Nullable Object[]> conflicts, @Nullable RowVersion except) {
    List<IndexEntry> entries = new ArrayList<>(tree.entries());
    WorkMeter.charge(entries.size());
    entries.removeIf(entry -> !conflicts.test(entry.key()));
    entries.sort(Comparator.comparingInt(IndexEntry::tid));
    for (IndexEntry entry : entries) {
      RowVersion version = liveVersionAt(entry, except);
      if (version != null) {
        return version;
      }
    }
    return null;
  }

  private @Nullable RowVersion liveVersionAt(IndexEntry entry, @Nullable RowVersion except) {
    Page page = heap.page(Tid.page(entry.tid()));
    HeapReader.pruneOpportunistically(transaction, heap, page);
    for (RowVersion version = page.hotChainStart(Tid.line(entry.tid()));
        version != null;
        version = page.nextInHotChain(version)) {
      if (version != except && DirtySnapshot.satisfies(version, transaction)) {
        return version;
      }
    }
    return null;
  }

  private void reportSearch(@Nullable Object[] key) {
    TransactionObserver observer = transaction.system().observer();
    if (observer != null) {
      observer.uniqueKeyChecked(transaction, tree.oid(), key);
    }
  }

  private int checkConflictIn(IndexEntry entry) {
    int leaf = tree.leafNumberFor(entry);
    HeapWriter.checkConflictIn(transaction, PredicateLockTarget.page(tree.oid(), leaf));
    return leaf;
  }
}
