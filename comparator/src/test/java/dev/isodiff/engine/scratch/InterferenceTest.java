package dev.isodiff.engine.scratch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.Stage;
import dev.isodiff.testing.TestEngines;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A script runs alone if transactions in other databases could change its results. */
class InterferenceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id int primary key, v int                    | update t set v = 1 where id = 1         | false
          id int primary key, v int                    | select v from t where id = 1 for update | false
          id int primary key, v text                   | update t set v = replace(v, 1, 2)       | false
          id int, v int, w int, key (w)                | update t set v = 1 where w = 1          | false
          id int key, v int, at timestamp default now() on update now() | update t set v = 1     | false
          id int primary key, v int                    | delete from t                           | true
          id int primary key, v int                    | replace into t values (1, 1)            | true
          id int primary key, v int                    | update t set v = 1, id = 2              | true
          id int, v decimal(10, 2) not null unique     | update t set t.v = 1                    | true
          id int, `V` varchar(9), key (id, v)          | update t set v=1                        | true
          id int, v int); create index i on t (v       | update t set `v` = 1                    | true
          id int key, v int, foreign key (v) references t (id) | update t set v = 1              | true
          v int, w int as (v + 1), key (w)             | update t set v = 1                      | true
          v int, at timestamp default now() on update now(), key (at) | update t set v = 1       | true
          id int primary key, v int unique | insert into t values (1, 1) on duplicate key update v = 2 | true
          """)
  void innodbMarksRecordsOnlyForADeletionOrANewKey(String columns, String step, boolean alone)
      throws SetupRefusedException {
    List<String> setup = List.of(("create table t (" + columns + ")").split("; ", -1));

    assertThat(runsAlone("mysql", setup, step)).as("mysql").isEqualTo(alone);
    assertThat(runsAlone("mariadb", setup, step)).as("mariadb").isEqualTo(alone);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (id int, v varchar(20))                 | update t set v = repeat('x', 20)         | false
          (id int, v text)                        | select v from t for no key update        | false
          (id int, v text)                        | update t set v = 'x'                     | true
          (id int, v char(400))                   | update t set v = 'x'                     | true
          (id int, v char) with (fillfactor = 10) | delete from t                            | true
          (id int, v char) | insert into t select id + 3, v from t; delete from t            | true
          (id int, v char) | insert into t values (generate_series(4, 400)); delete from t   | true
          (id int, v char) | with d as (delete from t returning id) insert into t table d    | true
          (id int, v char) | update t set v = 'x'; create index on t (v)                     | true
          (id int, v char) | begin isolation level serializable read only                    | true
          """)
  void postgresFeelsOthersOnlyIfAPageMayFillOrItWaitsForASafeSnapshot(
      String table, String step, boolean alone) throws SetupRefusedException {
    List<String> setup =
        List.of("create table t " + table, "insert into t values (1, 'a'), (2, 'b'), (3, 'c')");

    assertThat(runsAlone("postgres", setup, step)).isEqualTo(alone);
  }

  private static boolean runsAlone(String engine, List<String> setup, String step)
      throws SetupRefusedException {
    Stage stage = TestEngines.named(engine).stage(setup, List.of(step));
    stage.open().close();
    return stage.runsAlone();
  }
}
