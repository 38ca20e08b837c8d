package dev.isodiff.family.mysql.translation;

import dev.isodiff.scenario.SqlToken;
import dev.isodiff.translation.rewrite.InsertStatement;
import dev.isodiff.translation.rewrite.Lexeme;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.Rewrite;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.rewrite.TokenPattern;
import dev.isodiff.translation.schema.ColumnSchema;
import dev.isodiff.translation.schema.ColumnType;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** PostgreSQL's statements and expressions, as MySQL writes them. */
final class RewritesToMysql {
  private static final Pattern SPAN =
      Pattern.compile("(?i)\\s*(-?\\d+)\\s*(second|minute|hour|day|week|month|year)s?\\s*");
  private static final Pattern TIMEOUT = Pattern.compile("(\\d{1,9})\\s*(ms|s|)");
  private static final Pattern IN_UTC =
      Pattern.compile("(\\d{4}-.*:\\d\\d(?:\\.\\d+)?)(?:\\+00(?::00)?|Z)");
  private static final Set<String> KEEPS_INTEGERS =
      Set.of("count", "min", "max", "abs", "coalesce", "greatest", "least");
  private static final String EXCLUDED = "excluded . {column:name}";

  static final List<Rewrite> EXPRESSIONS =
      List.of(
          Rewrite.noEquivalent("^ explain (? analyze", "EXPLAIN ANALYZE"),
          Rewrite.noEquivalent("^ vacuum (? full", "VACUUM FULL"),
          Rewrite.skipped("^ show|explain|vacuum|analyze"),
          Rewrite.skipped("^ select {items...} from pg_catalog? .? pg_locks|pg_stat_activity"),
          Rewrite.skipped("^ select pg_backend_pid|txid_current|pg_current_xact_id|version ( ) $"),
          Rewrite.computed(
              "public|pg_catalog . {name:name}", (match, it) -> Optional.of(match.fill("{name}"))),
          Rewrite.computed(
              "only {table:name}",
              (match, it) -> it.table(match.get("table")).map(table -> match.fill("{table}"))),
          CastsToMysql::rewrite,
          Rewrite.exact("= any ( array [ {values...} ] )", " IN ({values})"),
          Rewrite.exact("= any ( ( array [ {values...} ] ) )", " IN ({values})"),
          Rewrite.exact("<> all ( array [ {values...} ] )", " NOT IN ({values})"),
          Rewrite.exact("<> all ( ( array [ {values...} ] ) )", " NOT IN ({values})"),
          Rewrite.exact("~~", " LIKE "),
          Rewrite.exact("is not distinct from", "<=>"),
          Rewrite.computed(
              "{a} is distinct from {b}", (match, it) -> alone(match, "NOT ({a} <=> {b})")),
          Rewrite.computed(
              "{a} ilike {b}", (match, it) -> alone(match, "lower({a}) LIKE lower({b})")),
          Rewrite.computed("{a} || {b}", RewritesToMysql::concatenation),
          Rewrite.noEquivalent("||", "this use of ||"),
          Rewrite.noEquivalent("#|^|&&|@|->|->>", "this operator"),
          Rewrite.computed("{a} / {b}", RewritesToMysql::quotient),
          Rewrite.computed("{column:name} =|<>|!= {text:string}", RewritesToMysql::truth),
          Rewrite.computed("{text:string}", RewritesToMysql::withoutZone),
          Rewrite.computed("interval {span:string}", RewritesToMysql::interval),
          Rewrite.exact("now|transaction_timestamp|statement_timestamp ( )", "NOW(6)"),
          Rewrite.exact("clock_timestamp ( )", "SYSDATE(6)"),
          Rewrite.exact("length (", "char_length("),
          Rewrite.exact("random ( )", "RAND()"),
          Rewrite.exact("pg_sleep (", "SLEEP("),
          Rewrite.substitute(
              "gen_random_uuid|uuid_generate_v4 ( )",
              "UUID()",
              "The UUID is ordered by time, not random."),
          Rewrite.substitute(
              "lastval ( )",
              "LAST_INSERT_ID()",
              "LAST_INSERT_ID() gives the first key of an INSERT of several rows, not the last."));

  static final List<Rewrite> STATEMENTS =
      List.of(
          Rewrite.substitute(
              "for no key update", "FOR UPDATE", "FOR UPDATE also holds up a foreign key's check."),
          Rewrite.substitute(
              "for key share",
              "FOR SHARE",
              "FOR SHARE also holds up an UPDATE that keeps the key."),
          Rewrite.exact("fetch first|next {count:number} row|rows only", "LIMIT {count}"),
          Rewrite.exact("fetch first|next row|rows only", "LIMIT 1"),
          Rewrite.exact("offset {skip} row|rows? limit {count}", "LIMIT {count} OFFSET {skip}"),
          Rewrite.exact("^ table {name:name} $", "SELECT * FROM {name}"),
          Rewrite.exact("default values", "() VALUES ()"),
          statement -> InsertStatement.replaceValues(statement, RewritesToMysql::insertedTruth),
          Rewrite.substitute(
              "index concurrently",
              "INDEX",
              "MySQL builds an index online, but needs the table to itself for a moment."),
          Rewrite.noEquivalent("^ lock", "LOCK TABLE, since MySQL's commits the transaction"),
          Rewrite.computed(
              "^ set session|local? lock_timeout =|to {time} $", RewritesToMysql::lockTimeout),
          Rewrite.substitute(
              "^ insert {rest...} on conflict {key...?} do nothing {after...?} $",
              "INSERT IGNORE {rest} {after}",
              "INSERT IGNORE watches every unique key, ignores other errors too, and locks the row that is there."),
          Rewrite.computed(
              "on conflict {key...} do update set {changes...} $", RewritesToMysql::onDuplicateKey),
          Rewrite.exact(EXCLUDED, "VALUES({column})"));

  private RewritesToMysql() {}

  private static boolean isArithmetic(Lexeme token) {
    return token.is("+", "-", "*", "/", "%");
  }

  /** The replacement, unless an operator that binds more tightly stands beside the match. */
  private static Optional<String> alone(TokenPattern.Match match, String template) {
    return isArithmetic(match.before()) || isArithmetic(match.after())
        ? Optional.empty()
        : Optional.of(match.fill(template));
  }

  /** Between arrays or JSON values it means something else. */
  private static Optional<String> concatenation(TokenPattern.Match match, SqlDraft statement) {
    boolean ofTexts =
        Stream.concat(match.get("a").all().stream(), match.get("b").all().stream())
            .noneMatch(
                it ->
                    statement.isColumn(
                        it, kind -> kind == ColumnType.Kind.JSON || kind == ColumnType.Kind.OTHER));
    return ofTexts ? alone(match, "CONCAT({a}, {b})") : Optional.empty();
  }

  /** PostgreSQL cuts off a quotient of integers, and MySQL does so only for DIV. */
  private static Optional<String> quotient(TokenPattern.Match match, SqlDraft statement) {
    Lexemes sql = match.sql();
    int start = match.start();
    while (sql.at(start - 1).is("*", "/", "%") && sql.endOfOperand(start - 2) == start - 1) {
      start -= 2;
    }
    Lexemes product = sql.slice(start, match.end());
    boolean isWhole = !sql.at(start - 1).is("*", "/", "%");
    for (int at = 0; at < product.size(); at++) {
      Lexeme token = product.at(at);
      if ((token.isNumber() && !token.text().matches("\\d+"))
          || token.is("decimal", "avg")
          || statement.isColumn(token, ColumnType.Kind::isFraction)) {
        return Optional.empty();
      }
      isWhole &=
          token.isNumber()
              || token.kind() == SqlToken.Kind.SYMBOL
              || product.at(at + 1).is(".")
              || KEEPS_INTEGERS.contains(token.folded())
              || (token.is("sum")
                  && !statement.isColumn(product.at(at + 2), ColumnType.Kind.BIGINT::equals))
              || statement.isColumn(token, ColumnType.Kind::isInteger);
    }
    return isWhole
        ? Optional.of(match.fill("{a} DIV {b}"))
        : statement.substitute(
            match.fill("{a} / {b}"), "If both sides of / are integers, MySQL keeps the fraction.");
  }

  /** MySQL would read {@code 't'} as 0. */
  private static Optional<String> truth(TokenPattern.Match match, SqlDraft statement) {
    Lexemes column = match.get("column");
    if (!statement.isColumn(column.at(column.size() - 1), ColumnType.Kind.BOOLEAN::equals)) {
      return Optional.empty();
    }
    return Optional.of(
        match.sql().slice(match.start(), match.end() - 1)
            + " "
            + CastsToMysql.truth(match.get("text").at(0)));
  }

  private static Optional<String> insertedTruth(ColumnSchema column, Lexemes value) {
    return column.type().kind() == ColumnType.Kind.BOOLEAN
            && value.size() == 1
            && value.at(0).isString()
        ? Optional.of(CastsToMysql.truth(value.at(0)))
        : Optional.empty();
  }

  /** Every session is in UTC, and older servers take no zone. */
  private static Optional<String> withoutZone(TokenPattern.Match match, SqlDraft statement) {
    Matcher time = IN_UTC.matcher(match.get("text").at(0).value());
    boolean hasTimes =
        statement.tables().stream()
            .flatMap(table -> table.columns().stream())
            .anyMatch(column -> column.declared().endsWith(" with time zone"));
    return time.matches() && hasTimes
        ? Optional.of(Lexeme.string(time.group(1), false).text())
        : Optional.empty();
  }

  private static Optional<String> interval(TokenPattern.Match match, SqlDraft statement) {
    Matcher span = SPAN.matcher(match.get("span").at(0).value());
    return span.matches()
        ? Optional.of("INTERVAL " + span.group(1) + " " + span.group(2).toUpperCase(Locale.ROOT))
        : Optional.empty();
  }

  private static Optional<String> lockTimeout(TokenPattern.Match match, SqlDraft statement) {
    Matcher time = TIMEOUT.matcher(match.get("time").at(0).value());
    if (!time.matches() || Long.parseLong(time.group(1)) == 0) {
      return Optional.empty();
    }
    long amount = Long.parseLong(time.group(1));
    long seconds = time.group(2).equals("s") ? amount : Math.max(1, amount / 1000);
    return statement.substitute(
        "SET innodb_lock_wait_timeout = %1$d, lock_wait_timeout = %1$d".formatted(seconds),
        "MySQL's timeouts count whole seconds, last for the session, and end only the statement.");
  }

  private static Optional<String> onDuplicateKey(TokenPattern.Match match, SqlDraft statement) {
    Lexemes changes = match.get("changes");
    if (changes.find("where") < changes.size()) {
      return statement.giveUp("ON CONFLICT DO UPDATE with a WHERE");
    }
    return statement.substitute(
        match.fill("ON DUPLICATE KEY UPDATE {changes}"),
        "ON DUPLICATE KEY watches every unique key, where ON CONFLICT watches one.");
  }
}
