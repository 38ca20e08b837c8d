package dev.isodiff.engine.scratch;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.namespace.StatementTokens;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlToken;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.LockSupport;

/**
 * The two-phase transactions of one run. They outlive their sessions, and their ids are shared by
 * the whole server. An id is the run's own if it was free when the run first met it. Ids are kept
 * as SQL.
 *
 * @param <C> the family's kind of connection
 */
public abstract class PreparedTransactions<C extends ServerConnection> {
  /** A connection that has been closed lets go of its transaction a moment later. */
  private static final Duration TIME_TO_DETACH = Duration.ofSeconds(2);

  private static final Duration BETWEEN_TRIES = Duration.ofMillis(5);

  /**
   * One statement's use of an id.
   *
   * @param id as SQL
   */
  public record IdUse(String id, boolean prepares) {}

  private record Preparer<C>(String session, C connection) {}

  private final Dialect dialect;
  private final Warnings warnings;
  private final Set<String> own = ConcurrentHashMap.newKeySet();
  private final Map<String, Preparer<C>> preparers = new ConcurrentSkipListMap<>();

  protected PreparedTransactions(Dialect dialect, Warnings warnings) {
    this.dialect = dialect;
    this.warnings = warnings;
  }

  /** The ids that one statement uses. */
  protected abstract List<IdUse> idsIn(StatementTokens words);

  /** Whether the id is taken when the transaction starts, and not only when it is prepared. */
  protected abstract boolean takesIdAtStart();

  /** Asks the server whether a transaction has that id. */
  public abstract boolean exists(String id);

  /** Called before that connection asks to prepare its transaction. */
  protected abstract void beforePrepare(String id, C connection);

  protected abstract void tryRollBack(String id, C preparer);

  /** The statement that rolls it back. */
  protected abstract String rollback(String id);

  /** The ids that the run has asked to prepare. Some may have ended since. */
  public Set<String> ids() {
    return preparers.keySet();
  }

  /** Takes the request's ids for the run's own, or refuses it if one is somebody else's. */
  Optional<Result> claim(String sql) {
    for (IdUse use : idsInRequest(sql)) {
      if (!own.contains(use.id()) && exists(use.id())) {
        return Optional.of(
            new Result.Unsupported(
                "the transaction id %s, which another transaction on the server has; choose another"
                    .formatted(use.id())));
      }
      own.add(use.id());
    }
    return Optional.empty();
  }

  void beforeSend(String session, C connection, String sql) {
    for (IdUse use : idsInRequest(sql)) {
      // A second PREPARE with an id that is taken fails, and leaves the first as it is.
      if (use.prepares() && (takesIdAtStart() || !exists(use.id()))) {
        preparers.put(use.id(), new Preparer<>(session, connection));
        beforePrepare(use.id(), connection);
      }
    }
  }

  /** An id that a variable is still to fill in is left out. */
  private List<IdUse> idsInRequest(String sql) {
    return StatementTokens.split(sql, dialect).stream()
        .filter(
            words ->
                words.tokens().stream().noneMatch(token -> token.kind() == SqlToken.Kind.VARIABLE))
        .flatMap(words -> idsIn(words).stream())
        .toList();
  }

  /** The session that prepared it. */
  public Optional<String> sessionOf(String id) {
    return Optional.ofNullable(preparers.get(id)).map(Preparer::session);
  }

  boolean hasPreparedOn(C connection) {
    return preparers.values().stream()
        .anyMatch(preparer -> preparer.connection().equals(connection));
  }

  /**
   * Rolls back what that connection has prepared. Call it before a reset: MySQL 8.0.15 and MariaDB
   * 10.11 lose track of a prepared transaction whose connection is reset, and it keeps its locks.
   */
  void rollBackOn(C connection) {
    preparers.forEach(
        (id, preparer) -> {
          if (preparer.connection().equals(connection)) {
            rollBack(id, preparer);
          }
        });
  }

  /** Rolls back what the run has left prepared, once its sessions have ended. */
  void rollBackAll() {
    preparers.forEach(this::rollBack);
    preparers.clear();
    own.clear();
  }

  private void rollBack(String id, Preparer<C> preparer) {
    long deadline = System.nanoTime() + TIME_TO_DETACH.toNanos();
    while (exists(id)) {
      if (System.nanoTime() - deadline > 0) {
        warnings.add(
            "The prepared transaction %s could not be rolled back. To remove it, run %s;"
                .formatted(id, rollback(id)));
        return;
      }
      tryRollBack(id, preparer.connection());
      LockSupport.parkNanos(BETWEEN_TRIES.toNanos());
    }
  }
}
