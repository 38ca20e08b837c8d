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

  /** The rows and the size of all the results of one run's steps. */
  public static final int ROWS_OF_A_RUN = 5_000_000;

  public static final int BYTES_OF_A_RUN = 500 << 20;

  public static final Result.Unsupported TOO_SLOW =
      new Result.Unsupported("a statement that runs longer than 60 s");

  public static final Result.Unsupported TOO_LARGE =
      new Result.Unsupported("a result of more than 100,000 rows or 16 MB");

  public static final Result.Unsupported TOO_MUCH =
      new Result.Unsupported("results of more than 5,000,000 rows or 500 MB in one run");

  private Limits() {}
}
