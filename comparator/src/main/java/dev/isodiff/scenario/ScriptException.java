package dev.isodiff.scenario;

/** A mistake in the user's file. The message names the place and says what to write instead. */
public final class ScriptException extends RuntimeException {
  public ScriptException(String file, int line, String problem) {
    super(file + ":" + line + ": " + problem);
  }
}
