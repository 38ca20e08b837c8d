package dev.isodiff.engine;

import dev.isodiff.engine.access.AccessSource;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Scratch space for an application, which sends its SQL itself. Any thread may {@link #connect};
 * one thread drives the rest. It is dropped when its engine closes.
 */
public interface ClientWorkspace {
  ClientConnection connect() throws SQLException;

  /**
   * Makes the present tables the state that {@link #restore} brings back.
   *
   * @param used the connections that have sent anything
   */
  void saveState(Collection<ClientConnection> used);

  /** The rows of every table in the saved state. */
  SortedMap<String, Result.Rows> savedTables();

  /**
   * The rows of each table that may differ from the saved state. No transaction may be open.
   *
   * @param words those of the SQL that was sent, in lower case
   */
  SortedMap<String, Result.Rows> writtenTables(
      Collection<ClientConnection> used, Set<String> words);

  /** Undoes what the latest {@link #writtenTables} found. */
  void restore();

  /** Runs statements on the saved state, and saves the result in its place. */
  void amendState(List<String> statements);

  Catalog catalog();

  /** See {@link Workspace#restart}. */
  void restart(List<Catalog.Sequence> sequences);

  Watch watch();

  /** The server's view of one run, in which each name stands for one connection at a time. */
  interface Watch extends AccessSource {
    void bind(String name, ClientConnection connection);

    void unbind(String name);

    /**
     * Call it just before the driver is called. The statement is null for a commit and the like.
     */
    void sending(String name, String sql, @Nullable Statement statement);

    /** Call it once the driver has returned, and before the application goes on. */
    void ended(String name, Optional<Result.Failure> failure);

    /** See {@link Workspace#waits}. */
    List<Wait> waits();

    LockProbe lockProbe();

    void cancel(String name);
  }
}
