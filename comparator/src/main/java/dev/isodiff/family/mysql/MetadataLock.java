package dev.isodiff.family.mysql;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A row of {@code performance_schema.metadata_locks}. The server does not say who blocks a pending
 * lock, so that is worked out from its rules of conflict.
 *
 * @param object the type, schema and name of what is locked
 */
record MetadataLock(long connection, List<String> object, String type, boolean granted) {
  private static final String INTENTION = "INTENTION_EXCLUSIVE";
  private static final String SHARED = "SHARED";
  private static final String READ = "SHARED_READ";
  private static final String WRITE = "SHARED_WRITE";
  private static final String LOW_WRITE = "SHARED_WRITE_LOW_PRIO";
  private static final String UPGRADABLE = "SHARED_UPGRADABLE";
  private static final String READ_ONLY = "SHARED_READ_ONLY";
  private static final String NO_WRITE = "SHARED_NO_WRITE";
  private static final String NO_READ_WRITE = "SHARED_NO_READ_WRITE";
  private static final String EXCLUSIVE = "EXCLUSIVE";

  /** For each request, the granted locks in its way. EXCLUSIVE conflicts with everything. */
  private static final Map<String, Set<String>> CONFLICTS =
      Map.of(
          INTENTION, Set.of(SHARED),
          SHARED, Set.of(INTENTION),
          READ, Set.of(NO_READ_WRITE),
          WRITE, Set.of(READ_ONLY, NO_WRITE, NO_READ_WRITE),
          LOW_WRITE, Set.of(READ_ONLY, NO_WRITE, NO_READ_WRITE),
          UPGRADABLE, Set.of(UPGRADABLE, NO_WRITE, NO_READ_WRITE),
          READ_ONLY, Set.of(WRITE, LOW_WRITE, NO_READ_WRITE),
          NO_WRITE, Set.of(WRITE, LOW_WRITE, UPGRADABLE, NO_WRITE, NO_READ_WRITE),
          NO_READ_WRITE,
              Set.of(READ, WRITE, LOW_WRITE, UPGRADABLE, READ_ONLY, NO_WRITE, NO_READ_WRITE));

  /** For each request, the other pending requests that it lets go first. */
  private static final Map<String, Set<String>> YIELDS_TO =
      Map.of(
          INTENTION, Set.of(SHARED, EXCLUSIVE),
          SHARED, Set.of(EXCLUSIVE),
          READ, Set.of(NO_READ_WRITE, EXCLUSIVE),
          WRITE, Set.of(NO_WRITE, NO_READ_WRITE, EXCLUSIVE),
          LOW_WRITE, Set.of(READ_ONLY, NO_WRITE, NO_READ_WRITE, EXCLUSIVE),
          UPGRADABLE, Set.of(EXCLUSIVE),
          READ_ONLY, Set.of(WRITE, NO_READ_WRITE, EXCLUSIVE),
          NO_WRITE, Set.of(EXCLUSIVE),
          NO_READ_WRITE, Set.of(EXCLUSIVE));

  /** Whether this request has to wait for that lock. */
  boolean waitsFor(MetadataLock other) {
    if (other.connection == connection || !other.object.equals(object)) {
      return false;
    }
    if (!other.granted) {
      return YIELDS_TO.getOrDefault(type, Set.of()).contains(other.type);
    }
    return type.equals(EXCLUSIVE)
        || other.type.equals(EXCLUSIVE)
        || CONFLICTS.getOrDefault(type, Set.of()).contains(other.type);
  }
}
