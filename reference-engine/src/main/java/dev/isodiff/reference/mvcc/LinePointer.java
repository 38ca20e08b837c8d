package dev.isodiff.reference.mvcc;

/** What a page's line pointer holds. */
public sealed interface LinePointer permits RowVersion, LinePointer.Redirect, LinePointer.Empty {
  /** The pruned start of a heap-only chain, kept because index entries point at it. */
  record Redirect(int line) implements LinePointer {}

  /** No version is stored here. */
  enum Empty implements LinePointer {
    /** Index entries may still point here, so only VACUUM can free it. */
    DEAD,
    UNUSED
  }
}
