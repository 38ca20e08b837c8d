package dev.isodiff.lock;

import java.util.Locale;

/** What a lock protects. */
public enum LockKind {
  /** One record of an index, without the gap before it. */
  RECORD,
  /** The gap before a record of an index. It stops inserts and nothing else. */
  GAP,
  /** A record of an index and the gap before it. */
  NEXT_KEY,
  /** An insert's request to enter a gap. */
  INSERT_INTENTION,
  /** A table's counter of generated keys. */
  AUTO_INC,
  /** The definition of a table or another object, which every statement that uses it locks. */
  METADATA,
  /** A name that the application chose, as with GET_LOCK. */
  NAMED,
  /** A row of a table, whichever index led to it. */
  ROW,
  /** A key in a unique index or an exclusion constraint that an open transaction has written. */
  UNIQUE_KEY,
  /** A row that the check of a foreign key locks. */
  FOREIGN_KEY,
  /** A whole table. */
  TABLE,
  /** A number that the application chose. */
  ADVISORY,
  /** Not a lock: a deferrable transaction waits for a snapshot that cannot fail. */
  SAFE_SNAPSHOT,
  /** The end of another transaction, as CREATE INDEX CONCURRENTLY waits for. */
  TRANSACTION,
  OTHER;

  /** As in JSON, such as {@code next-key}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
