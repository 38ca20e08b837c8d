package dev.isodiff.family.mysql.translation;

import dev.isodiff.translation.rewrite.Lexeme;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.rewrite.TokenPattern;
import dev.isodiff.translation.schema.ColumnType;
import java.util.Optional;
import java.util.Set;

/** PostgreSQL's casts, which its catalog also puts on nearly every literal. */
final class CastsToMysql {
  private static final TokenPattern SHORT_CAST = new TokenPattern("{value} ::");
  private static final TokenPattern ARRAY_CAST =
      new TokenPattern("] )? :: {type:name} varying? [ ]");
  private static final TokenPattern LONG_CAST =
      new TokenPattern("cast ( {value...} as {type...} )");

  private static final Set<String> TEXTS =
      Set.of("text", "varchar", "character", "bpchar", "citext", "uuid");
  private static final Set<String> INTEGERS =
      Set.of("int", "integer", "bigint", "smallint", "int2", "int4", "int8");
  private static final Set<String> FRACTIONS =
      Set.of("numeric", "decimal", "real", "double", "float", "float8");

  private CastsToMysql() {}

  static void rewrite(SqlDraft statement) {
    for (Optional<TokenPattern.Match> cast = LONG_CAST.find(statement.tokens());
        cast.isPresent();
        cast = LONG_CAST.find(statement.tokens(), cast.get().start() + 1)) {
      TokenPattern.Match match = cast.get();
      statement.replace(match.start(), match.end(), match.fill("({value})::{type}"));
    }
    for (Optional<TokenPattern.Match> cast = ARRAY_CAST.find(statement.tokens());
        cast.isPresent();
        cast = ARRAY_CAST.find(statement.tokens())) {
      TokenPattern.Match match = cast.get();
      statement.replace(
          match.start() + (match.sql().at(match.start() + 1).is(")") ? 2 : 1), match.end(), "");
    }
    for (Optional<TokenPattern.Match> cast = SHORT_CAST.find(statement.tokens());
        cast.isPresent();
        cast = SHORT_CAST.find(statement.tokens())) {
      TokenPattern.Match match = cast.get();
      int end = endOfType(match.sql(), match.end());
      Optional<String> sql = of(match.get("value"), match.sql().slice(match.end(), end), statement);
      if (sql.isEmpty()) {
        statement.giveUp("a cast to " + match.sql().slice(match.end(), end));
        return;
      }
      statement.replace(match.start(), end, sql.get());
    }
  }

  private static int endOfType(Lexemes sql, int start) {
    int end = Math.max(sql.endOfOperand(start), start + 1);
    if (sql.at(end).is("varying", "precision")) {
      end = sql.at(end + 1).is("(") ? sql.next(end + 1) : end + 1;
    }
    if (sql.at(end).is("with", "without") && sql.at(end + 1).is("time")) {
      end += 3;
    }
    return Math.min(sql.at(end).is("[") ? sql.next(end) : end, sql.size());
  }

  private static Optional<String> of(Lexemes written, Lexemes type, SqlDraft statement) {
    Lexemes value = written.size() == 3 && written.at(0).is("(") ? written.group(0) : written;
    String name = type.at(0).folded();
    Lexeme last = value.at(value.size() - 1);
    if (value.size() == 1 && (last.isString() || last.is("null"))) {
      return literal(last, name);
    }
    if (TEXTS.contains(name) && !type.has("(", "[")) {
      boolean isText =
          statement.isColumn(
              last,
              Set.of(ColumnType.Kind.TEXT, ColumnType.Kind.ENUM, ColumnType.Kind.UUID)::contains);
      return Optional.of(isText ? value.toString() : "CAST(" + value + " AS char)");
    }
    if (INTEGERS.contains(name) && statement.isColumn(last, ColumnType.Kind::isInteger)) {
      return Optional.of(value.toString());
    }
    if (INTEGERS.contains(name)) {
      return Optional.of(
          last.text().matches("\\d+") && value.size() == 1
              ? last.text()
              : "CAST(" + value + " AS signed)");
    }
    if (FRACTIONS.contains(name)) {
      String digits = type.at(1).is("(") ? type.group(1).toString() : "65,30";
      return Optional.of(
          value.size() == 1 && last.isNumber() && !type.has("(")
              ? withFraction(last.text())
              : "CAST(" + value + " AS decimal(" + digits + "))");
    }
    return name.equals("date") ? Optional.of("CAST(" + value + " AS date)") : Optional.empty();
  }

  private static String withFraction(String number) {
    return number.matches("\\d+") ? number + ".0" : number;
  }

  /** MySQL reads a string as whatever its place calls for, so most casts of one can go. */
  private static Optional<String> literal(Lexeme value, String type) {
    if (!value.isString()) {
      return Optional.of(value.text());
    }
    if (INTEGERS.contains(type) || FRACTIONS.contains(type)) {
      String number = FRACTIONS.contains(type) ? withFraction(value.value()) : value.value();
      return Optional.of(number)
          .filter(it -> it.matches("-?\\d+(\\.\\d+)?"))
          .map(it -> it.startsWith("-") ? "(" + it + ")" : it);
    }
    return switch (type) {
      case "interval" -> Optional.of("INTERVAL " + value.text());
      case "bool", "boolean" -> Optional.of(truth(value));
      case "bytea" ->
          Optional.of(value.value())
              .filter(it -> it.matches("\\\\x\\p{XDigit}*"))
              .map(it -> "unhex('" + it.substring(2) + "')");
      case "regclass", "regtype", "oid" -> Optional.empty();
      default -> Optional.of(value.text());
    };
  }

  /** TRUE or FALSE for a string that PostgreSQL reads as a boolean. */
  static String truth(Lexeme string) {
    return string.folded().strip().matches("t|true|y|yes|on|1") ? "TRUE" : "FALSE";
  }
}
