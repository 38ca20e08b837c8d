package dev.isodiff.family.mysql.translation;

import dev.isodiff.scenario.SqlToken;
import dev.isodiff.translation.rewrite.Lexeme;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.SqlDraft;
import java.util.HashSet;
import java.util.Set;

/** Spells PostgreSQL's names for MySQL. */
final class MysqlNames {
  /** Reserved here alone, and with no other use in a statement that reads or changes rows. */
  private static final Set<String> RESERVED_ONLY_HERE =
      Set.of(
          """
          add before call change condition cube cursor database databases delayed describe each
          empty exit explain force function generated groups index interval key keys kill lag
          lead leave lines load long loop match mod option out partition precision procedure purge
          range rank read reads release rename repeat replace require return revoke row rows
          schema separator show signal spatial specific sql ssl starting stored system trigger
          undo unlock usage use virtual while write"""
              .split("\\s+"));

  private MysqlNames() {}

  static String quote(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  /** PostgreSQL reads a bare name in lower case, where a table's letter case counts on MySQL. */
  static void respell(SqlDraft statement) {
    Lexemes sql = statement.tokens();
    Set<String> qualifiers = new HashSet<>();
    for (int position = 0; position < sql.size(); position++) {
      if (sql.at(position + 1).is(".")) {
        qualifiers.add(sql.at(position).folded());
      }
    }
    for (int position = 0; position < sql.size(); position++) {
      Lexeme token = sql.at(position);
      if (token.kind() != SqlToken.Kind.WORD) {
        continue;
      }
      boolean isTable = statement.schema().hasRelation(token.value());
      boolean isKeyword =
          (sql.at(position + 1).is("(") && !isTable)
              || sql.at(position + 1).isString()
              || sql.at(position - 1).is("for", "no", "primary", "foreign");
      if (RESERVED_ONLY_HERE.contains(token.folded())) {
        if (statement.isKnownName(token) && !isKeyword) {
          statement.set(position, Lexeme.quotedName(token.folded(), token.spaced()));
        }
      } else if (isTable || qualifiers.contains(token.folded())) {
        statement.set(position, new Lexeme(token.kind(), token.folded(), token.spaced()));
      }
    }
  }
}
