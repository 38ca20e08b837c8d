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

  private ScriptLimits() {}
}
