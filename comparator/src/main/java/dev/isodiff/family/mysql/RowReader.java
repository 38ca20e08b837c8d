package dev.isodiff.family.mysql;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Limits;
import dev.isodiff.engine.PackedRows;
import dev.isodiff.engine.Result;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a result as the bytes that the server sent, since the driver rewrites some values. */
final class RowReader {
  /** What a value costs to keep, besides its text. */
  private static final int BYTES_PER_VALUE = 12;

  private RowReader() {}

  /**
   * The rows, or {@link Limits#TOO_LARGE} with the rest left unread. Those after the first {@code
   * rowsKept} are read and dropped.
   */
  static Result read(ResultSet source, int rowsKept) throws SQLException {
    ResultSetMetaData description = source.getMetaData();
    List<Column> columns = new ArrayList<>();
    List<String> types = new ArrayList<>();
    for (int index = 1; index <= description.getColumnCount(); index++) {
      String type = description.getColumnTypeName(index).replace(" UNSIGNED", "");
      types.add(type);
      columns.add(new Column(description.getColumnLabel(index), kindOf(type)));
    }
    PackedRows.Builder rows = new PackedRows.Builder();
    long size = 0;
    while (source.next()) {
      if (rows.size() == rowsKept) {
        continue;
      }
      @Nullable String[] row = new String[columns.size()];
      for (int index = 0; index < row.length; index++) {
        byte[] bytes = source.getBytes(index + 1);
        size += BYTES_PER_VALUE + (bytes == null ? 0 : bytes.length);
        row[index] = bytes == null ? null : textOf(bytes, types.get(index));
      }
      if (rows.size() == Limits.ROWS || size > Limits.BYTES) {
        return Limits.TOO_LARGE;
      }
      rows.add(Collections.unmodifiableList(Arrays.asList(row)));
    }
    return new Result.Rows(List.copyOf(columns), rows.build());
  }

  /** Bytes that are not text are shown in hexadecimal, as the mysql client does. */
  private static String textOf(byte[] bytes, String type) {
    if (type.equals("BIT")) {
      return new BigInteger(1, bytes).toString();
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    boolean isText = Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes);
    return isText ? text : "0x" + HexFormat.of().withUpperCase().formatHex(bytes);
  }

  private static Column.Kind kindOf(String type) {
    return switch (type) {
      case "TINYINT", "SMALLINT", "MEDIUMINT", "INT", "BIGINT", "BIT", "YEAR" ->
          Column.Kind.INTEGER;
      case "DECIMAL" -> Column.Kind.DECIMAL;
      case "FLOAT", "DOUBLE" -> Column.Kind.FLOAT;
      case "VARCHAR", "TINYTEXT", "TEXT", "MEDIUMTEXT", "LONGTEXT", "ENUM" -> Column.Kind.TEXT;
      case "CHAR" -> Column.Kind.PADDED_TEXT;
      case "DATE" -> Column.Kind.DATE;
      case "DATETIME", "TIMESTAMP" -> Column.Kind.TIMESTAMP;
      case "BINARY", "VARBINARY", "TINYBLOB", "BLOB", "MEDIUMBLOB", "LONGBLOB" ->
          Column.Kind.BINARY;
      case "JSON" -> Column.Kind.JSON;
      default -> Column.Kind.OTHER;
    };
  }
}
