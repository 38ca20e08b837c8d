package dev.isodiff.engine;

import dev.isodiff.scenario.Level;
import java.time.Duration;
import java.util.List;
import java.util.SortedMap;

/** A scratch schema or database and the sessions in it. One thread drives it. */
public interface Workspace extends AutoCloseable {
  /** Whose rules the sessions follow. */
  enum Purpose {
    /** A person at several terminals: a waiter checks for deadlock before the next step. */
    SCENARIO,
    /** isolationtester: a database of its own, and the server's settings left as they are. */
    SPEC
  }

  /** Opens a session in autocommit, with that level as its default. */
  Session connect(String name, Level level);

  /** Asks the server which statements in flight wait for another session of this workspace. */
  List<Wait> waits();

  /**
   * Lets time pass until a statement in flight ends, or at most that long. Time is virtual on the
   * reference engine.
   */
  void awaitProgress(Duration longest);

  /** The committed rows of every table, by name. Call it when no transaction is open. */
  SortedMap<String, Result.Rows> tables();

  /** Ends the sessions and drops the scratch space. */
  @Override
  void close();
}
