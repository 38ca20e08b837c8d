package dev.isodiff.reference.recorder;

import dev.isodiff.reference.EngineEvent;
import dev.isodiff.reference.TransactionId;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.history.PredicateRead;
import dev.isodiff.reference.history.RecordedTransaction;
import dev.isodiff.reference.history.RowPredicate;
import dev.isodiff.reference.lock.DeadlockObserver;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.session.Instance;
import dev.isodiff.reference.session.SqlSession;
import dev.isodiff.reference.transaction.Transaction;
import dev.isodiff.reference.transaction.TransactionObserver;
import dev.isodiff.reference.types.EvaluationContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Records ids, ends, deadlocks and the searches of unique indexes. */
final class TransactionRecorder implements TransactionObserver, DeadlockObserver {
  private record Search(int index, List<@Nullable Object> key, PredicateRead reading) {}

  private final Instance instance;
  private final EventLog log;
  private final RecordBuilder builder;
  private final EvaluationContext context;
  private final Map<RecordedTransaction, Search> lastSearches = new HashMap<>();

  TransactionRecorder(Instance instance, EventLog log, RecordBuilder builder) {
    this.instance = instance;
    this.log = log;
    this.builder = builder;
    context = instance.plainContext();
  }

  @Override
  public void assigned(Transaction transaction, Xid xid) {
    RecordedTransaction owner = log.recordOf(transaction);
    log.owners().put(xid, owner);
    log.add(new EngineEvent.XidAssigned(owner.step(), RecordBuilder.vxid(owner), builder.id(xid)));
  }

  @Override
  public void uniqueKeyChecked(Transaction transaction, int index, @Nullable Object[] key) {
    CatalogView catalog = new CatalogView(instance.catalog(), transaction);
    if (log.history().isFull()
        || !(catalog.find(index) instanceof CatalogObject.StoredIndex stored)) {
      return;
    }
    RecordedTransaction reader = log.recordOf(transaction);
    Table table = catalog.table(stored.table());
    PredicateRead reading =
        new PredicateRead(
            reader.step(),
            table,
            -1,
            now(transaction),
            RowPredicate.ofKey(table, stored, key, context),
            PredicateRead.Interest.EXISTENCE);
    Search search = new Search(index, Arrays.asList(key), reading);
    Search last = lastSearches.put(reader, search);
    // A search that is made again after a wait has only its last answer.
    if (last != null
        && last.reading.step() == reader.step()
        && last.index == index
        && last.key.equals(search.key)) {
      log.history().retract(reader, last.reading);
    }
    log.history().read(reader, reading);
  }

  /** The row that the last search found is read as well. */
  void readFoundRow(RecordedTransaction reader) {
    Search search = lastSearches.get(reader);
    if (search != null) {
      PredicateRead found = search.reading.withInterest(PredicateRead.Interest.VALUES);
      log.history().retract(reader, search.reading);
      log.history().read(reader, found);
      lastSearches.put(reader, new Search(search.index, search.key, found));
    }
  }

  /**
   * What has committed by now. Unlike a snapshot that the transaction takes, it holds nothing back.
   */
  static Snapshot now(Transaction transaction) {
    return transaction.system().log().snapshot(transaction.topXid(), transaction.commandId());
  }

  @Override
  public void ended(Transaction transaction, boolean committed) {
    RecordedTransaction ended = log.recordOf(transaction);
    Optional<TransactionId> id = Optional.ofNullable(transaction.topXid()).map(builder::id);
    log.add(
        new EngineEvent.TransactionEnded(
            transaction.isPrepared() ? log.lastStep() : log.stepOf(transaction.locker().pid()),
            RecordBuilder.vxid(ended),
            id,
            committed));
    log.end(transaction, committed);
    lastSearches.remove(ended);
  }

  @Override
  public void deadlocked(int victim, List<Integer> blockers) {
    SortedMap<String, List<String>> waits = new TreeMap<>();
    for (SqlSession session : instance.sessions()) {
      waits.put(log.sessionOf(session.pid()), builder.waitsFor(session));
    }
    waits.put(log.sessionOf(victim), blockers.stream().map(log::sessionOf).toList());
    log.add(new EngineEvent.Deadlock(log.stepOf(victim), log.sessionOf(victim), waits));
  }
}
