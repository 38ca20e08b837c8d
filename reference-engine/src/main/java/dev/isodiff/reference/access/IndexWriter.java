package dev.isodiff.reference.access;

import dev.isodiff.reference.index.BTree;
import dev.isodiff.reference.index.IndexEntry;
import dev.isodiff.reference.index.KeyRange;
import dev.isodiff.reference.index.Leaf;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTarget;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.Page;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.ssi.Conflicts;
import dev.isodiff.reference.ssi.ReadTarget;
import dev.isodiff.reference.transaction.Transaction;
import dev.isodiff.reference.transaction.TransactionObserver;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Adds entries to one index, and keeps it unique. */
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
    int leaf = announce(entry);
    OptionalInt newLeaf = tree.insert(entry);
    if (newLeaf.isPresent()) {
      Conflicts conflicts = transaction.system().serializable().conflicts();
      conflicts.pageSplit(tree.oid(), leaf, newLeaf.getAsInt());
    }
  }

  /** Adds the entry unless its key is taken, waiting for whoever may be taking it. */
  public boolean insertUnique(IndexEntry entry) {
    if (awaitDuplicate(entry.key(), null) != null) {
      // One who looked for the key first gets a serialization failure, which a retry can mend.
      announce(entry);
      return false;
    }
    insert(entry);
    return true;
  }

  /** The row that has the key for certain, once the transactions that leave it in doubt end. */
  public @Nullable RowVersion awaitDuplicate(@Nullable Object[] key, @Nullable RowVersion except) {
    while (true) {
      RowVersion rival = possibleDuplicate(key, except);
      Xid changer = rival == null ? null : Unsettled.changer(rival, transaction);
      if (rival == null || changer == null) {
        if (rival != null) {
          reportSearch(key);
        }
        return rival;
      }
      if (rival.isSpeculative()) {
        LockTarget insertion = new LockTarget.SpeculativeInsert(changer.value());
        transaction.lock(insertion, LockMode.SHARE, true);
        transaction.unlock(insertion, LockMode.SHARE);
      } else {
        transaction.awaitEnd(changer, true);
      }
    }
  }

  /** The first row that has the key or may turn out to. It never waits. */
  public @Nullable RowVersion possibleDuplicate(
      @Nullable Object[] key, @Nullable RowVersion except) {
    KeyRange range = tree.equalTo(key);
    for (Leaf leaf = tree.firstLeafFor(range, false);
        leaf != null;
        leaf = leaf.nextFor(range, false)) {
      for (IndexEntry entry : leaf.entriesIn(range)) {
        Page page = heap.page(Tid.page(entry.tid()));
        RowReader.pruneInPassing(transaction, heap, page);
        for (RowVersion version = page.chainStart(Tid.line(entry.tid()));
            version != null;
            version = page.nextInChain(version)) {
          if (version != except && Unsettled.mayExist(version, transaction)) {
            return version;
          }
        }
      }
    }
    reportSearch(key);
    return null;
  }

  private void reportSearch(@Nullable Object[] key) {
    TransactionObserver observer = transaction.system().observer();
    if (observer != null) {
      observer.keySought(transaction, tree.oid(), key);
    }
  }

  private int announce(IndexEntry entry) {
    int leaf = tree.leafNumberFor(entry);
    RowWriter.announceWrite(transaction, ReadTarget.page(tree.oid(), leaf));
    return leaf;
  }
}
