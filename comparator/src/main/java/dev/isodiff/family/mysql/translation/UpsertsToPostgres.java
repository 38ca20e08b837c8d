package dev.isodiff.family.mysql.translation;

import static java.util.stream.Collectors.joining;

import dev.isodiff.translation.rewrite.InsertStatement;
import dev.isodiff.translation.rewrite.Lexeme;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.Rewrite;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.rewrite.TokenPattern;
import dev.isodiff.translation.schema.ColumnSchema;
import dev.isodiff.translation.schema.TableSchema;
import java.util.List;
import java.util.Optional;

/** MySQL's forms of INSERT, as PostgreSQL writes them. */
final class UpsertsToPostgres {
  private static final TokenPattern ROW_ALIAS = new TokenPattern("^ as {alias:name} $");

  static final List<Rewrite> ALL =
      List.of(
          Rewrite.computed("^ insert|replace ignore? {table:name}", UpsertsToPostgres::withInto),
          Rewrite.computed("^ insert|replace {head...} value (", UpsertsToPostgres::withValues),
          Rewrite.computed(
              "^ insert|replace ignore? into {table:name} set {rest...} $",
              UpsertsToPostgres::withColumnList),
          Rewrite.exact(
              "^ insert into {table:name} (? )? values ( ) $",
              "INSERT INTO {table} DEFAULT VALUES"),
          UpsertsToPostgres::replace,
          statement -> InsertStatement.replaceValues(statement, UpsertsToPostgres::nextKey),
          Rewrite.computed(
              "^ insert ignore? {insert...} on duplicate key update {changes...} $",
              UpsertsToPostgres::onConflict),
          Rewrite.substitute(
              "^ insert ignore {rest...} $",
              "INSERT {rest} ON CONFLICT DO NOTHING",
              "ON CONFLICT DO NOTHING ignores only a duplicate key, and does not lock the row that is there."));

  private UpsertsToPostgres() {}

  private static Optional<String> withInto(TokenPattern.Match match, SqlDraft statement) {
    int verb = match.end() - match.get("table").size();
    return match.get("table").at(0).is("into", "ignore")
        ? Optional.empty()
        : Optional.of(match.sql().slice(0, verb) + " INTO " + match.get("table"));
  }

  private static Optional<String> withValues(TokenPattern.Match match, SqlDraft statement) {
    return match.get("head").find("values", "select", "set") < match.get("head").size()
        ? Optional.empty()
        : Optional.of(match.sql().slice(0, match.end() - 2) + " VALUES (");
  }

  private static Optional<String> withColumnList(TokenPattern.Match match, SqlDraft statement) {
    Lexemes rest = match.get("rest");
    int end = rest.find("on", "as");
    List<Lexemes> changes = rest.slice(0, end).split(",");
    return Optional.of(
        "%s (%s) VALUES (%s) %s"
            .formatted(
                match.sql().slice(0, match.end() - rest.size() - 1),
                changes.stream().map(it -> it.at(it.find("=") - 1).text()).collect(joining(", ")),
                changes.stream()
                    .map(it -> it.slice(it.find("=") + 1, it.size()).toString())
                    .collect(joining(", ")),
                rest.slice(end, rest.size())));
  }

  /** On MySQL, NULL and 0 ask for the next key. */
  private static Optional<String> nextKey(ColumnSchema column, Lexemes value) {
    return Optional.of("DEFAULT")
        .filter(unused -> column.nextKey().isPresent() && value.toString().matches("(?i)null|0"));
  }

  /** Becomes an upsert that sets every column: to its new value, or else to its default. */
  private static void replace(SqlDraft statement) {
    if (!statement.tokens().at(0).is("replace")) {
      return;
    }
    statement.replace(0, 1, "INSERT");
    Optional<InsertStatement> insert = InsertStatement.of(statement);
    if (insert.isEmpty()) {
      statement.giveUp("REPLACE on a table that the set-up did not make");
      return;
    }
    TableSchema table = insert.get().table();
    String changes =
        table.columns().stream()
            .filter(column -> table.expressionOf(column).isEmpty())
            .map(column -> "%1$s = VALUES(%1$s)".formatted(Lexeme.quote(column.name())))
            .collect(joining(", "));
    statement
        .substitute(changes, "REPLACE deletes the old row, where ON CONFLICT updates it.")
        .ifPresent(it -> statement.append("ON DUPLICATE KEY UPDATE " + it));
  }

  private static Optional<String> onConflict(TokenPattern.Match match, SqlDraft statement) {
    Optional<InsertStatement> found = InsertStatement.of(statement);
    if (found.isEmpty()) {
      return statement.giveUp("an upsert on a table that the set-up did not make");
    }
    InsertStatement insert = found.get();
    int end = match.end() - match.get("changes").size() - 4;
    Optional<TokenPattern.Match> alias =
        ROW_ALIAS.find(match.sql().slice(Math.min(insert.rowsEnd(), end), end));
    Lexemes body = match.get("insert");
    String head = "INSERT " + body.slice(0, body.size() - (alias.isPresent() ? 2 : 0));
    if (insert.givenKeys().isEmpty()) {
      return statement.giveUp("an upsert that gives no whole unique key");
    }
    String key = insert.givenKeys().get(0).stream().map(Lexeme::quote).collect(joining(", "));
    String newRow = alias.map(it -> it.get("alias").at(0).value()).orElse("");
    String changes =
        match.get("changes").split(",").stream()
            .map(change -> change(change, insert, newRow))
            .collect(joining(", "));
    return statement.substitute(
        "%s ON CONFLICT (%s) DO UPDATE SET %s".formatted(head, key, changes),
        "ON CONFLICT watches one key, where MySQL watches every unique key.");
  }

  /** PostgreSQL wants each column on the right to say whether it is of the old row or the new. */
  private static String change(Lexemes change, InsertStatement insert, String newRow) {
    int equals = change.find("=");
    StringBuilder sql = new StringBuilder();
    for (int at = equals + 1; at < change.size(); at++) {
      Lexeme token = change.at(at);
      sql.append(token.spaced() ? " " : "");
      boolean isQualifier = change.at(at + 1).is(".");
      if (token.is("values") && change.at(at + 1).is("(")) {
        sql.append("EXCLUDED." + change.group(at + 1));
        at = change.next(at + 1) - 1;
      } else if (isQualifier && token.value().equalsIgnoreCase(newRow)) {
        sql.append("EXCLUDED");
      } else if (token.isName()
          && insert.table().column(token.value()).isPresent()
          && !isQualifier
          && !change.at(at - 1).is(".")
          && !change.at(at + 1).is("(")) {
        sql.append(Lexeme.quote(insert.table().name().name()) + "." + token.text());
      } else {
        sql.append(token.text());
      }
    }
    return change.at(equals - 1).text() + " = " + sql;
  }
}
