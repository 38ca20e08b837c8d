package dev.isodiff.analysis.explore.search;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The engine's state between two steps, as far as a later step or the outcome can tell. {@link
 * StateModel} fills in a copy for each turn, and nothing changes it afterwards.
 */
final class ModelState {
  private static final BitSet NO_TABLES = new BitSet();
  private static final int[] NOBODY = {};

  /** One session. Its sets are replaced, and never changed. */
  static final class SessionState {
    /** What each of its statements gave and did. */
    Digest history = Digest.NONE;

    int statements;
    boolean inTransaction;
    boolean finished;

    /** The commits that its snapshot shows. Where that is unsure, those at each possible moment. */
    Digest snapshot = Digest.NONE;

    boolean snapshotFixed;

    /** The commits at the first such moment. Null without a snapshot. */
    @Nullable Digest commitsAtSnapshot;

    /** The tables in which its transaction has changed or locked something. */
    BitSet held = NO_TABLES;

    int transactionIds;

    /** All that its waiting statement has depended on so far. Null unless it waits. */
    @Nullable Digest waiting;

    BitSet touchedWhileWaiting = NO_TABLES;
    BitSet writtenWhileWaiting = NO_TABLES;

    SessionState copy() {
      SessionState copy = new SessionState();
      copy.history = history;
      copy.statements = statements;
      copy.inTransaction = inTransaction;
      copy.finished = finished;
      copy.snapshot = snapshot;
      copy.snapshotFixed = snapshotFixed;
      copy.commitsAtSnapshot = commitsAtSnapshot;
      copy.held = held;
      copy.transactionIds = transactionIds;
      copy.waiting = waiting;
      copy.touchedWhileWaiting = touchedWhileWaiting;
      copy.writtenWhileWaiting = writtenWhileWaiting;
      return copy;
    }

    void endWait() {
      waiting = null;
      touchedWhileWaiting = NO_TABLES;
      writtenWhileWaiting = NO_TABLES;
    }

    void dropSnapshot() {
      snapshot = Digest.NONE;
      snapshotFixed = false;
      commitsAtSnapshot = null;
    }

    void dropLocks() {
      held = NO_TABLES;
    }
  }

  /**
   * One table.
   *
   * @param changes the sum of all writes and locks in it, and of the ends of their transactions
   * @param sireads the sum of the reads under SSI, where the engine does not show SSI's state
   * @param writers one bit for each session that has written it under SSI; likewise {@code readers}
   */
  record TableState(Digest changes, Digest sireads, long writers, long readers) {
    static final TableState UNTOUCHED = new TableState(Digest.NONE, Digest.NONE, 0, 0);
  }

  final SessionState[] sessions;
  private TableState[] tables = {};

  /** The sum of the commits that a snapshot can tell apart. */
  Digest commits = Digest.NONE;

  /** SSI's state as the engine shows it, or else the order of the steps that could change it. */
  Digest ssi = Digest.NONE;

  /** The order in which the clock has been read. */
  Digest clock = Digest.NONE;

  /** The sessions that wait, in the order in which they were given their steps. */
  int[] waiters = NOBODY;

  /** The session of each open transaction id, oldest first. */
  int[] idOwners = NOBODY;

  /** Stands for that order where several sessions drew an id in one turn, which no probe sees. */
  Digest idRaces = Digest.NONE;

  /**
   * The session of each statement that failed or may yet, in the order in which they were issued.
   */
  int[] failures = NOBODY;

  ModelState(int count) {
    sessions = new SessionState[count];
    Arrays.setAll(sessions, unused -> new SessionState());
  }

  /** A copy that shares its sessions with this one. Replace one before changing it. */
  ModelState(ModelState other) {
    sessions = other.sessions.clone();
    tables = other.tables;
    commits = other.commits;
    ssi = other.ssi;
    clock = other.clock;
    waiters = other.waiters;
    idOwners = other.idOwners;
    idRaces = other.idRaces;
    failures = other.failures;
  }

  TableState table(int number) {
    return number < tables.length ? tables[number] : TableState.UNTOUCHED;
  }

  void setTable(int number, TableState table) {
    int known = tables.length;
    tables = Arrays.copyOf(tables, Math.max(known, number + 1));
    Arrays.fill(tables, known, tables.length, TableState.UNTOUCHED);
    tables[number] = table;
  }

  /** One bit for each session that can be given a step. */
  long ready() {
    long ready = 0;
    for (int session = 0; session < sessions.length; session++) {
      ready |= sessions[session].finished || sessions[session].waiting != null ? 0 : 1L << session;
    }
    return ready;
  }

  /** One bit for each session that has steps left. */
  long unfinished() {
    long unfinished = 0;
    for (int session = 0; session < sessions.length; session++) {
      unfinished |= sessions[session].finished ? 0 : 1L << session;
    }
    return unfinished;
  }

  /** Equal for two states that no later step can tell apart. */
  Digest key() {
    Digest.Builder key = Digest.builder().add(commits).add(ssi).add(clock).add(idRaces);
    for (SessionState session : sessions) {
      key.add(session.history)
          .add(session.snapshot)
          .add(session.snapshotFixed)
          .add(session.transactionIds)
          .add(session.waiting == null ? Digest.NONE : session.waiting);
    }
    for (int number = 0; number < tables.length; number++) {
      if (!tables[number].changes().equals(Digest.NONE)) {
        key.add(number).add(tables[number].changes());
      }
    }
    addAll(key, waiters);
    addAll(key, idOwners);
    addAll(key, failures);
    return key.build();
  }

  static void addAll(Digest.Builder digest, int[] list) {
    digest.add(-1 - list.length);
    for (int each : list) {
      digest.add(each);
    }
  }
}
