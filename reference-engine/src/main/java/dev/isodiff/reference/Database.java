package dev.isodiff.reference;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/** An in-memory database that behaves as PostgreSQL 18 does. One thread drives it. */
public interface Database extends AutoCloseable {
  /** The release of PostgreSQL that the engine is held against. */
  String POSTGRES_VERSION = "18";

  /** A database's whole state, from which any number of threads may start copies. */
  interface Template {
    Database open();
  }

  /** An empty database. Its clock starts at the real time. */
  static Database create() {
    return variant(0);
  }

  /**
   * An empty database with that first transaction id. One just below 2^32 makes the ids wrap
   * around.
   */
  static Database create(long firstTransactionId) {
    return DatabaseFactory.INSTALLED.create(firstTransactionId);
  }

  /**
   * An empty database with other transaction ids, random values and times for each number but 0.
   */
  static Database variant(int number) {
    return DatabaseFactory.INSTALLED.variant(number);
  }

  /** Takes parameters as SET does, and makes them the session's defaults. */
  Connection connect(Map<String, String> parameters);

  /**
   * Starts to record what happens, before any connection is open. From then on each request costs a
   * thread switch.
   */
  Observation observe(Observation.VersionLimits limits);

  /** Starts to note what each statement touches, before any connection is open. */
  AccessWatch watchAccesses();

  /** Lets that much virtual time pass, or less if a request ends meanwhile. */
  void advance(Duration time);

  /** The committed rows of every table, by name. */
  default SortedMap<String, Response.Rows> tables() {
    return tablesExcept(Set.of());
  }

  SortedMap<String, Response.Rows> tablesExcept(Set<String> names);

  /** For each table, whether a statement has locked it since the database was made or opened. */
  Map<String, Boolean> tableUse();

  /**
   * Makes each use of a relation unsupported or, if it stays readable, each change to it.
   *
   * @param relation in lower case; without a schema, it means that name in each. It need not exist.
   */
  void setAside(String relation, boolean readable, String construct);

  /** The time by its virtual clock. */
  Instant now();

  /** Its tables' keys and defaults, and its sequences. No transaction may be open. */
  CatalogSummary definitions();

  /** Makes that sequence give that number next, as {@code setval} does, but in no transaction. */
  void restartSequence(String name, long next);

  /** Its locks, whenever they are asked for. */
  LockInspection locks();

  /** Whether it has no table or other object. */
  boolean isEmpty();

  /** Whether no session has begun, set, prepared or locked anything. */
  boolean hasFreshSessions();

  /** Ends this database, and gives its state. No connection may be open. */
  Template toTemplate();

  /** Lets go of the threads of statements that still wait. */
  @Override
  void close();
}
