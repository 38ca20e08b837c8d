package dev.isodiff.family.postgres;

import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.engine.scratch.TableTracker;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Tells the used tables by the counters of the cumulative statistics system, which count what
 * triggers, foreign keys and aborted transactions did too. From version 15 on, a backend can be
 * made to report its counts at once.
 */
final class PostgresTableTracker implements TableTracker<PostgresConnection> {
  private static final String FLUSH = "SELECT pg_stat_force_next_flush()";

  private static final String ABILITIES =
      """
      SELECT version >= 130000, version >= 150000 AND current_setting('track_counts')::bool
      FROM CAST(current_setting('server_version_num') AS int) AS version""";

  /** Without the counters, a table counts as written unless it has no page. */
  private static final String UNCOUNTED =
      """
      SELECT c.oid, relkind = 'S', CASE WHEN pg_relation_size(c.oid) > 0 THEN clock_timestamp() END, ''
      FROM pg_class AS c JOIN pg_namespace AS n ON n.oid = relnamespace
      WHERE relkind IN ('r', 'S') AND\s""";

  /** A partition goes by the name of its root. A sequence is used whenever its page is. */
  private static final String COUNTERS =
      """
      SELECT c.oid, relkind = 'S',
             pg_stat_get_tuples_inserted(c.oid) + pg_stat_get_tuples_updated(c.oid)
               + pg_stat_get_tuples_deleted(c.oid),
             pg_stat_get_blocks_fetched(c.oid) + pg_stat_get_numscans(c.oid) + coalesce(scans, 0)
      FROM pg_class AS c JOIN pg_namespace AS n ON n.oid = relnamespace
      LEFT JOIN (SELECT indrelid, sum(pg_stat_get_numscans(indexrelid)) AS scans FROM pg_index
                 WHERE indrelid >= 16384 GROUP BY 1) AS i ON indrelid = c.oid
      WHERE relkind IN ('r', 'S') AND\s""";

  private static final String ROOTS =
      """
      SELECT leaf.oid, CASE WHEN nspname = current_schema() THEN root.relname::text
                            ELSE nspname || '.' || root.relname END
      FROM pg_class AS leaf JOIN pg_class AS root ON root.oid = coalesce(pg_partition_root(leaf.oid), leaf.oid)
      JOIN pg_namespace AS n ON n.oid = root.relnamespace WHERE leaf.relkind = 'r' AND\s""";

  /** Any DDL writes or removes a row of these catalogs, and ANALYZE changes pg_class in place. */
  private static final String DEFINITIONS =
      """
      WITH n AS (SELECT oid, xmin FROM pg_namespace WHERE %s),
           c AS (SELECT oid, xmin, reltuples FROM pg_class WHERE relnamespace IN (SELECT oid FROM n)),
           t AS (SELECT oid, xmin FROM pg_type WHERE typnamespace IN (SELECT oid FROM n))
      SELECT concat_ws(' ', count(*), sum(xmin::text::bigint), (SELECT sum(reltuples::numeric) FROM c),
                       pg_stat_get_blocks_fetched('pg_largeobject'::regclass)) FROM (
        SELECT xmin FROM n UNION ALL SELECT xmin FROM c UNION ALL SELECT xmin FROM t
        UNION ALL SELECT xmin FROM pg_proc WHERE oid >= 16384 AND pronamespace IN (SELECT oid FROM n)
        UNION ALL SELECT xmin FROM pg_constraint WHERE connamespace IN (SELECT oid FROM n)
        UNION ALL SELECT xmin FROM pg_enum WHERE enumtypid IN (SELECT oid FROM t)
        UNION ALL SELECT xmin FROM pg_largeobject_metadata
        UNION ALL SELECT xmin FROM (
          SELECT attrelid, xmin FROM pg_attribute WHERE attrelid >= 16384 AND attnum > 0
          UNION ALL SELECT tgrelid, xmin FROM pg_trigger UNION ALL SELECT adrelid, xmin FROM pg_attrdef
          UNION ALL SELECT ev_class, xmin FROM pg_rewrite UNION ALL SELECT polrelid, xmin FROM pg_policy
          UNION ALL SELECT seqrelid, xmin FROM pg_sequence
        ) AS parts (relation, xmin) WHERE relation IN (SELECT oid FROM c)
      ) AS versions""";

  private record Counters(boolean isSequence, String writes, String reads) {}

  private final ServerConnection monitor;
  private final String schemas;
  private final boolean counts;
  private final Map<String, String> roots = new HashMap<>();
  private final Optional<SavedTables> saved;
  private Map<String, Counters> counters = Map.of();
  private String definitions = "";

  /** The oids that the latest look found changed. */
  private final Set<String> changed = new TreeSet<>();

  private PostgresTableTracker(
      ServerConnection monitor, String schemas, boolean counts, boolean restorable) {
    this.monitor = monitor;
    this.counts = counts;
    this.schemas = schemas;
    monitor.query(ROOTS + schemas).forEach(row -> roots.put(row.get(0), row.get(1)));
    saved = restorable ? Optional.of(new SavedTables(monitor, schemas)) : Optional.empty();
    startOver();
  }

  /** Takes a condition on {@code nspname} that chooses the schemas. */
  static Optional<TableTracker<PostgresConnection>> start(
      ServerConnection monitor, String schemas, boolean restorable) {
    List<String> abilities = monitor.query(ABILITIES).get(0);
    return abilities.get(0).equals("t")
        ? Optional.of(
            new PostgresTableTracker(monitor, schemas, abilities.get(1).equals("t"), restorable))
        : Optional.empty();
  }

  private void startOver() {
    definitions = readDefinitions();
    counters = readCounters();
  }

  private String readDefinitions() {
    return monitor.value(DEFINITIONS.formatted(schemas));
  }

  private Map<String, Counters> readCounters() {
    flush(monitor);
    Map<String, Counters> read = new HashMap<>();
    for (List<String> row : monitor.query((counts ? COUNTERS : UNCOUNTED) + schemas)) {
      read.put(row.get(0), new Counters(row.get(1).equals("t"), row.get(2), row.get(3)));
    }
    return read;
  }

  @Override
  public void beforeReset(PostgresConnection connection) {
    flush(connection);
  }

  private void flush(ServerConnection connection) {
    if (counts) {
      connection.require(FLUSH);
    }
  }

  @Override
  public boolean canRestore() {
    return saved.isPresent();
  }

  @Override
  public Changes changes(Set<String> words) {
    Set<String> used = new HashSet<>();
    Set<String> written = new HashSet<>();
    changed.clear();
    readCounters()
        .forEach(
            (oid, now) -> {
              Counters before = counters.get(oid);
              if (before == null || now.equals(before)) {
                return;
              }
              if (now.isSequence() || !now.writes().equals(before.writes())) {
                changed.add(oid);
              }
              String root = roots.get(oid);
              if (root != null) {
                if (counts) {
                  used.add(root);
                }
                if (changed.contains(oid)) {
                  written.add(root);
                }
              }
            });
    return new Changes(used, written, !readDefinitions().equals(definitions));
  }

  @Override
  public boolean restore() {
    if (saved.isEmpty() || !saved.get().restore(changed)) {
      return false;
    }
    startOver();
    return true;
  }
}
