package dev.isodiff.family.postgres;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.scratch.ServerConnection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads keys, defaults and sequences from PostgreSQL's system catalogs. */
final class PostgresCatalog {
  /**
   * A default is computed if it calls a function that is not immutable, or is CURRENT_TIMESTAMP.
   */
  private static final String COLUMNS =
      """
      SELECT c.oid, lower(relname), lower(attname),
        attidentity <> '' OR EXISTS (SELECT FROM pg_depend JOIN pg_sequence ON seqrelid = refobjid
          WHERE classid = 'pg_attrdef'::regclass AND objid = d.oid),
        adbin::text ~ 'SQLVALUEFUNCTION' OR EXISTS (
          SELECT FROM regexp_matches(adbin::text, ':(?:op)?funcid ([0-9]+)', 'g') AS called (id)
          JOIN pg_proc ON pg_proc.oid = id[1]::oid WHERE provolatile <> 'i')
      FROM pg_class AS c JOIN pg_namespace AS n ON n.oid = relnamespace
      JOIN pg_attribute ON attrelid = c.oid AND attnum > 0 AND NOT attisdropped
      LEFT JOIN pg_attrdef AS d ON adrelid = c.oid AND adnum = attnum
      WHERE relkind IN ('r', 'p') AND %s ORDER BY c.oid, attnum
      """;

  private static final String KEYS =
      """
      SELECT indrelid, indexrelid, lower(attname)
      FROM pg_index JOIN pg_class AS c ON c.oid = indrelid JOIN pg_namespace AS n ON n.oid = relnamespace
      JOIN pg_attribute ON attrelid = indrelid AND attnum = ANY (indkey)
      WHERE indisunique AND indpred IS NULL AND indexprs IS NULL AND %s
      """;

  private static final String SEQUENCES =
      """
      SELECT quote_ident(nspname) || '.' || quote_ident(relname), seqincrement,
        CASE WHEN seqincrement > 0 THEN seqmax ELSE seqmin END
      FROM pg_sequence JOIN pg_class AS c ON c.oid = seqrelid JOIN pg_namespace AS n ON n.oid = relnamespace
      WHERE has_table_privilege(c.oid, 'SELECT') AND has_table_privilege(c.oid, 'UPDATE') AND %s
      ORDER BY c.oid
      """;

  private final ServerConnection monitor;

  PostgresCatalog(ServerConnection monitor) {
    this.monitor = monitor;
  }

  /** Takes a condition on {@code nspname} that chooses the schemas. */
  Catalog read(String schemas) {
    Map<String, Catalog.Table> tables = new LinkedHashMap<>();
    for (List<String> row : monitor.query(COLUMNS.formatted(schemas))) {
      Catalog.Table table =
          tables.computeIfAbsent(
              row.get(0),
              oid ->
                  new Catalog.Table(
                      row.get(1), new ArrayList<>(), new HashSet<>(), new HashSet<>()));
      if (row.get(3).equals("t")) {
        table.sequenceColumns().add(row.get(2));
      } else if (row.get(4).equals("t")) {
        table.computedColumns().add(row.get(2));
      }
    }
    Map<String, Set<String>> keys = new HashMap<>();
    for (List<String> row : monitor.query(KEYS.formatted(schemas))) {
      Catalog.Table table = tables.get(row.get(0));
      Set<String> key = keys.computeIfAbsent(row.get(1), index -> new HashSet<>());
      if (table != null && key.isEmpty()) {
        table.uniqueKeys().add(key);
      }
      key.add(row.get(2));
    }
    return new Catalog(
        List.copyOf(tables.values()),
        monitor.query(SEQUENCES.formatted(schemas)).stream().map(this::sequence).toList());
  }

  private Catalog.Sequence sequence(List<String> row) {
    long increment = Long.parseLong(row.get(1));
    List<String> state = monitor.query("SELECT last_value, is_called FROM " + row.get(0)).get(0);
    long next = Long.parseLong(state.get(0)) + (state.get(1).equals("t") ? increment : 0);
    return new Catalog.Sequence(row.get(0), next, increment, Long.parseLong(row.get(2)));
  }

  void restart(List<Catalog.Sequence> sequences) {
    monitor.require(
        sequences.stream()
            .map(
                it ->
                    "SELECT setval(E'%s', %d, false)"
                        .formatted(it.name().replace("\\", "\\\\").replace("'", "''"), it.next()))
            .collect(joining(";")));
  }
}
