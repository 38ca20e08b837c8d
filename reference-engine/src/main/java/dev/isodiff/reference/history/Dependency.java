package dev.isodiff.reference.history;

/**
 * One transaction has to come before another in any serial order in which both read the same
 * versions.
 *
 * @param change the later of two writes, or the write that a read saw or missed
 */
public record Dependency(
    RecordedTransaction from,
    int fromStep,
    RecordedTransaction to,
    int toStep,
    Kind kind,
    Basis basis,
    RowWrite change) {
  /** What the two did. */
  public enum Kind {
    WRITE_WRITE,
    WRITE_READ,
    READ_WRITE
  }

  /** Why the change matters. */
  public enum Basis {
    /** It made or replaced the very version that the other read or wrote. */
    ITEM,
    /** The row came to pass the reader's test. */
    ENTERED,
    /** The row ceased to pass it. */
    LEFT
  }
}
