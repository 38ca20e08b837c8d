package dev.isodiff.analysis.verify.random;

import java.util.List;

/**
 * A type for the column {@code extra}. Text is lower case, so that any collation sorts it alike.
 *
 * @param changes expressions that can be assigned to the column
 * @param readings expressions of any type
 */
record ExtraType(String sql, List<String> literals, List<String> changes, List<String> readings) {
  static final List<ExtraType> ALL =
      List.of(
          new ExtraType(
              "smallint",
              List.of("1", "2", "-7", "32767"),
              List.of("extra + 1", "extra * 2", "-extra"),
              List.of("extra / 2", "extra % 2", "abs(extra)", "extra::text")),
          new ExtraType(
              "bigint",
              List.of("1", "5000000000", "-3"),
              List.of("extra + val", "extra * 1000000"),
              List.of("extra / 7", "extra::int", "extra * 1.5", "mod(extra, 3)")),
          new ExtraType(
              "numeric(8,2)",
              List.of("100", "19.99", "0.005", "-2.5"),
              List.of("extra * 1.05", "extra / 3", "extra - val", "extra * 10000"),
              List.of("round(extra, 1)", "extra / 7", "ceil(extra)", "extra::int", "trunc(extra)")),
          new ExtraType(
              "numeric",
              List.of("600", "1.50", "0.125", "-12.3"),
              List.of("extra * 1.01", "extra / 4", "extra + 0.10"),
              List.of("round(extra)", "extra / 3", "floor(extra)", "extra % 2", "sign(extra)")),
          new ExtraType(
              "double precision",
              List.of("0.5", "2", "-1.25", "1e10"),
              List.of("extra * 2", "extra + 0.25", "extra / 2"),
              List.of(
                  "extra / 3",
                  "round(extra)",
                  "extra::numeric",
                  "sqrt(abs(extra))",
                  "extra::real")),
          new ExtraType(
              "boolean",
              List.of("true", "false"),
              List.of("NOT extra", "val > 15", "extra OR grp = 1"),
              List.of("extra::int", "extra IS TRUE", "extra AND val > 10", "extra::text")),
          new ExtraType(
              "text",
              List.of("'new'", "'done'", "'held'", "''"),
              List.of("extra || 'x'", "reverse(extra)", "left(extra, 2)", "concat(extra, val)"),
              List.of(
                  "upper(extra)",
                  "length(extra)",
                  "extra LIKE '%e_'",
                  "substring(extra FROM 2 FOR 2)",
                  "replace(extra, 'e', 'ee')",
                  "position('e' IN extra)",
                  "lpad(extra, 5, '*')")),
          new ExtraType(
              "varchar(5)",
              List.of("'ab'", "'abcd'", "'b'"),
              List.of("extra || 'yz'", "trim(extra)"),
              List.of(
                  "extra ILIKE 'A%'", "initcap(extra)", "char_length(extra)", "right(extra, 1)")),
          new ExtraType(
              "char(3)",
              List.of("'a'", "'ab'", "'abc'"),
              List.of("extra || 'z'", "lower(extra)"),
              List.of("length(extra)", "extra || '|'", "extra = 'a  '", "extra::text")),
          new ExtraType(
              "date",
              List.of("DATE '2024-01-31'", "DATE '2024-02-29'", "DATE '2023-12-25'"),
              List.of("extra + 1", "extra + INTERVAL '1 month'", "extra - grp"),
              List.of(
                  "extra - DATE '2024-01-01'", "extract(month FROM extra)", "extra::timestamp")),
          new ExtraType(
              "timestamp",
              List.of("TIMESTAMP '2024-03-01 10:00'", "TIMESTAMP '2024-03-01 23:59:59.5'"),
              List.of("extra + INTERVAL '90 minutes'", "date_trunc('day', extra)"),
              List.of("extra::date", "extra - TIMESTAMP '2024-01-01'", "extract(hour FROM extra)")),
          new ExtraType(
              "timestamptz",
              List.of("TIMESTAMPTZ '2024-03-01 10:00+02'", "TIMESTAMPTZ '2024-06-30 23:30-05'"),
              List.of("extra + INTERVAL '1 day'", "extra - INTERVAL '2 hours'"),
              List.of("extract(epoch FROM extra)", "extra > TIMESTAMPTZ '2024-04-01 00:00+00'")),
          new ExtraType(
              "interval",
              List.of("INTERVAL '1 day'", "INTERVAL '90 minutes'", "INTERVAL '1 year 2 months'"),
              List.of("extra * 2", "extra + INTERVAL '30 seconds'", "-extra"),
              List.of("extra / 2", "DATE '2024-01-31' + extra", "extract(day FROM extra)")),
          new ExtraType(
              "uuid",
              List.of(
                  "'00000000-0000-0000-0000-000000000001'::uuid",
                  "'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11'::uuid"),
              List.of("extra::text::uuid"),
              List.of("extra::text", "extra IS NULL")),
          new ExtraType(
              "jsonb",
              List.of("'{\"b\": 1, \"a\": [1,2]}'::jsonb", "'[]'::jsonb", "'1.50'::jsonb"),
              List.of("extra::text::jsonb"),
              List.of("extra::text", "extra::json")));
}
