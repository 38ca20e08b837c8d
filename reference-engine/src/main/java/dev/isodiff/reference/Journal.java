package dev.isodiff.reference;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.history.History;
import dev.isodiff.reference.history.Participant;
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

/** What the recorders of one observation share: who is who, the events, and the history. */
final class Journal {
  /** A statement that loops over many rows must not drown the rest. */
  private static final int MOST_EVENTS_OF_A_KIND = 40;

  private record Request(int step, String session) {}

  private record Suspicion(Participant participant, Dependencies.BlindSpot spot) {}

  private final Instance instance;
  private final History history = new History();
  private final Map<Integer, Request> requests = new LinkedHashMap<>();
  private final IdentityHashMap<Transaction, Participant> participants = new IdentityHashMap<>();
  private final Map<Participant, Integer> committed = new HashMap<>();
  private final Map<Xid, Participant> owners = new LinkedHashMap<>();
  private final Map<Integer, Snapshot> statementSnapshots = new HashMap<>();
  private final Set<Suspicion> suspicions = new LinkedHashSet<>();
  private final List<Supplier<Optional<Event>>> events = new ArrayList<>();
  private final Map<Class<?>, Integer> eventCounts = new HashMap<>();
  private Request announced = new Request(0, "");

  Journal(Instance instance) {
    this.instance = instance;
  }

  History history() {
    return history;
  }

  void announce(int step, String session) {
    announced = new Request(step, session);
  }

  void requested(int pid) {
    requests.put(pid, announced);
    statementSnapshots.remove(pid);
  }

  int lastStep() {
    return announced.step;
  }

  String sessionOf(int pid) {
    return requests.getOrDefault(pid, announced).session;
  }

  int stepOf(int pid) {
    return requests.getOrDefault(pid, announced).step;
  }

  Participant participant(Transaction transaction) {
    int pid = transaction.locker().pid();
    return participants.computeIfAbsent(
        transaction, key -> new Participant(sessionOf(pid), key.number(), stepOf(pid)));
  }

  Participant participantOf(int pid) {
    return participant(requireNonNull(instance.session(pid).transaction()));
  }

  void end(Transaction transaction, boolean commit) {
    Participant ended = participant(transaction);
    participants.remove(transaction);
    if (commit) {
      committed.put(ended, committed.size());
      history.commit(ended);
    }
  }

  /** Those that have not committed come last. */
  int commitOrder(Participant participant) {
    return committed.getOrDefault(participant, Integer.MAX_VALUE);
  }

  boolean hasAborted(Participant participant) {
    return !committed.containsKey(participant) && !participants.containsValue(participant);
  }

  /** The ids given out during the observation, oldest first, each with its transaction. */
  Map<Xid, Participant> owners() {
    return owners;
  }

  /** By pid, the snapshot of the statement that each session ran last in its present request. */
  Map<Integer, Snapshot> statementSnapshots() {
    return statementSnapshots;
  }

  void suspect(Participant participant, Dependencies.Cause cause) {
    suspicions.add(
        new Suspicion(participant, new Dependencies.BlindSpot(cause, participant.step())));
  }

  /** Sequences and session locks ignore a rollback, and matter once two transactions use them. */
  List<Dependencies.BlindSpot> blindSpots() {
    List<Dependencies.BlindSpot> spots = new ArrayList<>();
    for (Dependencies.Cause cause : Dependencies.Cause.values()) {
      List<Suspicion> all = suspicions.stream().filter(it -> it.spot.cause() == cause).toList();
      boolean shared =
          cause == Dependencies.Cause.SEQUENCE || cause == Dependencies.Cause.ADVISORY_LOCK;
      if (!shared || all.stream().map(Suspicion::participant).distinct().count() > 1) {
        all.stream()
            .filter(it -> committed.containsKey(it.participant))
            .findFirst()
            .ifPresent(first -> spots.add(first.spot));
      }
    }
    return spots;
  }

  /** Whether another event of a kind that can come once for each row is to be kept. */
  boolean hasRoomFor(Class<? extends Event> kind) {
    return eventCounts.merge(kind, 1, Integer::sum) <= MOST_EVENTS_OF_A_KIND;
  }

  void add(Event event) {
    reserve(() -> Optional.of(event));
  }

  /** Keeps a place for an event that is complete, or void, only when the events are taken. */
  void reserve(Supplier<Optional<Event>> event) {
    events.add(event);
  }

  List<Event> takeEvents() {
    List<Event> taken = events.stream().flatMap(event -> event.get().stream()).toList();
    events.clear();
    eventCounts.clear();
    return taken;
  }
}
