package dev.isodiff.report.textbook;

/** One thing that happened, in words. */
public record EventNote(String text, Kind kind) {
  /** How much it should stand out. */
  public enum Kind {
    /** An operation ran, and there is no more to say. */
    ROUTINE,
    /** A read, or an operation that ran late. */
    RESULT,
    WAIT,
    ABORT
  }
}
