package dev.isodiff.reference.transaction;

import dev.isodiff.reference.mvcc.Xid;
import org.jspecify.annotations.Nullable;

/** Is told when transactions get ids, check unique keys, and end. */
public interface TransactionObserver {
  void assigned(Transaction transaction, Xid xid);

  /**
   * The transaction has searched a unique index for a key, with no snapshot, and has no more to
   * wait for.
   */
  void uniqueKeyChecked(Transaction transaction, int index, @Nullable Object[] key);

  void ended(Transaction transaction, boolean committed);
}
