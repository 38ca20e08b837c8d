package dev.isodiff.reference.types;

/** For how long the same arguments give the same result, from the longest to the shortest. */
public enum Volatility {
  IMMUTABLE,
  STABLE,
  VOLATILE;

  /** Reads the letter of {@code pg_proc.provolatile}. */
  public static Volatility ofCode(char code) {
    return code == 'i' ? IMMUTABLE : code == 's' ? STABLE : VOLATILE;
  }

  /** The volatility of an expression that has both as parts. */
  public Volatility and(Volatility other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
