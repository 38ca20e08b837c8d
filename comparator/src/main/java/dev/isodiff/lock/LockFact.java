package dev.isodiff.lock;

/** Something that helps to explain a lock. Each says what its value is. */
public enum LockFact {
  /** The locked key as SQL would write it, where the server's spelling may be its stored bytes. */
  SHOWN_KEY,
  /** The columns of the key, separated by commas. */
  KEY_COLUMNS,
  /** The foreign key whose check took the lock, by its name. */
  FOREIGN_KEY,
  /** The kind of object that is locked, such as {@code schema}, where that is no table. */
  OBJECT_TYPE
}
