package dev.isodiff.engine.access;

import java.util.List;

/**
 * What one session's statement touched.
 *
 * @param underSsi whether it may have run under serializable snapshot isolation whose state the
 *     engine does not show
 * @param transactionIds how many ids its open transaction has, where their order decides whom a
 *     waiter waits for first; otherwise 0
 */
public record SessionAccess(
    List<TableAccess> tables, Snapshot snapshot, boolean underSsi, int transactionIds) {

  /** Whether the session has a snapshot that its later statements will use. */
  public enum Snapshot {
    NONE,
    /** It may have one, or may take one at any later statement. */
    UNKNOWN,
    HELD
  }
}
