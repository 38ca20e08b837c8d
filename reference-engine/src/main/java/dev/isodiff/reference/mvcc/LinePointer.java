package dev.isodiff.reference.mvcc;

/**
 * One entry of the array at the start of a page ({@code itemid.h}). A version's address is the
 * number of its line pointer. A {@link RowVersion} here stands for the state {@code LP_NORMAL}.
 */
public sealed interface LinePointer permits RowVersion, LinePointer.Redirect, LinePointer.Empty {
  /**
   * {@code LP_REDIRECT}: the first versions of a HOT chain have been pruned. Index entries still
   * point here, so it leads on to the first version that is left.
   */
  record Redirect(int line) implements LinePointer {}

  /** No version is stored here. */
  enum Empty implements LinePointer {
    /** {@code LP_DEAD}: index entries may still point here, so only VACUUM can free it. */
    DEAD,
    /** {@code LP_UNUSED}: free for a new version. */
    UNUSED
  }
}
