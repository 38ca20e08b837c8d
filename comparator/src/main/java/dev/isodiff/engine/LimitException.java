package dev.isodiff.engine;

/** The final tables could not be read whole. The message says why. */
public final class LimitException extends RuntimeException {
  public LimitException(String message) {
    super(message);
  }
}
