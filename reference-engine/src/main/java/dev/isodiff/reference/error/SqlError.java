package dev.isodiff.reference.error;

import java.util.Objects;

/** An error that PostgreSQL gives too, in its words. It is a result, so it has no stack trace. */
public final class SqlError extends RuntimeException {
  private final SqlState state;

  public SqlError(SqlState state, String message) {
    super(message, null, false, false);
    this.state = state;
  }

  public SqlState state() {
    return state;
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
