package dev.isodiff.engine.access;

/** The engine cannot tell what a script's steps touch. The message is a clause that says why. */
public final class UnobservableException extends RuntimeException {
  public UnobservableException(String reason) {
    super(reason);
  }
}
