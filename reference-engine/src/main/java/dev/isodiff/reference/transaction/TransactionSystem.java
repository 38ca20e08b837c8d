package dev.isodiff.reference.transaction;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.lock.LockTable;
import dev.isodiff.reference.mvcc.CommitLog;
import dev.isodiff.reference.ssi.SerializableRegistry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the transactions of one database share: the commit log, the lock table and SSI's state.
 * PostgreSQL keeps these in shared memory.
 */
public final class TransactionSystem {
  private final CommitLog log;
  private final LockTable locks = new LockTable();
  private final SerializableRegistry serializable = new SerializableRegistry();
  private final ResourceBudget budget = new ResourceBudget();
  private final RelationWatch relations = new RelationWatch();
  final List<Transaction> open = new ArrayList<>();
  final Map<String, ExportedSnapshot> exported = new HashMap<>();

  final Map<String, Transaction> prepared = new LinkedHashMap<>(0);
  private @Nullable TransactionObserver observer;

  public TransactionSystem(long firstXid) {
    this(new CommitLog(firstXid));
  }

  private TransactionSystem(CommitLog log) {
    this.log = log;
  }

  /** Whether no transaction is open and no lock is held, so that it can be copied. */
  public boolean isQuiescent() {
    return open.isEmpty() && locks.isEmpty();
  }

  public TransactionSystem copy() {
    TransactionSystem copy = new TransactionSystem(log.copy());
    copy.locks.log().resume(locks.log());
    return copy;
  }

  public void observe(TransactionObserver watcher) {
    observer = watcher;
  }

  public @Nullable TransactionObserver observer() {
    return observer;
  }

  public CommitLog log() {
    return log;
  }

  public LockTable locks() {
    return locks;
  }

  public SerializableRegistry serializable() {
    return serializable;
  }

  public RelationWatch relations() {
    return relations;
  }

  public ResourceBudget budget() {
    return budget;
  }

  /** That session's open transaction. */
  public Optional<Transaction> transactionOf(int pid) {
    return open.stream().filter(each -> each.lockHolder().pid() == pid).findAny();
  }

  /** Prepared ones too. */
  public List<Transaction> openTransactions() {
    return List.copyOf(open);
  }

  public Collection<Transaction> preparedTransactions() {
    return prepared.values();
  }

  public void finishPrepared(String identifier, boolean commit) {
    Transaction transaction = prepared.remove(identifier);
    if (transaction == null) {
      throw SqlState.UNDEFINED_OBJECT.error(
          "prepared transaction with identifier \"" + identifier + "\" does not exist");
    }
    if (commit) {
      transaction.commit();
    } else {
      transaction.abort();
    }
  }

  /**
   * The oldest id that any present or future snapshot may count as running. A version whose deleter
   * committed before it is dead to everybody. Models {@code GetOldestNonRemovableTransactionId}.
   */
  public int horizon() {
    long horizon = log.snapshot(null, 0).xmin();
    for (Transaction transaction : open) {
      horizon = Math.min(horizon, transaction.snapshots().oldestXmin());
    }
    return (int) horizon;
  }
}
