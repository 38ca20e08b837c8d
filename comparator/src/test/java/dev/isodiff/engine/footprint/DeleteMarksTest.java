package dev.isodiff.engine.footprint;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeleteMarksTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id int primary key, v int                    | update t set v = 1 where id = 1         | false
          id int primary key, v int                    | select v from t where id = 1 for update | false
          id int primary key, v text                   | update t set v = replace(v, 1, 2)       | false
          id int, v int, w int, key (w)                | update t set v = 1 where w = 1          | false
          id int primary key, v int                    | delete from t                           | true
          id int primary key, v int                    | replace into t values (1, 1)            | true
          id int primary key, v int                    | update t set v = 1, id = 2              | true
          id int, v decimal(10, 2) not null unique     | update t set t.v = 1                    | true
          id int, `v` varchar(9), key `k` (id, `v`(3)) | update t set v=1                        | true
          id int, v int); create index i on t (v       | update t set `v` = 1                    | true
          id int, v int, foreign key (v) references p  | update t set v = 1                      | true
          v int, w int as (v + 1), key (w)             | update t set v = 1                      | true
          id int primary key, v int unique | insert into t values (1, 1) on duplicate key update v = 2 | true
          """)
  void onlyADeletionOrANewKeyLeavesOne(String columns, String statement, boolean expected) {
    assertThat(DeleteMarks.arePossibleIn("create table t (" + columns + ");" + statement))
        .isEqualTo(expected);
  }
}
