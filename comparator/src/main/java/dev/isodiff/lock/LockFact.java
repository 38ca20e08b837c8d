package dev.isodiff.lock;

/** Something that helps to explain a lock. Each says what its value is. */
public enum LockFact {
  /** The gap ends at the locked key, and starts after this one, as SQL would write it. */
  PREVIOUS_KEY,
  /** No value: no key stands before the gap. */
  FIRST_GAP,
  /** No value: no key stands after the gap. */
  LAST_GAP,
  /** No value: the index is the one that holds the table's rows. */
  CLUSTERED,
  /** The key that the statement inserts or looks for, if it spells one out that lies here. */
  SOUGHT_KEY,
  /** What the session did to a record that it holds with no entry in the lock table. */
  IMPLICIT,
  /** No value: the lock passed to this gap when a record was inserted or removed beside it. */
  INHERITED,
  /** No value: the statement reads the whole table, since no index fits its condition. */
  FULL_SCAN,
  /** No value: the statement looked for a duplicate in a unique index. */
  DUPLICATE_CHECK,
  /** No value: a query without a locking clause took it, as queries do at serializable. */
  PLAIN_READ,
  /** No value: a write took it on rows that it only read. */
  SOURCE_OF_WRITE,
  /** The trigger that took the lock, by its name. */
  TRIGGER,
  /** The locked key as SQL would write it, where the server's spelling may be its stored bytes. */
  SHOWN_KEY,
  /** The columns of the key, separated by commas. */
  KEY_COLUMNS,
  /** The strength of a row lock as SQL writes it, such as {@code FOR NO KEY UPDATE}. */
  ROW_LOCK,
  /** What its session did to the row: {@code inserted}, {@code updated} or {@code deleted}. */
  ROW_CHANGE,
  /** The mode in which the session that asks has the same row or table already. */
  UPGRADES_FROM,
  /** No value: it is only the first place in the queue for a row. */
  QUEUED_FOR_ROW,
  /** No value: the key conflicts under an exclusion constraint. */
  EXCLUSION,
  /** No value: a prepared transaction holds it, which its session has left behind. */
  PREPARED,
  /** It stands for so many row locks that are not listed. */
  MORE_ROWS,
  /** The foreign key whose check took the lock, by its name. */
  FOREIGN_KEY,
  /** The kind of object that is locked, such as {@code schema}, where that is no table. */
  OBJECT_TYPE
}
