package dev.isodiff.engine.footprint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.family.postgres.PostgresDialect;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritesTest {
  private static final String TABLE = "CREATE TABLE t (id int PRIMARY KEY, v text)";
  private static final String ROWS = "INSERT INTO t VALUES (1, 'a'), (2, 'b'), (3, 'c')";
  private static final String UPDATE = "UPDATE t SET v = 'update'";

  @Test
  void eachUpdateMayWriteEveryRowOnce() {
    Writes writes = of(TABLE, ROWS, UPDATE, UPDATE, "SELECT id FROM t FOR NO KEY UPDATE");

    assertThat(writes.mostVersions()).hasValue(9);
    assertThat(writes.fitOnOnePage()).isTrue();
  }

  @Test
  void longStringsFillAPageSooner() {
    String longUpdate = "UPDATE t SET v = '" + "é".repeat(600) + "'";

    assertThat(of(TABLE, ROWS, longUpdate).fitOnOnePage()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT INTO t SELECT id + 3, v FROM t",
        "INSERT INTO t VALUES (generate_series(4, 400))",
        "CREATE UNLOGGED TABLE u AS SELECT generate_series(1, 400)",
        "SELECT generate_series(1, 400) INTO u",
        "DO $$ BEGIN FOR i IN 1..400 LOOP UPDATE t SET v = i; END LOOP; END $$",
        "CREATE FUNCTION f() RETURNS void LANGUAGE sql AS 'UPDATE t SET v = 1'",
        "PREPARE p AS UPDATE t SET v = 1",
        "UPDATE t SET v = repeat('x', 1500)",
        "UPDATE t SET v = v || v || v",
        "ALTER TABLE t ADD pad char(1500) DEFAULT ''",
        "ALTER TABLE t SET (fillfactor = 10)"
      })
  void whatTheTextDoesNotBoundMayFillAPage(String sql) {
    assertThat(of(TABLE, ROWS, sql).fitOnOnePage()).isFalse();
  }

  private static Writes of(String... requests) {
    return Writes.of(List.of(requests), PostgresDialect.INSTANCE);
  }
}
