package dev.isodiff.engine;

/** An engine could not start, or was lost. The message says why and what to do, and no password. */
public final class EngineException extends RuntimeException {
  public EngineException(String message) {
    super(message);
  }

  public EngineException(String message, Throwable cause) {
    super(message, cause);
  }
}
