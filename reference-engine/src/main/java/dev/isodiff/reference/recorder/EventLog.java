package dev.isodiff.reference.recorder;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.Dependencies;
import dev.isodiff.reference.EngineEvent;
import dev.isodiff.reference.history.ReadWriteHistory;
import dev.isodiff.reference.history.RecordedTransaction;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.session.Instance;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What the recorders of one observation share: the events so far, the history of reads and writes,
 * and which step, session and transaction each pid and id belongs to.
 */
final class EventLog {
  /** A statement that loops over many rows must not drown the rest. */
  private static final int MAX_EVENTS_OF_A_KIND = 40;

  private record RequestLabel(int step, String session) {}

  private record PossibleBlindSpot(RecordedTransaction recorded, Dependencies.BlindSpot spot) {}

  private final Instance instance;
  private final ReadWriteHistory history = new ReadWriteHistory();
  private final Map<Integer, RequestLabel> requests = new LinkedHashMap<>();
  private final IdentityHashMap<Transaction, RecordedTransaction> records = new IdentityHashMap<>();
  private final Map<RecordedTransaction, Integer> committed = new HashMap<>();
  private final Map<Xid, RecordedTransaction> owners = new LinkedHashMap<>();
  private final Map<Integer, Snapshot> statementSnapshots = new HashMap<>();
  private final Set<PossibleBlindSpot> possibleBlindSpots = new LinkedHashSet<>();
  private final List<Supplier<Optional<EngineEvent>>> events = new ArrayList<>();
  private final Map<Class<?>, Integer> eventCounts = new HashMap<>();
  private RequestLabel nextRequest = new RequestLabel(0, "");

  EventLog(Instance instance) {
    this.instance = instance;
  }

  ReadWriteHistory history() {
    return history;
  }

  void labelNextRequest(int step, String session) {
    nextRequest = new RequestLabel(step, session);
  }

  void requested(int pid) {
    requests.put(pid, nextRequest);
    statementSnapshots.remove(pid);
  }

  int lastStep() {
    return nextRequest.step;
  }

  String sessionOf(int pid) {
    return requests.getOrDefault(Math.abs(pid), nextRequest).session;
  }

  int stepOf(int pid) {
    return requests.getOrDefault(pid, nextRequest).step;
  }

  RecordedTransaction recordOf(Transaction transaction) {
    int pid = transaction.locker().pid();
    return records.computeIfAbsent(
        transaction, key -> new RecordedTransaction(sessionOf(pid), key.number(), stepOf(pid)));
  }

  RecordedTransaction recordOfSession(int pid) {
    return recordOf(requireNonNull(instance.session(pid).transaction()));
  }

  void end(Transaction transaction, boolean commit) {
    RecordedTransaction ended = recordOf(transaction);
    records.remove(transaction);
    if (commit) {
      committed.put(ended, committed.size());
      history.commit(ended);
    }
  }

  /** Those that have not committed come last. */
  int commitOrder(RecordedTransaction recorded) {
    return committed.getOrDefault(recorded, Integer.MAX_VALUE);
  }

  boolean hasAborted(RecordedTransaction recorded) {
    return !committed.containsKey(recorded) && !records.containsValue(recorded);
  }

  /** The ids given out during the observation, oldest first, each with its transaction. */
  Map<Xid, RecordedTransaction> owners() {
    return owners;
  }

  /** By pid, the snapshot of the statement that each session ran last in its present request. */
  Map<Integer, Snapshot> statementSnapshots() {
    return statementSnapshots;
  }

  void noteBlindSpot(RecordedTransaction recorded, Dependencies.Cause cause) {
    possibleBlindSpots.add(
        new PossibleBlindSpot(recorded, new Dependencies.BlindSpot(cause, recorded.step())));
  }

  /**
   * What may order the transactions although no edge shows it. Sequences and advisory locks count
   * only once two transactions have used them, whether those commit or not.
   */
  List<Dependencies.BlindSpot> blindSpots() {
    List<Dependencies.BlindSpot> spots = new ArrayList<>();
    for (Dependencies.Cause cause : Dependencies.Cause.values()) {
      List<PossibleBlindSpot> all =
          possibleBlindSpots.stream().filter(it -> it.spot.cause() == cause).toList();
      boolean shared =
          cause == Dependencies.Cause.SEQUENCE || cause == Dependencies.Cause.ADVISORY_LOCK;
      if (!shared || all.stream().map(PossibleBlindSpot::recorded).distinct().count() > 1) {
        all.stream()
            .filter(it -> committed.containsKey(it.recorded))
            .findFirst()
            .ifPresent(first -> spots.add(first.spot));
      }
    }
    return spots;
  }

  /** Whether another event of a kind that can come once for each row is to be kept. */
  boolean hasRoomFor(Class<? extends EngineEvent> kind) {
    return eventCounts.merge(kind, 1, Integer::sum) <= MAX_EVENTS_OF_A_KIND;
  }

  void add(EngineEvent event) {
    reserve(() -> Optional.of(event));
  }

  /** Keeps a place for an event that is complete, or void, only when the events are taken. */
  void reserve(Supplier<Optional<EngineEvent>> event) {
    events.add(event);
  }

  List<EngineEvent> takeEvents() {
    List<EngineEvent> taken = events.stream().flatMap(event -> event.get().stream()).toList();
    events.clear();
    eventCounts.clear();
    return taken;
  }
}
