package dev.isodiff.family.mysql.translation;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.isodiff.translation.rewrite.InsertStatement;
import dev.isodiff.translation.rewrite.Lexeme;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.Rewrite;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.rewrite.TokenPattern;
import dev.isodiff.translation.schema.TableSchema;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** RETURNING, which MySQL lacks, as a second statement in the same request. */
final class ReturningToMysql {
  private static final String NOTE =
      "A locking SELECT stands for RETURNING. Outside a transaction, it is a transaction of its own.";
  private static final TokenPattern EQUALITY = new TokenPattern("^ {column:name} = {value} $");

  static final List<Rewrite> ALL =
      List.of(
          Rewrite.computed("^ insert {insert...} returning {items...} $", ReturningToMysql::insert),
          Rewrite.computed(
              "^ update {table:name} set {changes...} where {condition...} returning {items...} $",
              ReturningToMysql::update),
          Rewrite.computed(
              "^ insert|update|delete {rest...} returning {items...} $",
              ReturningToMysql::countOnly));

  private ReturningToMysql() {}

  /** Where the rows cannot be found again, their number can still be compared. */
  private static Optional<String> countOnly(TokenPattern.Match match, SqlDraft statement) {
    return statement.storesRow()
        ? statement.giveUp("RETURNING where the rows cannot be found again")
        : statement.substitute(
            match.sql().at(0).text() + " " + match.get("rest"),
            "RETURNING is left out, so only the number of rows is compared.");
  }

  /** Finds the one new row by a key that the statement gives, or else by its generated key. */
  private static Optional<String> insert(TokenPattern.Match match, SqlDraft statement) {
    InsertStatement insert = InsertStatement.of(statement).orElse(null);
    if (insert == null
        || insert.rows().size() != 1
        || (!insert.rows().get(0).isEmpty()
            && insert.rows().get(0).size() > insert.columns().size())) {
      return Optional.empty();
    }
    List<Lexemes> row = insert.rows().get(0);
    boolean mayUpdate = match.get("insert").has("duplicate");
    Optional<String> generated =
        insert
            .table()
            .generatedKey()
            .filter(column -> !insert.gives(column.name()) && !mayUpdate)
            .map(column -> Lexeme.quote(column.name()) + " = LAST_INSERT_ID()");
    Optional<String> given =
        insert.givenKeys().stream()
            .filter(key -> key.stream().allMatch(it -> isConstant(row.get(insert.indexOf(it)))))
            .findFirst()
            .map(
                key ->
                    key.stream()
                        .map(it -> Lexeme.quote(it) + " = " + row.get(insert.indexOf(it)))
                        .collect(joining(" AND ")));
    String ifInserted = match.sql().at(1).is("ignore") ? " AND ROW_COUNT() > 0" : "";
    return generated
        .or(() -> given)
        .flatMap(
            condition ->
                statement.substitute(
                    match.fill("INSERT {insert}; SELECT {items} FROM ")
                        + insert.target()
                        + " WHERE "
                        + condition
                        + ifInserted
                        + " FOR UPDATE",
                    NOTE));
  }

  /**
   * Finds the rows by the same condition, or by its key if the UPDATE may have falsified the rest.
   */
  private static Optional<String> update(TokenPattern.Match match, SqlDraft statement) {
    Lexemes condition = match.get("condition");
    Set<String> changed =
        match.get("changes").split(",").stream()
            .map(change -> change.at(0).folded())
            .collect(toSet());
    Optional<String> again =
        condition.all().stream().noneMatch(it -> changed.contains(it.folded()) || it.is("select"))
            ? Optional.of(condition.toString())
            : statement
                .table(match.get("table"))
                .flatMap(table -> keyIn(condition, table, changed))
                .map(key -> key + " AND ROW_COUNT() > 0");
    return again.flatMap(
        where ->
            statement.substitute(
                match.fill(
                        "UPDATE {table} SET {changes} WHERE {condition}; SELECT {items} FROM {table}")
                    + " WHERE "
                    + where
                    + " FOR UPDATE",
                NOTE));
  }

  private static Optional<String> keyIn(Lexemes condition, TableSchema table, Set<String> changed) {
    if (condition.find("or", "between") < condition.size()) {
      return Optional.empty();
    }
    Map<String, String> equalities = new HashMap<>();
    for (Lexemes part : condition.split("and")) {
      EQUALITY
          .find(part)
          .filter(it -> isConstant(it.get("value")))
          .ifPresent(
              it ->
                  equalities.put(
                      it.get("column").at(it.get("column").size() - 1).folded(), part.toString()));
    }
    equalities.keySet().removeAll(changed);
    return table.uniqueKeys().stream()
        .map(key -> key.stream().map(column -> column.toLowerCase(Locale.ROOT)).toList())
        .filter(equalities.keySet()::containsAll)
        .findFirst()
        .map(key -> key.stream().map(equalities::get).collect(joining(" AND ")));
  }

  private static boolean isConstant(Lexemes value) {
    return value.size() == 1 && !value.at(0).isName();
  }
}
