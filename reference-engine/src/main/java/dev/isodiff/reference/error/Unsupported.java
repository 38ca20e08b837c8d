package dev.isodiff.reference.error;

/** SQL that PostgreSQL may well run and this engine does not. */
public final class Unsupported extends RuntimeException {
  private final String construct;
  private final boolean outOfStack;

  /** Takes a noun phrase, such as {@code window functions} or {@code CREATE TRIGGER}. */
  public Unsupported(String construct) {
    this(construct, false);
  }

  private Unsupported(String construct, boolean outOfStack) {
    super(construct, null, false, false);
    this.construct = construct;
    this.outOfStack = outOfStack;
  }

  /** For a construct that overflowed the stack, and so might run on a larger one. */
  public static Unsupported outOfStack(String construct) {
    return new Unsupported(construct, true);
  }

  public boolean isOutOfStack() {
    return outOfStack;
  }

  public String construct() {
    return construct;
  }
}
