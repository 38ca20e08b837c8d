package dev.isodiff.scenario;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An {@code -- expect:} line: what its step must do at the scenario's own level.
 *
 * @param flavor empty when it holds for every engine
 */
public record Expectation(
    int step, int line, Optional<Flavor> flavor, VersionRange versions, List<Claim> claims) {
  public Expectation {
    claims = List.copyOf(claims);
  }

  /** Whether its brackets name that engine, and take in that version. */
  boolean names(Flavor engine, String version) {
    return flavor.equals(Optional.of(engine)) && versions.contains(version);
  }

  /** One comma-separated part of the line. */
  public sealed interface Claim {
    /** The claim in its usual spelling. */
    String written();
  }

  /** {@code waits} or {@code no wait}. */
  public record Waits(boolean waits) implements Claim {
    @Override
    public String written() {
      return waits ? "waits" : "no wait";
    }
  }

  /** {@code ok}: the statement ended without an error. */
  public record Succeeds() implements Claim {
    @Override
    public String written() {
      return "ok";
    }
  }

  /** {@code count 1}. */
  public record Count(long count) implements Claim {
    @Override
    public String written() {
      return "count " + count;
    }
  }

  /** {@code rows (1, 'a'), (2, NULL)} or {@code no rows}. */
  public record Rows(List<List<@Nullable String>> rows) implements Claim {
    @Override
    public String written() {
      return rows.isEmpty()
          ? "no rows"
          : rows.stream()
              .map(row -> row.stream().map(Rows::literal).collect(joining(", ", "(", ")")))
              .collect(joining(", ", "rows ", ""));
    }

    private static String literal(@Nullable String value) {
      if (value == null) {
        return "NULL";
      }
      return value.matches("-?\\d+(\\.\\d+)?") ? value : "'" + value.replace("'", "''") + "'";
    }
  }

  /**
   * {@code error}, alone or with what identifies it.
   *
   * @param identifier an {@link ErrorKind#id}, an SQLSTATE in capitals, or a MySQL error number
   */
  public record Fails(Optional<String> identifier) implements Claim {
    @Override
    public String written() {
      return identifier.map(known -> "error " + known).orElse("error");
    }
  }

  /** {@code unfinished}. */
  public record Unfinished() implements Claim {
    @Override
    public String written() {
      return "unfinished";
    }
  }

  /** {@code skipped}. */
  public record Skipped() implements Claim {
    @Override
    public String written() {
      return "skipped";
    }
  }
}
