package dev.isodiff.reference.mvcc;

/** What a page's line pointer holds. */
public sealed interface Line permits RowVersion, Line.Redirect, Line.Empty {
  /** The pruned start of a heap-only chain, kept because index entries point at it. */
  record Redirect(int line) implements Line {}

  /** No version is stored here. */
  enum Empty implements Line {
    /** Index entries may still point here, so only VACUUM can free it. */
    DEAD,
    UNUSED
  }
}
