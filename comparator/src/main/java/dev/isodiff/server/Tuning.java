package dev.isodiff.server;

import java.util.List;

/**
 * The settings of the servers that we start, embedded or in a container. They give up durability
 * and what depends on the machine, and change nothing about locks or visibility.
 */
final class Tuning {
  static final List<String> POSTGRES_INITDB = List.of("--locale=C", "--encoding=UTF8");

  /**
   * Autovacuum would take locks and change plans at moments of its own, so it is given nothing to
   * do. It is not switched off, because CREATE INDEX then leaves a table's statistics alone, which
   * changes scans and with them what SERIALIZABLE locks.
   */
  static final List<String> POSTGRES =
      List.of(
          "--fsync=off",
          "--full_page_writes=off",
          // Hint bits wait for the log's flush, which is otherwise left to a timer.
          "--wal_writer_flush_after=0",
          "--autovacuum_naptime=1d",
          "--autovacuum_vacuum_threshold=2000000000",
          "--autovacuum_analyze_threshold=2000000000",
          "--max_connections=200",
          // The default of 0 refuses PREPARE TRANSACTION, which whoever uses it has allowed.
          "--max_prepared_transactions=200",
          "--TimeZone=UTC");

  /**
   * The binary log stays as it is by default, because it changes what a transaction sees. A server
   * that does not know a {@code loose} option, such as MariaDB, passes over it.
   */
  static final List<String> MYSQL =
      List.of(
          "--sync-binlog=0",
          // A long exploration would otherwise fill the disk with its binary log.
          "--max-binlog-size=64M",
          "--loose-binlog-expire-logs-seconds=60",
          "--innodb-flush-log-at-trx-commit=0",
          "--loose-innodb-doublewrite=0",
          "--loose-mysqlx=OFF",
          "--max-connections=300",
          "--default-time-zone=+00:00");

  private Tuning() {}
}
