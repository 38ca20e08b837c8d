package dev.isodiff.family.mysql.translation;

import static java.util.stream.Collectors.joining;

import dev.isodiff.translation.rewrite.Lexeme;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.Rewrite;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.rewrite.TokenPattern;
import dev.isodiff.translation.schema.ColumnType;
import dev.isodiff.translation.schema.TableSchema;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** MySQL's statements and expressions, as PostgreSQL writes them. */
final class RewritesToPostgres {
  private static final String UNITS = "microsecond|second|minute|hour|day|week|month|year";

  static final List<Rewrite> STATEMENTS =
      List.of(
          Rewrite.noEquivalent("^ explain analyze", "EXPLAIN ANALYZE"),
          Rewrite.skipped("^ show|explain|describe|desc"),
          Rewrite.computed("^ use {database:name} $", RewritesToPostgres::use),
          Rewrite.skipped("^ set names"),
          Rewrite.skipped("^ select @@"),
          Rewrite.skipped("^ select connection_id|version|database ( ) $"),
          Rewrite.skipped("^ select {items...} from performance_schema|information_schema|sys ."),
          Rewrite.exact("lock in share mode", "FOR SHARE"),
          Rewrite.exact("limit {skip} , {count}", "LIMIT {count} OFFSET {skip}"),
          Rewrite.exact("from dual", ""),
          Rewrite.exact("^ do {value...} $", "SELECT {value}"),
          Rewrite.exact("sql_no_cache|low_priority|high_priority", ""),
          Rewrite.substitute(
              "force|use|ignore index|key ( {names...} )", "", "The index hint is left out."),
          Rewrite.substitute(
              "^ set session? @@? session? .? innodb_lock_wait_timeout|lock_wait_timeout = {n:number} $",
              "SET lock_timeout = '{n}s'",
              "lock_timeout holds for every kind of lock, and its error ends the transaction."),
          Rewrite.computed("{namespace:name}", RewritesToPostgres::withoutHomeNamespace),
          Rewrite.computed(
              "^ update {table:name} {alias...?} set {changes...} $",
              RewritesToPostgres::unqualified),
          Rewrite.computed(
              "^ update {table:name} set {changes...} limit {n} $", RewritesToPostgres::limited),
          Rewrite.computed(
              "^ delete from {table:name} {changes...?} limit {n} $", RewritesToPostgres::limited),
          Rewrite.computed(
              "^ alter table {rest...} , algorithm|lock =? {how:name} {more...?} $",
              RewritesToPostgres::withoutAlgorithm),
          Rewrite.computed(
              "^ alter table {rest...} , algorithm|lock =? {how:name} $",
              RewritesToPostgres::withoutAlgorithm),
          Rewrite.substitute(
              "^ alter table {table:name} add index|key {name...?} ( {columns...} ) $",
              "CREATE INDEX ON {table} ({columns})",
              "CREATE INDEX holds up writers while it builds the index."));

  static final List<Rewrite> EXPRESSIONS =
      List.of(
          Rewrite.exact("_utf8mb4|_utf8mb3|_utf8|_latin1 {text:string}", "{text}"),
          Rewrite.computed("b {bits:string}", (match, it) -> Optional.of(bits(match.get("bits")))),
          Rewrite.computed("_binary? x {digits:string}", (match, it) -> bytes(match.get("digits"))),
          Rewrite.exact("&&", " AND "),
          Rewrite.exact("||", " OR "),
          Rewrite.exact("<=>", " IS NOT DISTINCT FROM "),
          // MySQL does not cut off a quotient of integers.
          Rewrite.exact("/", "* 1.0 /"),
          Rewrite.computed("{a} div {b}", RewritesToPostgres::wholeQuotient),
          Rewrite.noEquivalent("xor|^", "the operator XOR"),
          Rewrite.computed("true|false", RewritesToPostgres::truthAsNumber),
          Rewrite.computed(
              "where|and|or|not|when {column:name}", RewritesToPostgres::numberAsTruth),
          Rewrite.computed("by|, {column:name}", RewritesToPostgres::inOrderOfLabels),
          Rewrite.exact("ifnull (", "COALESCE("),
          Rewrite.exact(
              "if ( {test...} , {yes...} , {no...} )",
              "(CASE WHEN {test} THEN {yes} ELSE {no} END)"),
          Rewrite.exact("length ( {text...} )", "octet_length({text})"),
          Rewrite.computed("concat ( {parts...} )", RewritesToPostgres::concatenation),
          Rewrite.exact("as signed|unsigned integer? )", "AS bigint)"),
          Rewrite.exact("as char )", "AS text)"),
          Rewrite.exact("rand ( )", "random()"),
          Rewrite.exact("curdate ( )", "CURRENT_DATE"),
          Rewrite.exact("current_timestamp ( )", "CURRENT_TIMESTAMP"),
          Rewrite.exact("now ( {digits:number} )", "now()"),
          Rewrite.exact("sleep (", "pg_sleep("),
          Rewrite.exact("date_add ( {time...} , {span...} )", "({time} + {span})"),
          Rewrite.exact("date_sub ( {time...} , {span...} )", "({time} - {span})"),
          Rewrite.computed("interval {n:number} " + UNITS, RewritesToPostgres::interval),
          Rewrite.substitute(
              "uuid ( )", "gen_random_uuid()", "The UUID is random, not ordered by time."),
          Rewrite.substitute(
              "last_insert_id ( )",
              "lastval()",
              "lastval() gives the last key of an INSERT of several rows, not the first."));

  private RewritesToPostgres() {}

  private static Optional<String> withoutHomeNamespace(
      TokenPattern.Match match, SqlDraft statement) {
    Lexemes name = match.get("namespace");
    boolean isHome =
        name.size() > 1
            && name.at(0).value().equals(statement.schema().homeNamespace())
            && statement.schema().hasRelation(name.at(2).value());
    return isHome ? Optional.of(name.slice(2, name.size()).toString()) : Optional.empty();
  }

  private static Optional<String> use(TokenPattern.Match match, SqlDraft statement) {
    if (!match.get("database").at(0).value().equals(statement.schema().homeNamespace())
        && statement.schema().tables().stream().anyMatch(it -> !it.name().namespace().isEmpty())) {
      return statement.giveUp("a USE of another database");
    }
    statement.skip("The tables are where the session looks for them.");
    return Optional.empty();
  }

  /** PostgreSQL takes no qualifier on the column that is set. */
  private static Optional<String> unqualified(TokenPattern.Match match, SqlDraft statement) {
    if (match.get("alias").has(",", "join")) {
      return statement.giveUp("an UPDATE of several tables");
    }
    Lexemes rest = match.get("changes");
    int end = rest.find("where", "order", "limit");
    List<Lexemes> changes = rest.slice(0, end).split(",");
    if (changes.stream().allMatch(change -> change.at(1).is("="))) {
      return Optional.empty();
    }
    String plain =
        changes.stream()
            .map(
                change -> change.slice(Math.max(change.find("=") - 1, 0), change.size()).toString())
            .collect(joining(", "));
    return Optional.of(
        match.fill("UPDATE {table} {alias} SET ") + plain + " " + rest.slice(end, rest.size()));
  }

  private static Optional<String> limited(TokenPattern.Match match, SqlDraft statement) {
    List<List<String>> keys =
        statement.table(match.get("table")).map(TableSchema::uniqueKeys).orElse(List.of());
    if (keys.isEmpty()) {
      return statement.giveUp("LIMIT in a change to a table without a key");
    }
    Lexemes sql = match.sql();
    int choice = sql.find("where", "order", "limit");
    String key = keys.get(0).stream().map(Lexeme::quote).collect(joining(", "));
    return statement.substitute(
        "%s WHERE (%s) IN (SELECT %s FROM %s %s FOR UPDATE)"
            .formatted(
                sql.slice(0, choice), key, key, match.get("table"), sql.slice(choice, sql.size())),
        "A locking subquery chooses the rows that LIMIT would.");
  }

  private static Optional<String> withoutAlgorithm(TokenPattern.Match match, SqlDraft statement) {
    return statement.substitute(
        match.fill("ALTER TABLE {rest} ") + match.parts().getOrDefault("more", Lexemes.of("")),
        "ALGORITHM and LOCK are left out.");
  }

  private static String bits(Lexemes literal) {
    String digits = literal.at(0).value();
    return digits.matches("[01]+") ? new BigInteger(digits, 2).toString() : "b" + literal;
  }

  private static Optional<String> bytes(Lexemes literal) {
    return Optional.of("decode(" + literal + ", 'hex')");
  }

  private static Optional<String> wholeQuotient(TokenPattern.Match match, SqlDraft statement) {
    return match.before().is("*", "/", "%", "div", "mod")
        ? statement.giveUp("DIV inside a product")
        : Optional.of(match.fill("div({a}, {b})"));
  }

  /** A MySQL boolean is a small integer, and stays one. */
  private static Optional<String> truthAsNumber(TokenPattern.Match match, SqlDraft statement) {
    Lexemes sql = match.sql();
    boolean isValue =
        (match.before().is("=", "<>", "!=") && !sql.at(match.start() - 2).is(")"))
            || (match.before().is(",", "(") && sql.at(0).is("insert", "replace"));
    return isValue ? Optional.of(sql.at(match.start()).is("true") ? "1" : "0") : Optional.empty();
  }

  private static Optional<String> numberAsTruth(TokenPattern.Match match, SqlDraft statement) {
    Lexemes column = match.get("column");
    Lexemes before = match.sql().slice(Math.max(match.start() - 3, 0), match.start());
    boolean standsAlone =
        (match.end() == match.sql().size()
                || match.after().is("and", "or", ")", "order", "group", "limit", "for"))
            && !before.has("between");
    return standsAlone
            && statement.isColumn(column.at(column.size() - 1), ColumnType.Kind::isInteger)
        ? Optional.of(match.sql().at(match.start()).text() + " " + column + " <> 0")
        : Optional.empty();
  }

  /** An enum sorts as its values were declared, and the text that stands for it would not. */
  private static Optional<String> inOrderOfLabels(TokenPattern.Match match, SqlDraft statement) {
    Lexemes sql = match.sql();
    Lexemes column = match.get("column");
    Lexeme name = column.at(column.size() - 1);
    boolean isSortKey =
        sql.find("order") < match.start()
            && (match.end() == sql.size() || match.after().is(",", "asc", "desc", "limit", "for"));
    if (!isSortKey || !statement.isColumn(name, ColumnType.Kind.ENUM::equals)) {
      return Optional.empty();
    }
    List<String> labels = statement.columns(name).get(0).type().labels();
    return Optional.of(
        IntStream.range(0, labels.size())
            .mapToObj(
                index ->
                    " WHEN " + Lexeme.string(labels.get(index), false).text() + " THEN " + index)
            .collect(joining("", sql.at(match.start()).text() + " CASE " + column, " END")));
  }

  /** PostgreSQL's concat() skips a NULL, where MySQL's gives NULL. */
  private static Optional<String> concatenation(TokenPattern.Match match, SqlDraft statement) {
    return Optional.of(
        match.get("parts").split(",").stream()
            .map(
                part ->
                    part.size() == 1 && part.at(0).isString()
                        ? part.toString()
                        : "CAST(" + part + " AS text)")
            .collect(joining(" || ", "(", ")")));
  }

  private static Optional<String> interval(TokenPattern.Match match, SqlDraft statement) {
    return Optional.of(
        "INTERVAL '%s %s'".formatted(match.get("n"), match.sql().at(match.end() - 1).folded()));
  }
}
