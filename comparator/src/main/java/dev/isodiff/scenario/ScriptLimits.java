package dev.isodiff.scenario;

/** How large a user's script may be. Each limit is far above real use. */
public final class ScriptLimits {
  public static final int FILE_MEGABYTES = 8;
  public static final int STATEMENT_CHARACTERS = 2_000_000;

  /** Words, values and symbols in a file: comparing runs takes memory for each. */
  public static final int TOKENS = 1_500_000;

  public static final int SESSIONS = 16;
  public static final int STEPS = 10_000;
  public static final int SETUP_STATEMENTS = 100_000;
  public static final int COMMENTS = 100_000;

  /** All the dumps and included files of one scenario together. */
  public static final int DUMP_MEGABYTES = 32;

  public static final int DUMP_STATEMENT_CHARACTERS = 4_000_000;
  public static final int INCLUDED_FILES = 1_000;
  public static final int INCLUDE_DEPTH = 20;

  public static final String DUMPS_TOO_LARGE =
      "the dumps are over the limit of "
          + DUMP_MEGABYTES
          + " MB; dump the schema, and the rows of only those tables that the steps need";

  /** A longer file has to be a scenario. */
  public static final int PASTED_LINES = 100_000;

  public static final int LOG_LINES = 100_000_000;
  public static final int LOG_CONNECTIONS = 1_000_000;
  public static final int LOG_ENTRY_CHARACTERS = STATEMENT_CHARACTERS;

  /** One example of each of a log's distinct transactions, and those that are open. */
  public static final int LOG_KEPT_CHARACTERS = 30_000_000;

  private ScriptLimits() {}

  public static ScriptException logEntryTooLong(String file, int line) {
    return new ScriptException(
        file,
        line,
        "this entry is over the limit of " + LOG_ENTRY_CHARACTERS + " characters; remove it");
  }
}
