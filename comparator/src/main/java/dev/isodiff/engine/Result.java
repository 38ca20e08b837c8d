package dev.isodiff.engine;

import dev.isodiff.scenario.ErrorKind;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What one statement gave. */
public sealed interface Result {
  /** Rows, each value in the server's own text, and null for NULL. */
  record Rows(List<Column> columns, List<List<@Nullable String>> rows) implements Result {
    public Rows {
      rows = PackedRows.of(rows);
    }
  }

  /** The rows that an INSERT, UPDATE or DELETE matched. */
  record Count(long count) implements Result {}

  /** Success with nothing to show. */
  record Ok() implements Result {}

  /**
   * An SQL error.
   *
   * @param code MySQL's error number
   * @param message the primary message alone: no severity, detail, hint or position
   */
  record Failure(ErrorKind kind, String sqlState, OptionalInt code, String message)
      implements Result {}

  /**
   * Nothing is known of the result: the reference engine lacks the named construct, or the
   * statement went past one of the {@link Limits}.
   */
  record Unsupported(String construct) implements Result {}
}
