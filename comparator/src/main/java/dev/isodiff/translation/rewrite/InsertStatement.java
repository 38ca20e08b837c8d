package dev.isodiff.translation.rewrite;

import dev.isodiff.translation.schema.ColumnSchema;
import dev.isodiff.translation.schema.TableSchema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * An {@code INSERT INTO t (columns) ...} on a known table, cut into its parts.
 *
 * @param target the table's name as written
 * @param columns those that get values: the table's own if the statement lists none
 * @param rows the values of each row; empty unless they follow VALUES
 * @param rowsStart the position of the first row, and {@code rowsEnd} that after the last
 */
public record InsertStatement(
    Lexemes target,
    TableSchema table,
    List<String> columns,
    List<List<Lexemes>> rows,
    int rowsStart,
    int rowsEnd) {
  private static final TokenPattern HEAD = new TokenPattern("^ insert ignore? into {table:name}");

  public static Optional<InsertStatement> of(SqlDraft statement) {
    return HEAD.find(statement.tokens())
        .flatMap(head -> statement.table(head.get("table")).map(table -> read(head, table)));
  }

  private static InsertStatement read(TokenPattern.Match head, TableSchema table) {
    Lexemes sql = head.sql();
    int position = sql.at(head.end()).is("as") ? head.end() + 2 : head.end();
    List<String> columns = table.columns().stream().map(ColumnSchema::name).toList();
    if (sql.at(position).is("(") && !sql.at(position + 1).is("select", "with")) {
      columns =
          sql.group(position).split(",").stream().map(it -> it.at(it.size() - 1).value()).toList();
      position = sql.next(position);
    }
    List<List<Lexemes>> rows = new ArrayList<>();
    int start = position + 1;
    while (sql.at(position).is(rows.isEmpty() ? "values" : ",") && sql.at(position + 1).is("(")) {
      rows.add(sql.group(position + 1).split(","));
      position = sql.next(position + 1);
    }
    return new InsertStatement(head.get("table"), table, columns, rows, start, position);
  }

  /** If it is such an INSERT, replaces each value for which the function gives other SQL. */
  public static void replaceValues(
      SqlDraft statement, BiFunction<ColumnSchema, Lexemes, Optional<String>> replacement) {
    InsertStatement insert = of(statement).orElse(null);
    if (insert == null) {
      return;
    }
    boolean changed = false;
    StringJoiner rows = new StringJoiner(", ");
    for (List<Lexemes> row : insert.rows) {
      StringJoiner values = new StringJoiner(", ", "(", ")");
      for (int index = 0; index < row.size(); index++) {
        Lexemes value = row.get(index);
        Optional<String> other =
            index < insert.columns.size()
                ? insert
                    .table
                    .column(insert.columns.get(index))
                    .flatMap(column -> replacement.apply(column, value))
                : Optional.empty();
        changed |= other.isPresent();
        values.add(other.orElseGet(value::toString));
      }
      rows.add(values.toString());
    }
    if (changed) {
      statement.replace(insert.rowsStart, insert.rowsEnd, rows.toString());
    }
  }

  /** The position of that column among those that get values, or -1. */
  public int indexOf(String column) {
    return IntStream.range(0, columns.size())
        .filter(index -> columns.get(index).equalsIgnoreCase(column))
        .findFirst()
        .orElse(-1);
  }

  /** Whether the statement itself chooses that column's value, in some row at least. */
  public boolean gives(String column) {
    int index = indexOf(column);
    return index >= 0
        && (rows.isEmpty()
            || rows.stream().anyMatch(row -> index < row.size() && !row.get(index).has("default")));
  }

  /** The unique keys whose values the statement chooses, the primary key first. */
  public List<List<String>> givenKeys() {
    return table.uniqueKeys().stream().filter(key -> key.stream().allMatch(this::gives)).toList();
  }
}
