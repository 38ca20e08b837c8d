package dev.isodiff.reference.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.SqlStatement;
import dev.isodiff.reference.sql.tree.TransactionStatement;
import dev.isodiff.reference.sql.tree.TransactionStatement.Mode;
import dev.isodiff.reference.sql.tree.UtilityStatement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ParserTreeTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "==",
      quoteCharacter = '`',
      textBlock =
          """
          a + b * c ^ d ^ e - f             == (a + (b * ((c ^ d) ^ e))) - f
          -a ^ b                            == (-a) ^ b
          -1::text                          == -(1::text)
          a || b + c || d                   == (a || (b + c)) || d
          NOT a = b AND c OR d              == ((NOT (a = b)) AND c) OR d
          a = b IS NULL = c                 == ((a = b) IS NULL) = c
          a = b LIKE c || d                 == a = (b ~~ (c || d))
          a BETWEEN b AND c AND d           == (a BETWEEN b AND c) AND d
          a + b AT TIME ZONE c              == a + timezone(c, b)
          a NOT ILIKE b ESCAPE c            == a !~~* like_escape(b, c)
          a NOT IN (SELECT 1)               == NOT a = ANY ((SELECT 1))
          a IS NOT DISTINCT FROM b          == NOT a IS DISTINCT FROM b
          a!= -(1)                          == a <> -1
          - -0x1_F                          == 31
          Public.T.A                        == "t"."a"
          INTERVAL '2' DAY                  == '2 day'::interval
          a::char                           == a::bpchar(1)
          char 'ab'                         == 'ab'::bpchar
          a::float(24)                      == a::float4
          a::timestamp(3) with time zone    == CAST(a AS timestamptz(3))
          TRIM(LEADING a FROM b)            == ltrim(b, a)
          POSITION(a IN b)                  == "position"(b, a)
          SUBSTRING(a FOR b FROM c)         == substring(a, c, b)
          EXTRACT(YEAR FROM a)              == "extract"('year', a)
          """)
  void expressionsThatMeanTheSameAreEqual(String written, String plain) {
    assertThat(expression(written)).isEqualTo(expression(plain));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==",
      textBlock =
          """
          TABLE t == SELECT ALL * FROM ONLY public.t
          SELECT a and, b or FROM t == SELECT a AS and, b AS or FROM t
          TABLE a UNION TABLE b INTERSECT TABLE c == TABLE a UNION (TABLE b INTERSECT TABLE c)
          TABLE a EXCEPT TABLE b UNION TABLE c LIMIT 1 == ((TABLE a EXCEPT TABLE b) UNION TABLE c) LIMIT 1
          (TABLE t FOR SHARE LIMIT 1) OFFSET 2 == TABLE t OFFSET 2 ROWS FETCH FIRST ROW ONLY FOR SHARE
          TABLE t ORDER BY a, b DESC == TABLE t ORDER BY a ASC NULLS LAST, b DESC NULLS FIRST
          SELECT GROUP BY (a, b) == SELECT GROUP BY a, b
          SELECT FROM a JOIN b JOIN c ON x ON y == SELECT FROM a JOIN (b JOIN c ON x) ON y
          SELECT FROM a CROSS JOIN b JOIN c ON x == SELECT FROM (a CROSS JOIN b) JOIN c ON x
          CREATE TABLE t (a int NOT NULL UNIQUE) == CREATE TABLE t (a int4, NOT NULL a, UNIQUE (a))
          END WORK AND NO CHAIN == COMMIT
          LOCK t == LOCK TABLE t IN ACCESS EXCLUSIVE MODE
          VACUUM FREEZE ANALYSE t == VACUUM (FREEZE, ANALYZE) t
          SET SESSION TIME ZONE LOCAL == SET timezone TO DEFAULT
          """)
  void statementsThatMeanTheSameAreEqual(String written, String plain) {
    assertThat(statement(written)).isEqualTo(statement(plain));
  }

  @Test
  void stringsHaveTheirValues() {
    assertThat(expression("'it''s \\n'")).isEqualTo(new Expression.StringLiteral("it's \\n"));
    assertThat(expression("E'\\t\\x41\\101\\u00e9\\'\\q'"))
        .isEqualTo(new Expression.StringLiteral("\tAAé'q"));
    assertThat(expression("U&'\\0061\\+000062\\\\'"))
        .isEqualTo(new Expression.StringLiteral("ab\\"));
    assertThat(expression("$q$ '$$' $q$")).isEqualTo(new Expression.StringLiteral(" '$$' "));
    assertThat(expression("'a' -- goes on\n 'b'")).isEqualTo(new Expression.StringLiteral("ab"));
  }

  @Test
  void namesFoldOnlyAsciiAndAreCutBetweenCharacters() {
    assertThat(expression("AÉ")).isEqualTo(new Expression.Column(null, "aÉ"));
    assertThat(expression("é".repeat(40))).isEqualTo(new Expression.Column(null, "é".repeat(31)));
  }

  @ParameterizedTest
  @EnumSource
  void readsEveryTableLockMode(UtilityStatement.LockLevel level) {
    assertThat(statement("LOCK t IN " + level.name().replace('_', ' ') + " MODE NOWAIT"))
        .isEqualTo(new UtilityStatement.Lock(List.of("t"), level, true));
  }

  @ParameterizedTest
  @EnumSource
  void readsEveryRowLockStrength(Query.Strength strength) {
    Query query =
        (Query) statement("TABLE t FOR " + strength.name().replace('_', ' ') + " OF t SKIP LOCKED");

    assertThat(query.locking())
        .containsExactly(new Query.Locking(strength, List.of("t"), Query.WaitPolicy.SKIP_LOCKED));
  }

  @Test
  void transactionModesBecomeSettings() {
    assertThat(statement("START TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY, DEFERRABLE"))
        .isEqualTo(
            new TransactionStatement.Begin(
                List.of(
                    new Mode("transaction_isolation", "repeatable read"),
                    new Mode("transaction_read_only", "on"),
                    new Mode("transaction_deferrable", "on"))));
  }

  @Test
  void foreignKeyOnAColumnKeepsEveryClause() {
    DdlStatement.CreateTable table =
        (DdlStatement.CreateTable)
            statement(
                """
                CREATE TABLE t (a int CONSTRAINT f REFERENCES u (k) MATCH FULL
                  ON UPDATE CASCADE ON DELETE SET NULL INITIALLY DEFERRED)
                """);

    assertThat(table.constraints())
        .containsExactly(
            new Constraint.ForeignKey(
                "f",
                List.of("a"),
                "u",
                List.of("k"),
                true,
                Constraint.Action.SET_NULL,
                Constraint.Action.CASCADE,
                Constraint.Deferral.INITIALLY_DEFERRED,
                false));
  }

  @Test
  void returnedExpressionBecomesTheBody() {
    assertThat(statement("CREATE FUNCTION f(a numeric(3)) RETURNS int RETURN a + 1 -- more"))
        .isEqualTo(
            statement("CREATE FUNCTION f(a numeric) RETURNS int LANGUAGE SQL AS 'SELECT a + 1'"));
  }

  private static SqlStatement statement(String text) {
    List<SqlStatement> statements = Parser.parse(text);
    assertThat(statements).hasSize(1);
    return statements.get(0);
  }

  private static Expression expression(String text) {
    Query query = (Query) statement("SELECT " + text);
    return ((Query.Select) query.body()).targets().get(0).expression();
  }
}
