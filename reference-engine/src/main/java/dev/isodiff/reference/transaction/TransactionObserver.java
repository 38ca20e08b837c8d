package dev.isodiff.reference.transaction;

import dev.isodiff.reference.mvcc.Xid;
import org.jspecify.annotations.Nullable;

/** Hears what transactions do apart from their statements. */
public interface TransactionObserver {
  void assigned(Transaction transaction, Xid xid);

  /** It has looked for a key in a unique index, with no snapshot, and the answer is certain. */
  void uniqueKeyChecked(Transaction transaction, int index, @Nullable Object[] key);

  void ended(Transaction transaction, boolean committed);
}
