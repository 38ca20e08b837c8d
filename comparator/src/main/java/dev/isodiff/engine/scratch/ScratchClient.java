package dev.isodiff.engine.scratch;

import dev.isodiff.engine.ClientConnection;
import dev.isodiff.engine.Result;
import java.sql.Statement;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An application's connection, together with the family's own view of it, by which its waits and
 * locks are read as a script's are.
 *
 * @param <C> the family's kind of connection
 */
public interface ScratchClient<C extends ServerConnection> extends ClientConnection {
  C connection();

  /** See {@link dev.isodiff.engine.ClientWorkspace.Watch#sending}. */
  void sending(String sql, @Nullable Statement statement);

  /** See {@link dev.isodiff.engine.ClientWorkspace.Watch#ended}. */
  void ended(Optional<Result.Failure> failure);
}
