package dev.isodiff.reference;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Schema;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.history.Participant;
import dev.isodiff.reference.history.Reading;
import dev.isodiff.reference.history.RowTest;
import dev.isodiff.reference.lock.DeadlockObserver;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.session.Instance;
import dev.isodiff.reference.session.Session;
import dev.isodiff.reference.transaction.Transaction;
import dev.isodiff.reference.transaction.TransactionObserver;
import dev.isodiff.reference.types.Context;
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
  private record Search(int index, List<@Nullable Object> key, Reading reading) {}

  private final Instance instance;
  private final Journal journal;
  private final Describer describer;
  private final Context context;
  private final Map<Participant, Search> lastSearches = new HashMap<>();

  TransactionRecorder(Instance instance, Journal journal, Describer describer) {
    this.instance = instance;
    this.journal = journal;
    this.describer = describer;
    context = instance.plainContext();
  }

  @Override
  public void assigned(Transaction transaction, Xid xid) {
    Participant owner = journal.participant(transaction);
    journal.owners().put(xid, owner);
    journal.add(new Event.Assigned(owner.step(), Actor.of(owner), describer.id(xid)));
  }

  @Override
  public void keySought(Transaction transaction, int index, @Nullable Object[] key) {
    Schema schema = new Schema(instance.catalog(), transaction);
    if (journal.history().isFull()
        || !(schema.find(index) instanceof CatalogObject.StoredIndex stored)) {
      return;
    }
    Participant reader = journal.participant(transaction);
    Table table = schema.table(stored.table());
    Reading reading =
        new Reading(
            reader.step(),
            table,
            -1,
            now(transaction),
            RowTest.ofKey(table, stored, key, context),
            Reading.Interest.EXISTENCE);
    Search search = new Search(index, Arrays.asList(key), reading);
    Search last = lastSearches.put(reader, search);
    // A search that is made again after a wait has only its last answer.
    if (last != null
        && last.reading.step() == reader.step()
        && last.index == index
        && last.key.equals(search.key)) {
      journal.history().retract(reader, last.reading);
    }
    journal.history().read(reader, reading);
  }

  /** The row that the last search found is read as well. */
  void readFoundRow(Participant reader) {
    Search search = lastSearches.get(reader);
    if (search != null) {
      Reading found = search.reading.withInterest(Reading.Interest.VALUES);
      journal.history().retract(reader, search.reading);
      journal.history().read(reader, found);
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
    Participant ended = journal.participant(transaction);
    Optional<TransactionId> id = Optional.ofNullable(transaction.topXid()).map(describer::id);
    journal.add(
        new Event.Ended(
            journal.stepOf(transaction.locker().pid()), Actor.of(ended), id, committed));
    journal.end(transaction, committed);
    lastSearches.remove(ended);
  }

  @Override
  public void deadlocked(int victim, List<Integer> blockers) {
    SortedMap<String, List<String>> waits = new TreeMap<>();
    for (Session session : instance.sessions()) {
      waits.put(journal.sessionOf(session.pid()), describer.waitsFor(session));
    }
    waits.put(journal.sessionOf(victim), blockers.stream().map(journal::sessionOf).toList());
    journal.add(new Event.Deadlocked(journal.stepOf(victim), journal.sessionOf(victim), waits));
  }
}
