package dev.isodiff.engine;

import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** A scratch schema or database and the sessions in it. One thread drives it. */
public interface Workspace extends AutoCloseable {
  /** Whose rules the sessions follow. */
  enum Purpose {
    /** A person at several terminals: a waiter checks for deadlock before the next step. */
    SCENARIO,
    /** isolationtester: a database of its own, and the server's settings left as they are. */
    SPEC,
    /** Clients that run unscheduled: the server looks for deadlocks at its own pace. */
    LOAD
  }

  /** Opens a session in autocommit, with that level as its default. */
  Session connect(String name, Level level);

  /** Asks the server which statements in flight wait for another session of this workspace. */
  List<Wait> waits();

  /** Starts to look into this run's locks. Call it once, between the set-up and the first step. */
  default LockProbe lockProbe() {
    return LockProbe.NONE;
  }

  /**
   * Lets time pass until a statement in flight ends, or at most that long. Time is virtual on the
   * reference engine.
   */
  void awaitProgress(Duration longest);

  /**
   * Sends SQL that no other session will hold up, and waits for its reply. Past {@link
   * Limits#STATEMENT_TIME} the reply is {@link Limits#TOO_SLOW}, and the workspace is of no more
   * use.
   */
  default Reply execute(Session session, String sql) {
    session.send(sql);
    Optional<Reply> reply = session.poll();
    for (PollBackoff backoff = new PollBackoff(); reply.isEmpty(); reply = session.poll()) {
      if (backoff.isExhausted()) {
        return new Reply(List.of(Limits.TOO_SLOW), TransactionState.IDLE);
      }
      awaitProgress(backoff.nextPause());
    }
    return reply.get();
  }

  /** Runs a set-up in a session of its own. If that fails, the workspace is closed. */
  default Workspace setUp(List<String> setup) throws SetupRefusedException {
    return setUp(setup, 0, setup.size());
  }

  /** The same for the requests from index {@code first} up to {@code end}. */
  default Workspace setUp(List<String> setup, int first, int end) throws SetupRefusedException {
    try {
      Session session = connectForSetUp(first);
      for (int index = first; index < end; index++) {
        if (setup.get(index).equals(Script.NEW_SESSION)) {
          session.close();
          session = connectForSetUp(index);
          continue;
        }
        Reply reply = execute(session, setup.get(index));
        if ((index == end - 1 || setup.get(index + 1).equals(Script.NEW_SESSION))
            && reply.transaction() == TransactionState.OPEN
            && !isRefusal(reply.last())) {
          // Closing the session would silently undo what the set-up did since its BEGIN.
          reply = execute(session, "COMMIT");
        }
        if (isRefusal(reply.last())) {
          throw new SetupRefusedException(index, reply.last());
        }
      }
      session.close();
      return this;
    } catch (SetupRefusedException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Opens the session that goes on with a set-up, of which that many requests are done. */
  default Session connectForSetUp(int done) {
    return connect("setup", Level.DEFAULT);
  }

  private static boolean isRefusal(Result result) {
    return result instanceof Result.Failure || result instanceof Result.Unsupported;
  }

  /**
   * The committed rows of every table, by name. Call it when no transaction is open.
   *
   * @throws LimitException if a table is too large to keep
   */
  SortedMap<String, Result.Rows> tables();

  /** What is known of the latest {@link #tables}. Untouched ones are in {@link TableOrder}. */
  default TableNotes tableNotes() {
    return TableNotes.NONE;
  }

  /** Asks the engine for its tables and sequences. Call it when no transaction is open. */
  Catalog catalog();

  /** Makes each of those sequences give its {@link Catalog.Sequence#next} number next. */
  void restart(List<Catalog.Sequence> sequences);

  /** The time by the engine's own clock. */
  Instant now();

  /** How much time by that clock the set-up took. */
  default Duration setUpTime() {
    return Duration.ZERO;
  }

  /** Whether it is known that nothing is in the schema. A server does not tell. */
  default boolean isEmpty() {
    return false;
  }

  /** Whether it is known that no session has anything begun, set or held. A server cannot tell. */
  default boolean hasFreshSessions() {
    return false;
  }

  /**
   * Finds a cheaper way than dropping a set-up's tables and running it again, which the sessions
   * cannot tell from that although they stay connected. Call it before the set-up runs, and the
   * result whenever no transaction is open. Empty if there is none, or if a table is there already.
   *
   * @param statements all that the sessions may send between two refills, each at most once
   */
  default Optional<Runnable> planRefill(List<String> setup, List<String> statements) {
    return Optional.empty();
  }

  /** Ends the sessions and drops the scratch space. */
  @Override
  void close();
}
