package dev.isodiff.reference.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.Unsupported;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypeTest {
  private final EvaluationContext context = new TestContext();

  /** The sizes are those of {@code pg_column_size(ROW(value)) - 24}. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      int2    | 1                          | 2
      text    | é                          | 3
      numeric | 0.00                       | 3
      numeric | 10000                      | 5
      numeric | 123456.789                 | 9
      numeric | 1e300                      | 7
      _int4   | {}                         | 13
      _int4   | {1,NULL}                   | 33
      _text   | {a,b}                      | 37
      jsonb   | 1                          | 17
      jsonb   | {"a":[1]}                  | 33
      """)
  void takesTheRoomThatItTakesInPostgres(String name, String text, int size) {
    Type type = Type.inCatalog(name);
    assertThat(type.size(type.parse(text, context))).isEqualTo(size);
  }

  @Test
  void longValuesHaveALongAlignedHeader() {
    assertThat(Type.TEXT.size("x".repeat(126))).isEqualTo(127);
    assertThat(Type.TEXT.alignment("x".repeat(126))).isEqualTo(1);
    assertThat(Type.TEXT.size("x".repeat(127))).isEqualTo(131);
    assertThat(Type.TEXT.alignment("x".repeat(127))).isEqualTo(4);
  }

  /** The widths are those that EXPLAIN shows for a table that was never analysed. */
  @ParameterizedTest
  @CsvSource({
    "varchar,5,24",
    "varchar,20,58",
    "varchar,255,516",
    "bpchar,20,84",
    "numeric,10,16",
    "timestamp,3,8"
  })
  void hasThePlannersDefaultWidth(String name, int modifier, int width) {
    assertThat(Type.named(name, List.of(modifier), false).averageWidth()).isEqualTo(width);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      numeric  | 1.0             | 1               | 1.01
      float8   | 0               | -0              | 5e-324
      float8   | NaN             | -NaN            | Infinity
      bpchar   | a               | 'a  '           | ' a'
      interval | 1 mon           | 720 hours       | 31 days
      jsonb    | {"a":1,"b":2.0} | {"b":2,"a":1}   | {"a":1,"b":"2"}
      bytea    | ab              | \\x6162         | abc
      _numeric | {1.0,NULL}      | {1,NULL}        | {1}
      """)
  void hashKeysAreEqualExactlyWhenValuesAre(
      String name, String text, String equal, String different) {
    Type type = Type.inCatalog(name);
    Object value = type.parse(text, context);
    Object same = type.parse(equal, context);
    Object other = type.parse(different, context);

    assertThat(type.comparator().compare(value, same)).isZero();
    assertThat(type.hashKey(value))
        .isEqualTo(type.hashKey(same))
        .hasSameHashCodeAs(type.hashKey(same));
    assertThat(type.comparator().compare(value, other)).isNotZero();
    assertThat(type.hashKey(value)).isNotEqualTo(type.hashKey(other));
  }

  @ParameterizedTest
  @CsvSource({
    "date,today,2024-03-09",
    "time,now,22:00:00",
    "timestamp,now,2024-03-09 22:00:00",
    "timestamptz,now,2024-03-09 22:00:00-05",
    "timestamptz,tomorrow 12:00,2024-03-10 12:00:00-04"
  })
  void keywordsAreReadAtTheStartOfTheTransactionInTheSessionsZone(
      String name, String text, String expected) {
    Type type = Type.inCatalog(name);
    assertThat(type.format(type.parse(text, context), context)).isEqualTo(expected);
  }

  @Test
  void aTypeThatWeLackIsNotOneThatDoesNotExist() {
    assertThatThrownBy(() -> Type.named("inet", List.of(), false)).isInstanceOf(Unsupported.class);
    assertThatThrownBy(() -> Type.named("tinyint", List.of(), false))
        .isInstanceOf(SqlError.class)
        .hasMessage("type \"tinyint\" does not exist");
  }

  @ParameterizedTest
  @CsvSource({
    "numeric,NaN",
    "interval,infinity",
    "interval,P0001-02-03",
    "date,1999.008",
    "date,300000-01-01",
    "timestamptz,2024-01-01 10:00 PST8PDT",
    "float8,0x10",
    "_int4,{{1}}",
    "_int4,[0:0]={1}"
  })
  void inputThatPostgresAcceptsAndWeDoNotIsUnsupported(String name, String text) {
    assertThatThrownBy(() -> Type.inCatalog(name).parse(text, context))
        .isInstanceOf(Unsupported.class);
  }
}
