package dev.isodiff.lock;

/** Something that helps to explain a lock. Each says what its value is. */
public enum LockFact {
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
