package dev.isodiff.engine.namespace;

/**
 * A place in a request that names a namespace, or a database of PostgreSQL.
 *
 * @param start where the name starts, inside any quotes
 * @param name as the server reads it
 * @param member what follows a qualifier's dot; otherwise empty
 */
record Mention(Role role, int start, int end, String name, String member) {
  /** What the statement does with it. */
  enum Role {
    CREATES,
    DROPS,
    /** Makes it the session's default. */
    SELECTS,
    /** Alters it, or needs it in some other way, as a function's own search path does. */
    ALTERS,
    QUALIFIES,
    /** Asks the catalog about it. */
    DESCRIBES,
    /** Names a database of PostgreSQL. */
    DATABASE,
    /** Creates or drops a database of PostgreSQL. The place is the whole statement. */
    DATABASE_STATEMENT;

    /** Whether this makes the namespace the script's own. */
    boolean claims() {
      return this == CREATES || this == DROPS || this == SELECTS || this == ALTERS;
    }
  }
}
