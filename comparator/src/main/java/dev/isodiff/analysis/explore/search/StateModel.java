package dev.isodiff.analysis.explore.search;

import static java.util.Objects.requireNonNull;

import dev.isodiff.analysis.explore.search.ModelState.SessionState;
import dev.isodiff.analysis.explore.search.ModelState.TableState;
import dev.isodiff.engine.access.Participant;
import dev.isodiff.engine.access.SessionAccess;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The rules of independence: what a turn can depend on, and what it does to the state.
 *
 * <p>A statement goes into its session's history in one of two ways. If the probe told exactly what
 * it did, it goes in <em>by its effect</em>, and orders in which every statement had the same
 * effect meet. Otherwise it goes in <em>by its inputs</em>, and so conflicts with each write to a
 * table that it touched.
 */
final class StateModel {
  /** From this many sessions on, a waiter or a writer can meet two others, in some order. */
  private static final int CROWD = 3;

  private static final int RELEASED = 1;
  private static final int WRITTEN = 2;

  private final Assumptions assumptions;
  private final EffectReader effects;
  private final Explorable.Opening opening;

  StateModel(Assumptions assumptions, EffectReader effects, Explorable.Opening opening) {
    this.assumptions = assumptions;
    this.effects = effects;
    this.opening = opening;
  }

  ModelState start() {
    ModelState state = new ModelState(assumptions.sessions());
    for (Turn turn : opening.turns()) {
      state = apply(state, read(turn));
    }
    for (int session = 0; session < state.sessions.length; session++) {
      state.sessions[session].finished = (opening.finished() >>> session & 1) != 0;
    }
    return state;
  }

  TurnEffect read(Turn turn) {
    return effects.read(turn, opening.readsClockAtBegin());
  }

  /** Equal in two states only if a turn with that reach does the same in both. */
  Digest inputs(ModelState state, TurnEffect.Reach reach) {
    return Digest.builder().add(inputsButClock(state, reach)).add(state.clock).build();
  }

  /**
   * The order of the clock's readings stays in the state for good. A history that held it too would
   * only tell apart when the later readings were taken.
   */
  private Digest inputsButClock(ModelState state, TurnEffect.Reach reach) {
    Digest.Builder inputs =
        Digest.builder().add(reach.issuer()).add(reach.sessions()).add(state.ssi);
    BitSet tables = reach.tables();
    BitSet written = reach.written();
    for (int number = 0; number < state.sessions.length; number++) {
      SessionState session = state.sessions[number];
      if ((reach.sessions() >>> number & 1) != 0) {
        inputs.add(session.history).add(session.snapshot);
        if (reach.contended()) {
          // A deadlock's victim may be chosen by all that each transaction holds.
          tables = union(union(tables, session.touchedWhileWaiting), session.held);
          written = union(written, session.writtenWhileWaiting);
        }
      }
    }
    for (int waiter : state.waiters) {
      inputs.add(waiter).add(requireNonNull(state.sessions[waiter].waiting));
    }
    if (reach.contended()) {
      ModelState.addAll(inputs.add(state.idRaces), state.idOwners);
    }
    boolean mayMeetDeadRows = false;
    for (int number = tables.nextSetBit(0); number >= 0; number = tables.nextSetBit(number + 1)) {
      TableState table = state.table(number);
      inputs.add(number).add(written.get(number)).add(table.changes());
      if (written.get(number) || assumptions.sessions() >= CROWD) {
        inputs.add(table.sireads());
      }
      mayMeetDeadRows |= !table.changes().equals(Digest.NONE);
    }
    if (mayMeetDeadRows && (opening.locksDeadRows() || effects.isAnyOrdered(written))) {
      addOldSnapshots(state, inputs);
    }
    return inputs.build();
  }

  /** A snapshot that is older than a commit keeps the rows that this commit deleted. */
  private static void addOldSnapshots(ModelState state, Digest.Builder inputs) {
    for (int number = 0; number < state.sessions.length; number++) {
      SessionState session = state.sessions[number];
      if (session.commitsAtSnapshot != null && !session.commitsAtSnapshot.equals(state.commits)) {
        inputs.add(number).add(session.snapshot);
      }
    }
  }

  ModelState apply(ModelState before, TurnEffect effect) {
    Digest inputs = inputsButClock(before, effect.reach());
    ModelState after = new ModelState(before);
    int idDraws = 0;
    for (TurnEffect.Part part : effect.parts()) {
      SessionState session = before.sessions[part.session()].copy();
      after.sessions[part.session()] = session;
      session.finished = part.last();
      if (part.participant().action() == Participant.Action.NONE) {
        session.history =
            Digest.builder().add(session.history).add(requireNonNull(part.result())).build();
        continue;
      }
      noteClock(after, session, part);
      noteFailure(after, session, part);
      idDraws += noteTransactionIds(after, session, part) ? 1 : 0;
      // One that was woken may have taken its snapshot before or after the others' commits.
      noteSnapshot(before, session, part, effect.parts().size() > 1 ? inputs : Digest.NONE);
      if (part.waits()) {
        await(after, session, part, inputs);
      } else {
        end(after, session, part, effect, inputs);
      }
      if (effect.ssiState() == null && part.underSsi()) {
        noteSsiOrder(before, after, part, effect, inputs);
      }
    }
    if (idDraws > 1 || after.idOwners.length == 0) {
      after.idRaces = idDraws > 1 ? Digest.builder().add(inputs).build() : Digest.NONE;
    }
    if (effect.ssiState() != null) {
      after.ssi = effect.ssiState();
    }
    return after;
  }

  private static void await(
      ModelState state, SessionState session, TurnEffect.Part part, Digest inputs) {
    if (session.waiting == null) {
      state.waiters = with(state.waiters, part.session());
    }
    session.waiting = inputs;
    session.touchedWhileWaiting = union(session.touchedWhileWaiting, part.tables());
    session.writtenWhileWaiting = union(session.writtenWhileWaiting, part.written());
  }

  private static void end(
      ModelState state,
      SessionState session,
      TurnEffect.Part part,
      TurnEffect effect,
      Digest inputs) {
    BitSet tables = union(part.tables(), session.touchedWhileWaiting);
    BitSet written = union(part.written(), session.writtenWhileWaiting);
    boolean hiddenSsi = effect.ssiState() == null && part.underSsi() && !tables.isEmpty();
    Digest.Builder history =
        Digest.builder().add(session.history).add(part.participant().status().name());
    if (part.result() != null) {
      history.add(part.result());
    }
    if (part.result() != null
        && part.changes() != null
        && written.equals(part.written())
        && !hiddenSsi) {
      history.add(part.changes());
    } else {
      history.add(inputs).add(part.session());
    }
    session.history = history.build();
    session.statements++;
    addToTables(state, written, part.session(), session.history, WRITTEN);
    if (hiddenSsi) {
      noteSireads(state, tables, written, part.session(), session.history);
    }
    session.held = union(session.held, written);
    release(state, session, part, effect);
    session.inTransaction = !part.isIdle();
    if (session.waiting != null) {
      state.waiters = without(state.waiters, part.session());
      session.endWait();
    }
  }

  /**
   * Besides the end of a transaction, an error or ROLLBACK TO undoes changes and frees locks, and
   * BEGIN may commit. So each of those counts as a change to all that the transaction holds.
   */
  private static void release(
      ModelState state, SessionState session, TurnEffect.Part part, TurnEffect effect) {
    Participant statement = part.participant();
    if (!part.isIdle() && !statement.failed() && statement.action() != Participant.Action.CONTROL) {
      return;
    }
    addToTables(state, session.held, part.session(), session.history, RELEASED);
    // SSI also tells whether a transaction that only read ended before a snapshot.
    if ((!session.held.isEmpty() && !statement.failed())
        || (part.underSsi() && part.isIdle() && effect.ssiState() == null)) {
      state.commits =
          state.commits.plus(Digest.builder().add(part.session()).add(session.history).build());
    }
    if (part.isIdle()) {
      session.dropLocks();
    }
  }

  private static void addToTables(
      ModelState state, BitSet tables, int session, Digest history, int event) {
    for (int number = tables.nextSetBit(0); number >= 0; number = tables.nextSetBit(number + 1)) {
      TableState table = state.table(number);
      Digest change = Digest.builder().add(session).add(history).add(event).build();
      state.setTable(
          number,
          new TableState(
              table.changes().plus(change), table.sireads(), table.writers(), table.readers()));
    }
  }

  private static void noteSireads(
      ModelState state, BitSet tables, BitSet written, int session, Digest history) {
    for (int number = tables.nextSetBit(0); number >= 0; number = tables.nextSetBit(number + 1)) {
      TableState table = state.table(number);
      state.setTable(
          number,
          new TableState(
              table.changes(),
              table.sireads().plus(history),
              table.writers() | (written.get(number) ? 1L << session : 0),
              table.readers() | 1L << session));
    }
  }

  /**
   * Where SSI's state cannot be seen, the order of the steps that may change it stands for it.
   * Until a serializable transaction has ended no structure is dangerous, and between two sessions
   * it then makes no difference in which order the rw-conflicts were found.
   */
  private void noteSsiOrder(
      ModelState before, ModelState after, TurnEffect.Part part, TurnEffect effect, Digest inputs) {
    boolean orderCounts = assumptions.sessions() >= CROWD || !before.ssi.equals(Digest.NONE);
    if (part.isIdle()
        || part.participant().failed()
        || assumptions.readOnlyTransactions()
        || (orderCounts && (effect.reach().contended() || mayFindRwConflict(before, part)))) {
      after.ssi = Digest.builder().add(after.ssi).add(inputs).build();
    }
  }

  private static boolean mayFindRwConflict(ModelState state, TurnEffect.Part part) {
    long others = ~(1L << part.session());
    return part.tables().stream()
        .anyMatch(
            number -> {
              TableState table = state.table(number);
              long met = table.writers() | (part.written().get(number) ? table.readers() : 0);
              return (met & others) != 0;
            });
  }

  private static void noteSnapshot(
      ModelState before, SessionState session, TurnEffect.Part part, Digest circumstances) {
    SessionAccess.Snapshot seen = part.snapshot();
    if (!part.waits() && (part.isIdle() || seen == SessionAccess.Snapshot.NONE)) {
      session.dropSnapshot();
    } else if (!session.snapshotFixed
        || (!part.waits() && seen == SessionAccess.Snapshot.UNKNOWN)) {
      // A statement that waits keeps its snapshot meanwhile, at any level.
      session.snapshot =
          Digest.builder().add(session.snapshot).add(before.commits).add(circumstances).build();
      session.snapshotFixed = !part.waits() && seen == SessionAccess.Snapshot.HELD;
      if (session.commitsAtSnapshot == null) {
        session.commitsAtSnapshot = before.commits;
      }
    }
  }

  private void noteClock(ModelState state, SessionState session, TurnEffect.Part part) {
    if (assumptions.clock() == Assumptions.Clock.NONE) {
      return;
    }
    boolean beginsTransaction =
        opening.readsClockAtBegin()
            && !session.inTransaction
            && session.waiting == null
            && (!part.isIdle() || part.usesClock());
    if (beginsTransaction
        || (effects.ordersStatementClocks() && (part.usesClock() || part.waits()))) {
      state.clock =
          Digest.builder().add(state.clock).add(part.session()).add(session.statements).build();
    }
  }

  /** Retries run in the order in which the failed statements were issued. */
  private void noteFailure(ModelState state, SessionState session, TurnEffect.Part part) {
    boolean mayHaveFailed = part.waits() || part.participant().failed();
    if (assumptions.retries() && session.waiting == null && mayHaveFailed) {
      state.failures = with(state.failures, part.session());
    } else if (assumptions.retries() && session.waiting != null && !mayHaveFailed) {
      state.failures = withoutLast(state.failures, part.session());
    }
  }

  /**
   * A waiter waits for the holders of a shared row lock one by one, in the order of their ids.
   * Returns whether the session has drawn one.
   */
  private boolean noteTransactionIds(ModelState state, SessionState session, TurnEffect.Part part) {
    if (assumptions.sessions() < CROWD || part.transactionIds() == session.transactionIds) {
      return false;
    }
    session.transactionIds = part.transactionIds();
    boolean drew = part.transactionIds() != 0;
    state.idOwners =
        drew ? with(state.idOwners, part.session()) : without(state.idOwners, part.session());
    return drew;
  }

  private static BitSet union(BitSet one, BitSet other) {
    if (other.isEmpty() || one.isEmpty()) {
      return other.isEmpty() ? one : other;
    }
    BitSet union = (BitSet) one.clone();
    union.or(other);
    return union;
  }

  private static int[] with(int[] list, int session) {
    int[] longer = Arrays.copyOf(list, list.length + 1);
    longer[list.length] = session;
    return longer;
  }

  private static int[] without(int[] list, int session) {
    int[] shorter = list;
    for (int each : list) {
      shorter = each == session ? withoutLast(shorter, session) : shorter;
    }
    return shorter;
  }

  private static int[] withoutLast(int[] list, int session) {
    int last = list.length - 1;
    while (list[last] != session) {
      last--;
    }
    int[] shorter = Arrays.copyOf(list, list.length - 1);
    System.arraycopy(list, last + 1, shorter, last, shorter.length - last);
    return shorter;
  }
}
