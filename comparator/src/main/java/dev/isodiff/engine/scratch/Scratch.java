package dev.isodiff.engine.scratch;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.footprint.Filling;
import dev.isodiff.scenario.Level;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/**
 * A scratch database or schema, and the product's way of watching the sessions in it.
 *
 * @param <L> its kind of connection
 */
public interface Scratch<L extends Link> {
  /**
   * One wait, as the server tells it.
   *
   * @param blockers the ids of the connections in the way, ours or not
   * @param identity differs between one wait and the next wait of the same statement
   */
  record Blocked(Set<Long> blockers, boolean deadlockChecked, String identity) {}

  /** The connection that belongs to no session. */
  Link monitor();

  L connect();

  /** Makes a connection the session of that name, with that level as its default. */
  void assign(L link, String session, Level level);

  /** Puts a connection back as it was when new. */
  void reset(L link);

  /** Called before a session's request goes out. It may hold the request back for a moment. */
  void beforeSend(L link, String sql);

  /**
   * Lets the server remove the rows that have been deleted, if it does so in the background.
   *
   * @param transactionOpen whether a session may hold a snapshot that still needs them
   */
  void awaitPurge(boolean transactionOpen);

  /**
   * The waits of the statements in flight, by connection id.
   *
   * @param inFlight oldest request first
   * @param sessions every session of the run
   */
  Map<Long, Blocked> waits(List<L> inFlight, List<L> sessions);

  void cancel(L link);

  /** Whether other runs on the server see the locks that a script takes by name or number. */
  boolean sharesNamedLocks();

  /** Tries to keep other isodiff processes from using such locks, until {@link #leaveGate}. */
  boolean tryGate();

  void leaveGate();

  /** Each table's name, and how to write it after {@code FROM}. */
  SortedMap<String, String> tables();

  Catalog catalog();

  /** See {@link dev.isodiff.engine.Workspace#restart}. */
  void restart(List<Catalog.Sequence> sequences);

  /** The time by the server's clock. */
  Instant now();

  /** Puts those tables back as they were when created, then runs the statements that fill them. */
  void refill(Collection<String> tables, Filling filling);

  /** Drops everything inside. */
  void empty();

  /** Ends those connections, which may be in mid-statement, and drops the scratch space. */
  void drop(List<L> links);
}
