package dev.isodiff.lock;

/**
 * Why a statement locked more rows of a table than it matched.
 *
 * @param via the index, foreign key or trigger that the kind speaks of
 * @param locked how many rows of that table it locked
 */
public record AccessPath(Kind kind, String table, String via, int locked) {

  /** How the statement came to those rows. */
  public enum Kind {
    /** It read the whole table. */
    FULL_SCAN,
    /** It read a range of the primary key or of a unique index. */
    RANGE_SCAN,
    /** It searched an index in which a key may stand for many rows. */
    NON_UNIQUE_INDEX,
    /** It is a write that read them, as {@code INSERT ... SELECT} does. */
    SOURCE_OF_WRITE,
    FOREIGN_KEY,
    TRIGGER
  }
}
