package dev.isodiff.engine;

import dev.isodiff.scenario.ErrorKind;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
   * @param detail only to be shown, like the hint; neither is ever compared
   */
  record Failure(
      ErrorKind kind,
      String sqlState,
      OptionalInt code,
      String message,
      Optional<String> detail,
      Optional<String> hint)
      implements Result {
    public Failure(ErrorKind kind, String sqlState, OptionalInt code, String message) {
      this(kind, sqlState, code, message, Optional.empty(), Optional.empty());
    }

    public Failure withRemarks(Optional<String> newDetail, Optional<String> newHint) {
      return new Failure(kind, sqlState, code, message, newDetail, newHint);
    }

    /** The detail and the hint do not count: they hold process and transaction ids. */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Failure that
          && kind == that.kind
          && sqlState.equals(that.sqlState)
          && code.equals(that.code)
          && message.equals(that.message);
    }

    @Override
    public int hashCode() {
      return Objects.hash(kind, sqlState, code, message);
    }
  }

  /**
   * Nothing is known of the result: the reference engine lacks the named construct, or the
   * statement went past one of the {@link Limits}.
   */
  record Unsupported(String construct) implements Result {}
}
