package dev.isodiff.reference.error;

/** SQL that PostgreSQL may well run and this engine does not. */
public final class Unsupported extends RuntimeException {
  private final String construct;

  /** Takes a noun phrase, such as {@code window functions} or {@code CREATE TRIGGER}. */
  public Unsupported(String construct) {
    super(construct, null, false, false);
    this.construct = construct;
  }

  public String construct() {
    return construct;
  }
}
