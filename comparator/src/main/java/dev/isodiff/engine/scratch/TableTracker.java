package dev.isodiff.engine.scratch;

import java.util.Set;

/**
 * Learns from the server which tables of one scratch database have been used since a certain state,
 * and brings that state back. Ask it only when no session is open.
 *
 * @param <C> the family's kind of connection
 */
public interface TableTracker<C extends ServerConnection> {
  /**
   * What has happened since that state. Tables have the names of {@link ScratchAdapter#tables}.
   *
   * @param used the tables that are known to have been read or written
   * @param written those that may have been written, if only by a transaction that rolled back
   * @param redefined whether something has been created, altered or dropped
   */
  record Changes(Set<String> used, Set<String> written, boolean redefined) {}

  /** Makes the server count what a session has done, before its connection is reset. */
  void beforeReset(C connection);

  /** Takes the words of the SQL that was sent, for a server that cannot tell all by itself. */
  Changes changes(Set<String> words);

  /** Whether it has saved what {@link #restore} needs. */
  boolean canRestore();

  /**
   * Undoes the latest {@link #changes}, so that no statement can tell the tables from new ones.
   * Returns false if it could not, and the scratch database is then of no more use.
   */
  boolean restore();
}
