package dev.isodiff.scenario.set;

/** A {@code \set} cannot be read, or has no value. The message says why, without the place. */
public final class SetException extends RuntimeException {
  SetException(String problem) {
    super(problem);
  }

  public String problem() {
    return String.valueOf(getMessage());
  }
}
