package dev.isodiff.reference.error;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An error that PostgreSQL gives too, in its words. It is a result, so it has no stack trace. */
public final class SqlError extends RuntimeException {
  private final String code;
  private final @Nullable String detail;
  private final @Nullable String hint;

  public SqlError(SqlState state, String message) {
    this(state.code(), message, null, null);
  }

  /** Takes any SQLSTATE, since RAISE can make one up. */
  public SqlError(String code, String message, @Nullable String detail, @Nullable String hint) {
    super(message, null, false, false);
    this.code = code;
    this.detail = detail;
    this.hint = hint;
  }

  public String code() {
    return code;
  }

  public SqlError withDetail(String text) {
    return new SqlError(code, getMessage(), text, hint);
  }

  public SqlError withHint(String text) {
    return new SqlError(code, getMessage(), detail, text);
  }

  public boolean is(SqlState state) {
    return code.equals(state.code());
  }

  public @Nullable String detail() {
    return detail;
  }

  public @Nullable String hint() {
    return hint;
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
