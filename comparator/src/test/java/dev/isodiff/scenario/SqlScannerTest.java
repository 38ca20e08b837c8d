package dev.isodiff.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.family.mysql.MysqlDialect;
import dev.isodiff.family.postgres.PostgresDialect;
import java.util.List;
import org.junit.jupiter.api.Test;

class SqlScannerTest {
  private static final Dialect POSTGRES = PostgresDialect.INSTANCE;
  private static final Dialect MYSQL = MysqlDialect.INSTANCE;

  @Test
  void keepsEachFormOfPostgresQuotingWhole() {
    assertThat(code("'a''b;' E'c\\';' 'd\\' $$e;$$ $x$f$$;$x$ \"g;\"\"\" $1", POSTGRES))
        .containsExactly(
            "'a''b;'", "E'c\\';'", "'d\\'", "$$e;$$", "$x$f$$;$x$", "\"g;\"\"\"", "$", "1");
  }

  @Test
  void followsMysqlOnBackslashesBackticksAndComments() {
    assertThat(code("'a\\';' \"b\\\";\" `c;'` 5--1 # d;\n$$ /* /* */ e", MYSQL))
        .containsExactly("'a\\';'", "\"b\\\";\"", "`c;'`", "5", "-", "-", "1", "$", "$", "e");
  }

  @Test
  void seesCodeInACommentThatMysqlRuns() {
    String sql =
        "/*!50003 USE*/ /*M!100100 '*/' */* /*! 2*/ /*+ hint */ /*M!999999\\- it's */ 3*/**/4";
    assertThat(code(sql, MYSQL)).containsExactly("USE", "'*/'", "*", "2", "3", "*", "4");
    assertThat(code("a /*!50003 b */", POSTGRES)).containsExactly("a");
  }

  @Test
  void nestsPostgresComments() {
    assertThat(code("a /* /* ; */ ; */ b --;\n 1.5e-3", POSTGRES))
        .containsExactly("a", "b", "1.5e-3");
  }

  @Test
  void findsVariablesOnlyInCode() {
    String sql = "SELECT :one, x=:'two', :A.three, y::int, list[1:n], ':no', @v:=1 -- :nor";
    assertThat(SqlScanner.scan(sql, POSTGRES))
        .filteredOn(token -> token.kind() == SqlToken.Kind.VARIABLE)
        .extracting(token -> token.owner().orElse("own") + " " + token.name())
        .containsExactly("own one", "own two", "A three");
  }

  @Test
  void givesAnOpenQuoteTheRestOfTheText() {
    assertThat(SqlScanner.code("a 'b; c", POSTGRES))
        .last()
        .isEqualTo(new SqlToken(SqlToken.Kind.UNCLOSED, "'b; c", 2));
  }

  private static List<String> code(String sql, Dialect dialect) {
    return SqlScanner.code(sql, dialect).stream().map(SqlToken::text).toList();
  }
}
