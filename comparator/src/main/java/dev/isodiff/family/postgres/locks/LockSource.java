package dev.isodiff.family.postgres.locks;

import dev.isodiff.engine.Result;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What one engine shows of a run's locks. No method waits, or changes what a session could see. */
public interface LockSource {
  /** A table, an index or another entry of {@code pg_class}. */
  record Relation(long oid, String name, Kind kind) {
    /** Only a {@code TABLE} has pages of rows that others can lock. */
    public enum Kind {
      TABLE,
      PARTITIONED_TABLE,
      INDEX,
      SEQUENCE,
      VIEW,
      /** A system catalog, a temporary table, or anything else. */
      OTHER;

      /** By {@code pg_class.relkind}. */
      public static Kind of(char relkind) {
        return switch (relkind) {
          case 'r', 'm' -> TABLE;
          case 'p' -> PARTITIONED_TABLE;
          case 'i', 'I' -> INDEX;
          case 'S' -> SEQUENCE;
          case 'v' -> VIEW;
          default -> OTHER;
        };
      }
    }
  }

  /**
   * A unique index.
   *
   * @param columns empty if a part of the key is an expression
   */
  record UniqueIndex(
      long oid, String name, List<String> columns, boolean primary, boolean partial) {}

  /**
   * What a statement was doing when it began to wait, as in the CONTEXT of PostgreSQL's messages.
   *
   * @param relation an index if {@code doing} is {@code INSERTING_KEY}, and otherwise a table
   * @param ctid of a version in the table
   */
  record WaitContext(Activity doing, long relation, String ctid) {
    /** The reasons that {@code XactLockTableWait} gives. */
    public enum Activity {
      /** It locks, updates or deletes that version. */
      LOCKING_ROW,
      /** It adds its own new version to a unique index. */
      INSERTING_KEY,
      /** ON CONFLICT has found the key in that version, which is another's. */
      MEETING_KEY,
      /** That version, which is another's, conflicts under an exclusion constraint. */
      CHECKING_EXCLUSION
    }
  }

  /**
   * A wait for another transaction that has created an object of the same name.
   *
   * @param relations the oids of the uncommitted relations that have it
   */
  record NameClash(String catalog, String index, Optional<String> name, Set<Long> relations) {}

  /**
   * One line of a deadlock's DETAIL: the session wants that lock, and the blocker is in its way.
   */
  record ReportedWait(String session, LockObject object, String mode, String blocker) {}

  /** The rows of {@code pg_locks} that belong to the run. Each look begins with this call. */
  List<LockRow> locks();

  /** Empty if the transaction that created it has not committed. */
  Optional<Relation> relation(long oid);

  /** The table of an index. */
  Optional<Relation> tableOf(long index);

  /** The oids of the tables on which a command with CONCURRENTLY is at work, or has failed. */
  List<Long> tablesWithInvalidIndex();

  /** A catalog entry in words, such as {@code schema shop}. */
  Optional<String> describe(LockObject entry);

  /** Called before a new wait is explained, since DDL may have changed what was read of a table. */
  default void forgetDefinitions() {}

  /** Oldest first. */
  List<UniqueIndex> uniqueIndexes(long table);

  /** What open transactions have done to the table's rows. Empty if that cannot be read. */
  Optional<List<RowHold>> holds(long table);

  /**
   * That version's values in the index, separated by commas as in the DETAIL of a duplicate key.
   */
  Optional<String> key(long table, String ctid, UniqueIndex index);

  /** Why the session's latest statement waits or waited for that object. */
  Optional<WaitContext> context(String session, LockObject object);

  /** Likewise, where it met the other transaction in a system catalog. */
  Optional<NameClash> nameClash(String session, LockObject object);

  /** Whether that wait began in one of the queries that enforce a foreign key. */
  boolean isForForeignKey(String session, LockObject object);

  /** The cycle for which the session's statement has just failed, starting with its own wait. */
  List<ReportedWait> deadlock(String victim, Result.Failure failure);

  /** Told that a wait's key or step could not be found out. */
  default void noteMissingDetail() {}
}
