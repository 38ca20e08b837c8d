package dev.isodiff.reference.types.cast;

/** Where a cast is asked for, from the place that allows the fewest to the one that allows all. */
public enum Coercion {
  IMPLICIT,
  ASSIGNMENT,
  EXPLICIT;

  /** Reads the letter of {@code pg_cast.castcontext}. */
  static Coercion ofCode(char code) {
    return code == 'i' ? IMPLICIT : code == 'a' ? ASSIGNMENT : EXPLICIT;
  }
}
