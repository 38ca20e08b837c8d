package dev.isodiff.reference;

import java.util.List;
import java.util.Optional;

/**
 * A look at the locks from outside every session, at what PostgreSQL shows in {@code pg_locks}, in
 * its messages about waits, and on its pages. It changes nothing, and needs no {@link Observation}.
 */
public interface LockInspection {
  /**
   * What a lock is on.
   *
   * @param type as in {@code pg_locks.locktype}, or {@code snapshot} for a transaction's snapshot
   * @param id an oid, a transaction id or an advisory key
   * @param detail a tuple's ctid or a virtual transaction id; {@code pair} for two advisory keys
   */
  record Lockable(String type, long id, String detail) {}

  /**
   * A row of {@code pg_locks}.
   *
   * @param transaction its number in the session
   */
  record Entry(
      int pid, Lockable object, String mode, boolean granted, int transaction, boolean prepared) {}

  /**
   * Why a statement waits for a transaction.
   *
   * @param place a ctid, or the name that both transactions want
   */
  record Cause(Kind kind, int relation, String place) {
    /** What the statement is doing. */
    public enum Kind {
      LOCKING_ROW,
      /** The relation is an index, and the version is the waiter's own. */
      INSERTING_KEY,
      /** ON CONFLICT has found its key in another's version. */
      MEETING_KEY,
      CHECKING_EXCLUSION,
      /** It creates a table or a view, whose row type has the same name. */
      NAMING_TYPE,
      NAMING_RELATION
    }
  }

  /** A request that waits, or did. */
  record Request(
      int pid, Lockable object, String mode, Optional<Cause> cause, boolean forForeignKey) {}

  /**
   * A relation.
   *
   * @param kind as {@code pg_class.relkind}
   * @param table the table of an index, and otherwise its own oid
   */
  record RelationEntry(int oid, String name, char kind, int table) {}

  /**
   * A unique index.
   *
   * @param columns empty if a part of the key is an expression
   */
  record KeyEntry(int oid, String name, List<String> columns, boolean primary, boolean partial) {}

  /**
   * An open transaction in a version's header.
   *
   * @param lock its row lock, such as {@code NO_KEY_UPDATE}; empty if it created the version
   * @param changed whether it updated or deleted the version
   */
  record HeaderEntry(String ctid, String next, long xid, Optional<String> lock, boolean changed) {}

  List<Entry> entries();

  /** The request on which that session's statement waits now. */
  Optional<Request> request(int pid);

  /**
   * The latest deadlock that the session lost, from its own request on. Each waits for the next.
   */
  List<Request> deadlock(int pid);

  /** As the committed transactions have left it. */
  Optional<RelationEntry> relation(int oid);

  /** The oids of all relations with that name, uncommitted ones too. */
  List<Integer> relationsNamed(String name);

  List<KeyEntry> uniqueIndexes(int table);

  List<Integer> tablesWithInvalidIndex();

  List<HeaderEntry> headers(int table);

  /** The version's values in that index, as text and separated by commas. */
  Optional<String> key(int table, String ctid, int index);
}
