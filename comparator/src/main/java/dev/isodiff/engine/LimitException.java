package dev.isodiff.engine;

/**
 * The end of a run is unknown, as when a final table is too large to read. The message says why.
 */
public final class LimitException extends RuntimeException {
  public LimitException(String message) {
    super(message);
  }
}
