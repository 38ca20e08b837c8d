package dev.isodiff.scenario;

/** A mistake in the user's file. The message names the place and says what to write instead. */
public final class ScriptException extends RuntimeException {
  public ScriptException(String file, int line, String problem) {
    super(file + ":" + line + ": " + problem);
  }

  /** For a path that cannot be read, where there is no line to name. */
  public ScriptException(String file, String problem) {
    super(file + ": " + problem);
  }

  /** How many lines of a text end before an offset in it. */
  public static int linesBefore(CharSequence text, int offset) {
    return (int) text.chars().limit(offset).filter(c -> c == '\n').count();
  }
}
