package dev.isodiff.family.postgres.translation;

import dev.isodiff.scenario.SqlToken;
import dev.isodiff.translation.rewrite.Lexeme;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.SqlDraft;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Spells another engine's names for PostgreSQL: in lower case, and quoted only where needed. */
final class PostgresNames {
  private static final Pattern PLAIN = Pattern.compile("[a-z_][a-z0-9_]*");

  /** Reserved words that have no other use in the statements of a translated script. */
  private static final Set<String> RESERVED_ONLY_HERE =
      words(
          """
          analyse array asymmetric authorization collation concurrently current_catalog
          current_role current_schema deferrable freeze full ilike initially isnull notnull only
          overlaps placing session_user similar symmetric system_user tablesample user variadic
          verbose""");

  private static final Set<String> RESERVED =
      words(
          """
          all analyze and any as asc binary both case cast check collate column constraint create
          cross current_date current_time current_timestamp current_user default desc distinct do
          else end except false fetch for foreign from grant group having in inner intersect into
          is join lateral leading left like limit localtime localtimestamp natural not null offset
          on or order outer primary references returning right select some table then to trailing
          true union unique using when where window with""");

  private PostgresNames() {}

  private static Set<String> words(String text) {
    return Set.of(text.split("\\s+"));
  }

  static String quote(String name) {
    String folded = name.toLowerCase(Locale.ROOT);
    boolean plain =
        PLAIN.matcher(folded).matches()
            && !RESERVED.contains(folded)
            && !RESERVED_ONLY_HERE.contains(folded);
    return plain ? folded : Lexeme.quotedName(folded, false).text();
  }

  /** Without quotes, a column called {@code user} would silently read as the current role. */
  static void respell(SqlDraft statement) {
    Lexemes sql = statement.tokens();
    for (int position = 0; position < sql.size(); position++) {
      Lexeme token = sql.at(position);
      boolean isReserved =
          RESERVED_ONLY_HERE.contains(token.folded())
              || (token.is("end") && !sql.has("case"))
              || (token.is("offset") && !sql.at(position + 1).isNumber());
      if (token.kind() == SqlToken.Kind.QUOTED_NAME
          || (isReserved && statement.isKnownName(token))) {
        statement.set(
            position, new Lexeme(SqlToken.Kind.WORD, quote(token.value()), token.spaced()));
      }
    }
  }
}
