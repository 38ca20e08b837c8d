package dev.isodiff.engine;

import java.time.Duration;

/** How far a statement may go. Past a limit its result is unknown; it is never cut short. */
public final class Limits {
  /** How long a statement may neither end nor wait for another session. */
  public static final Duration STATEMENT_TIME = Duration.ofSeconds(60);

  /** The rows of one result or final table. */
  public static final int ROWS = 100_000;

  /** The size of the values of one reply. */
  public static final int BYTES = 16 << 20;

  public static final Result.Unsupported TOO_SLOW =
      new Result.Unsupported("a statement that runs longer than 60 s");

  public static final Result.Unsupported TOO_LARGE =
      new Result.Unsupported("a result of more than 100,000 rows or 16 MB");

  private Limits() {}
}
