package dev.isodiff.scenario;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An {@code -- expect:} line: what its step must do at the scenario's own level.
 *
 * @param dialect empty when it holds for every engine
 */
public record Expectation(int step, int line, Optional<Dialect> dialect, List<Claim> claims) {
  public Expectation {
    claims = List.copyOf(claims);
  }

  /** One comma-separated part of the line. */
  public sealed interface Claim {}

  /** {@code waits} or {@code no wait}. */
  public record Waits(boolean waits) implements Claim {}

  /** {@code ok}: the statement ended without an error. */
  public record Succeeds() implements Claim {}

  /** {@code count 1}. */
  public record Count(long count) implements Claim {}

  /** {@code rows (1, 'a'), (2, NULL)} or {@code no rows}. */
  public record Rows(List<List<@Nullable String>> rows) implements Claim {}

  /** {@code error}, alone or with a kind, an SQLSTATE or a MySQL error number. */
  public record Fails(Optional<String> identifier) implements Claim {}

  /** {@code unfinished}. */
  public record Unfinished() implements Claim {}

  /** {@code skipped}. */
  public record Skipped() implements Claim {}
}
