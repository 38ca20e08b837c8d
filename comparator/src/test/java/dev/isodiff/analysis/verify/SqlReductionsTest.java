package dev.isodiff.analysis.verify;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SqlReductionsTest {
  @Test
  void cutsClausesItemsAndOperands() {
    assertThat(SqlReductions.of("SELECT a, b FROM t WHERE x = 1 AND y = 2 FOR UPDATE NOWAIT"))
        .contains(
            "SELECT a, b FROM t",
            "SELECT b FROM t WHERE x = 1 AND y = 2 FOR UPDATE NOWAIT",
            "SELECT a FROM t WHERE x = 1 AND y = 2 FOR UPDATE NOWAIT",
            "SELECT a, b FROM t WHERE y = 2 FOR UPDATE NOWAIT",
            "SELECT a, b FROM t WHERE x = 1 FOR UPDATE NOWAIT",
            "SELECT a, b FROM t WHERE x = 1 AND y = 2 FOR UPDATE");
    assertThat(SqlReductions.of("INSERT INTO t VALUES (1, 'a, b'), (2, 'c')"))
        .contains("INSERT INTO t VALUES (1, 'a, b')", "INSERT INTO t VALUES (2, 'c')");
    assertThat(
            SqlReductions.of(
                "CREATE TABLE t (a int PRIMARY KEY, b int REFERENCES u ON DELETE SET NULL)"))
        .contains(
            "CREATE TABLE t (a int, b int REFERENCES u ON DELETE SET NULL)",
            "CREATE TABLE t (a int PRIMARY KEY, b int REFERENCES u)",
            "CREATE TABLE t (a int PRIMARY KEY)");
  }

  @Test
  void neverLeavesALimitWithoutItsOrder() {
    assertThat(SqlReductions.of("SELECT a FROM t ORDER BY a, b LIMIT 1"))
        .contains("SELECT a FROM t", "SELECT a FROM t ORDER BY a, b")
        .doesNotContain("SELECT a FROM t LIMIT 1", "SELECT a FROM t ORDER BY a LIMIT 1");
  }
}
