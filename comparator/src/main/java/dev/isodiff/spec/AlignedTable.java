package dev.isodiff.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows as libpq's {@code PQprint} lays them out. It knows no types and no characters: a column is
 * right-aligned unless some value does not look like a number, and widths are counted in bytes.
 */
final class AlignedTable {
  private final StringBuilder text;
  private final int[] widths;
  private final boolean[] leftAligned;

  private AlignedTable(Result.Rows table, StringBuilder text) {
    this.text = text;
    this.widths = new int[table.columns().size()];
    this.leftAligned = new boolean[widths.length];
    for (int column = 0; column < widths.length; column++) {
      widths[column] = byteLength(table.columns().get(column).name());
      for (List<@Nullable String> row : table.rows()) {
        String value = row.get(column);
        if (value != null && !value.isEmpty()) {
          widths[column] = Math.max(widths[column], byteLength(value));
          leftAligned[column] |= !looksNumeric(value);
        }
      }
    }
  }

  /** A result without columns prints nothing, not even its count. */
  static void append(Result.Rows table, StringBuilder text) {
    if (!table.columns().isEmpty()) {
      new AlignedTable(table, text).write(table.columns(), table.rows());
    }
  }

  private void write(List<Column> columns, List<List<@Nullable String>> rows) {
    for (int column = 0; column < widths.length; column++) {
      cell(column, columns.get(column).name());
    }
    for (int column = 0; column < widths.length; column++) {
      repeat('-', widths[column]);
      endCell(column, '+');
    }
    for (List<@Nullable String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        String value = row.get(column);
        cell(column, value == null ? "" : value);
      }
    }
    text.append('(').append(rows.size()).append(rows.size() == 1 ? " row)\n\n" : " rows)\n\n");
  }

  private void cell(int column, String value) {
    int padding = widths[column] - byteLength(value);
    if (leftAligned[column]) {
      text.append(value);
      repeat(' ', padding);
    } else {
      repeat(' ', padding);
      text.append(value);
    }
    endCell(column, '|');
  }

  private void endCell(int column, char separator) {
    text.append(column + 1 < widths.length ? separator : '\n');
  }

  private void repeat(char character, int times) {
    for (int i = 0; i < times; i++) {
      text.append(character);
    }
  }

  /** A date passes for a number, and {@code 1e+20} does not. */
  private static boolean looksNumeric(String value) {
    for (int i = 0; i < value.length(); i++) {
      if ("0123456789.Ee -".indexOf(value.charAt(i)) < 0) {
        return false;
      }
    }
    return Character.toLowerCase(value.charAt(0)) != 'e'
        && Character.isDigit(value.charAt(value.length() - 1));
  }

  private static int byteLength(String value) {
    for (int i = 0; i < value.length(); i++) {
      if (value.charAt(i) >= 0x80) {
        return value.getBytes(UTF_8).length;
      }
    }
    return value.length();
  }
}
