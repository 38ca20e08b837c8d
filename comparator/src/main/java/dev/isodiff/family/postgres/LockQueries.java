package dev.isodiff.family.postgres;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.scratch.ServerConnection;
import java.util.List;
import java.util.Optional;

/**
 * The queries that read locks, prepared on the monitor's connection. None of them waits, and none
 * scans a table in the ordinary way, which could prune its pages and so move later rows.
 */
final class LockQueries {
  /**
   * The functions of the extension pageinspect, declared as temporary ones. A script may want to
   * install the extension itself. Only a superuser can do this.
   */
  private static final String PAGE_FUNCTIONS =
      """
      CREATE FUNCTION pg_temp.raw_page(text, int4) RETURNS bytea
        AS '$libdir/pageinspect', 'get_raw_page' LANGUAGE C STRICT;
      CREATE FUNCTION pg_temp.page_items(page bytea, OUT lp smallint, OUT lp_off smallint,
          OUT lp_flags smallint, OUT lp_len smallint, OUT t_xmin xid, OUT t_xmax xid, OUT t_field3 int4,
          OUT t_ctid tid, OUT t_infomask2 int4, OUT t_infomask int4, OUT t_hoff smallint,
          OUT t_bits text, OUT t_oid oid, OUT t_data bytea) RETURNS SETOF record
        AS '$libdir/pageinspect', 'heap_page_items' LANGUAGE C STRICT ROWS 10;
      CREATE FUNCTION pg_temp.split_tuple(oid, bytea, int4, int4, text) RETURNS bytea[]
        AS '$libdir/pageinspect', 'tuple_data_split' LANGUAGE C;
      """;

  /** The low byte of the page layout's version comes first on a little-endian server. */
  private static final String CAN_DECODE =
      "SELECT get_byte(pg_temp.raw_page('pg_am', 0), 18) = 4 AND getdatabaseencoding() IN ('UTF8', 'SQL_ASCII')";

  private static final String RELATION_COLUMNS =
      """
      CASE WHEN nspname IN (current_schema(), 'pg_catalog') THEN '' ELSE nspname END, relname,
      CASE WHEN c.oid < 16384 OR relpersistence = 't' THEN '-' ELSE relkind::text END""";

  /** Each object is described as in the server's messages, so that one reader serves both. */
  private static final String LOCKS =
      """
      PREPARE locks (int[]) AS
      SELECT pid, virtualtransaction, mode, granted,
        CASE locktype
          WHEN 'relation' THEN concat('relation ', relation, ' of database 0')
          WHEN 'tuple' THEN concat('tuple (', page, ',', tuple, ') of relation ', relation, ' of database 0')
          WHEN 'transactionid' THEN concat('transaction ', transactionid)
          WHEN 'virtualxid' THEN concat('virtual transaction ', virtualxid)
          WHEN 'advisory' THEN concat('advisory lock [0,', classid, ',', objid, ',', objsubid, ']')
          WHEN 'object' THEN concat('object ', objid, ' of class ', classid, ' of database 0')
          ELSE locktype END,
        %s, concat(relfilenode, ' ', c.xmin)
      FROM pg_locks
        LEFT JOIN LATERAL (SELECT oid, relname, relnamespace, relkind, relpersistence, relfilenode, xmin
          FROM pg_class WHERE oid = relation OFFSET 0) AS c ON true
        LEFT JOIN pg_namespace AS n ON n.oid = relnamespace
      WHERE (pid = ANY ($1) OR pid IS NULL) AND mode <> 'SIReadLock'
      UNION ALL
      SELECT pid, '', '', true, '', '', '', '', '' FROM pg_stat_get_activity(NULL)
      WHERE pid = ANY ($1) AND backend_xmin IS NOT NULL;
      """
          .formatted(RELATION_COLUMNS);

  private static final String RELATIONS =
      """
      PREPARE relations (oid, name) AS
      SELECT c.oid, coalesce(indrelid, c.oid), %s
      FROM pg_class AS c JOIN pg_namespace AS n ON n.oid = relnamespace LEFT JOIN pg_index ON indexrelid = c.oid
      WHERE c.oid = $1 OR relname = $2 ORDER BY 1;
      """
          .formatted(RELATION_COLUMNS);

  /**
   * From version 11 on, {@code indkey} also lists included columns; {@code indclass} never does.
   */
  private static final String UNIQUE_INDEXES =
      """
      PREPARE unique_indexes (oid) AS
      SELECT indexrelid, relname, indisprimary, indpred IS NOT NULL,
        array_to_string(indkey[0:cardinality(indclass) - 1], ' ')
      FROM pg_index JOIN pg_class AS c ON c.oid = indexrelid
      WHERE indrelid = $1 AND indisunique ORDER BY 1;
      """;

  private static final String COLUMNS =
      """
      PREPARE columns (oid) AS
      SELECT attnum, attname, quote_ident(attname), format_type(atttypid, atttypmod),
        (SELECT proname FROM pg_type AS t JOIN pg_proc AS p ON p.oid = typoutput WHERE t.oid = atttypid)
      FROM pg_attribute WHERE attrelid = $1 AND attnum > 0 AND NOT attisdropped ORDER BY 1;
      """;

  private static final String HEX_VALUES =
      """
      (SELECT string_agg(coalesce(encode(value, 'hex'), '-'), ' ' ORDER BY number)
       FROM unnest(pg_temp.split_tuple($1, t_data, t_infomask, t_infomask2, t_bits))
         WITH ORDINALITY AS stored (value, number) WHERE number = ANY ($2))""";

  /**
   * Takes the table, the columns to show, the oldest open transaction, the log position at which
   * the run began, and the most rows. A page that has not changed since then has no lock of the
   * run's. The bits are those of {@code htup_details.h}; the modes are named as multixact members'
   * are.
   */
  private static final String HOLDS =
      """
      PREPARE holds (oid, int[], xid, pg_lsn, int) AS
      SELECT concat('(', page, ',', lp, ')'), t_ctid, who.xid, who.mode, %s
      FROM generate_series(0, (pg_relation_size($1) / current_setting('block_size')::int)::int - 1) AS page,
        pg_temp.raw_page($1::regclass::text, page) AS raw,
        LATERAL (SELECT * FROM pg_temp.page_items(raw) WHERE
          (get_byte(raw, 0) + get_byte(raw, 1) * 256 + get_byte(raw, 2) * 65536)::int8 * 4294967296
            + get_byte(raw, 7)::int8 * 16777216
            + get_byte(raw, 6) * 65536 + get_byte(raw, 5) * 256 + get_byte(raw, 4)
            NOT BETWEEN 1 AND $4 - '0/0' OFFSET 0) AS item,
        LATERAL (
          SELECT t_xmin AS xid, 'insert' AS mode WHERE t_infomask & 768 = 0
          UNION ALL
          SELECT t_xmax, CASE WHEN t_infomask2 & 8192 <> 0 THEN 'forupd'
            WHEN t_infomask & 128 = 0 OR t_infomask & 80 = 64 THEN 'fornokeyupd'
            WHEN t_infomask & 80 = 80 THEN 'sh' ELSE 'keysh' END || CASE t_infomask & 128 WHEN 0 THEN ' changed' ELSE '' END
          WHERE t_infomask & 7168 = 0
          UNION ALL
          SELECT xid, CASE mode WHEN 'upd' THEN 'forupd changed' WHEN 'nokeyupd' THEN 'fornokeyupd changed' ELSE mode END
          FROM pg_get_multixact_members(CASE t_infomask & 6144 WHEN 4096 THEN t_xmax END)
        ) AS who
      WHERE CASE WHEN age(who.xid) <= age($3) THEN
        txid_status(txid_snapshot_xmax(txid_current_snapshot())
          + ((who.xid::text::int8 - txid_snapshot_xmax(txid_current_snapshot()) + 2147483648) & 4294967295)
          - 2147483648) = 'in progress' END
      LIMIT $5;
      """
          .formatted(HEX_VALUES);

  private static final String VERSION =
      """
      PREPARE version (oid, int[], int, int) AS
      SELECT %s FROM pg_temp.page_items(pg_temp.raw_page($1::regclass::text, $3))
      WHERE lp = $4 AND t_data IS NOT NULL;
      """
          .formatted(HEX_VALUES);

  /** With these settings a condition on {@code ctid} is a TID scan, which prunes nothing. */
  private static final String WITHOUT_WAITING =
      "SET LOCAL lock_timeout = 1; SET LOCAL enable_seqscan = off; SET LOCAL row_security = off;";

  private final ServerConnection monitor;
  private final boolean readsPages;

  LockQueries(ServerConnection monitor, boolean readsPages) {
    this.monitor = monitor;
    this.readsPages = readsPages;
  }

  /**
   * Readies a new connection, and says whether it can read pages. That uses up a transaction id, so
   * it must not be put off until a run, which might notice.
   */
  static boolean prepare(ServerConnection connection) {
    connection.execute("SET jit = off");
    connection.execute("SET plan_cache_mode = force_generic_plan");
    connection.require(LOCKS + RELATIONS + UNIQUE_INDEXES + COLUMNS);
    return connection.execute(PAGE_FUNCTIONS + HOLDS + VERSION + CAN_DECODE).last()
            instanceof Result.Rows rows
        && ServerConnection.textOf(rows).get(0).get(0).equals("t");
  }

  boolean readsPages() {
    return readsPages;
  }

  /** Empty if the query fails, as it does when it would have to wait. NULL is the empty string. */
  Optional<List<List<String>>> ask(String sql) {
    return monitor.execute(WITHOUT_WAITING + sql).last() instanceof Result.Rows rows
        ? Optional.of(ServerConnection.textOf(rows))
        : Optional.empty();
  }

  /** No rows if the query fails. */
  List<List<String>> rows(String sql) {
    return ask(sql).orElse(List.of());
  }

  Optional<String> value(String sql) {
    return rows(sql).stream().findFirst().map(row -> row.get(0));
  }

  static String literal(String text) {
    return "E'" + text.replace("\\", "\\\\").replace("'", "''") + "'";
  }
}
