package dev.isodiff.engine.namespace;

/**
 * A place in a request that names a namespace, or a database that holds namespaces.
 *
 * @param start where the name starts, inside any quotes
 * @param name as the server reads it
 * @param member what follows a qualifier's dot; otherwise empty
 */
public record NameReference(Role role, int start, int end, String name, String member) {
  /** What the statement does with it. */
  public enum Role {
    CREATES,
    DROPS,
    /** Makes it the session's default. */
    SELECTS,
    /** Alters it, or needs it in some other way, as a function's own search path does. */
    ALTERS,
    QUALIFIES,
    /** Asks the catalog about it. */
    DESCRIBES,
    /** Names a database that holds namespaces, as PostgreSQL's do. */
    DATABASE,
    /** Creates or drops such a database. The place is the whole statement. */
    DATABASE_STATEMENT;

    /** Whether this makes the namespace the script's own. */
    boolean claims() {
      return this == CREATES || this == DROPS || this == SELECTS || this == ALTERS;
    }
  }
}
