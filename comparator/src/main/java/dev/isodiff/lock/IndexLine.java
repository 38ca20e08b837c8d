package dev.isodiff.lock;

import java.util.List;

/**
 * An index as the row of its keys, with the locks on them. A lock on a gap is on the key after it.
 *
 * @param index its table, partition and name
 * @param columns those that it was declared on; none for an index on a hidden row id
 * @param keys in the index's order. The last is its {@link State#END}.
 * @param locksLeftOut how many locks in a large index are on none of these keys, or were only
 *     counted
 */
public record IndexLine(
    LockTarget index,
    List<String> columns,
    boolean clustered,
    boolean unique,
    List<Key> keys,
    int locksLeftOut) {

  /** What stands at a place in the line. */
  public enum State {
    PRESENT,
    /** A key that an open transaction has inserted. */
    INSERTED,
    /** A key that is marked as deleted. It takes locks and bounds gaps until it is purged. */
    DELETED,
    /** Keys that are left out. Any locks given are on each of them. */
    OMITTED,
    /** The place after the last key, which InnoDB calls the supremum. */
    END
  }

  /**
   * One place in the line.
   *
   * @param shown the values of the index's columns, as SQL would write them
   * @param row the primary key that a secondary index's record leads to, such as {@code id = 1}
   */
  public record Key(State state, String shown, String row, List<SessionLock> locks) {
    public Key {
      locks = List.copyOf(locks);
    }
  }

  public IndexLine {
    columns = List.copyOf(columns);
    keys = List.copyOf(keys);
  }
}
