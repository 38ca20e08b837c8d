package dev.isodiff.family.postgres;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Limits;
import dev.isodiff.engine.PackedRows;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.Oid;

/** Gathers the results of one request from the server's messages. */
final class ReplyBuilder {
  private static final Set<String> COUNTED = Set.of("INSERT", "UPDATE", "DELETE", "MERGE");
  private static final int XID = 28;
  private static final int XID8 = 5069;

  /** What a value costs to keep, besides its text. */
  private static final int BYTES_PER_VALUE = 8;

  private final List<Result> results = new ArrayList<>();
  private @Nullable List<Column> columns;
  private PackedRows.@Nullable Builder rows;
  private long bytes;
  private int rowsKept = Integer.MAX_VALUE;

  /** Has the rows of a result after that many dropped. */
  void keepOnly(int rows) {
    rowsKept = rows;
  }

  /** How many statements have ended. */
  int ended() {
    return results.size();
  }

  void describeRows(ByteBuffer body) {
    rows = new PackedRows.Builder();
    Column[] described = new Column[rowsKept == 0 ? 0 : body.getShort()];
    for (int index = 0; index < described.length; index++) {
      String name = Wire.string(body);
      // Six bytes say where the column is from, and eight more its size and format.
      described[index] = new Column(name, kindOf(body.getInt(body.position() + 6)));
      body.position(body.position() + 18);
    }
    columns = List.of(described);
  }

  void addRow(ByteBuffer body) throws Wire.TooLargeException {
    if (rows == null || rows.size() == rowsKept) {
      return;
    }
    @Nullable String[] values = new String[body.getShort()];
    bytes += body.remaining() + (long) BYTES_PER_VALUE * values.length;
    if (rows.size() == Limits.ROWS || bytes > Limits.BYTES) {
      throw new Wire.TooLargeException();
    }
    for (int index = 0; index < values.length; index++) {
      int length = body.getInt();
      values[index] = length < 0 ? null : Wire.text(body, length);
    }
    rows.add(Collections.unmodifiableList(Arrays.asList(values)));
  }

  /** Ends a statement with its tag, such as {@code INSERT 0 2}. */
  void complete(String tag) {
    int space = tag.indexOf(' ');
    if (columns != null && rows != null) {
      end(new Result.Rows(columns, rows.build()));
    } else if (space > 0 && COUNTED.contains(tag.substring(0, space))) {
      end(new Result.Count(Long.parseLong(tag.substring(tag.lastIndexOf(' ') + 1))));
    } else {
      end(new Result.Ok());
    }
  }

  /** Ends a statement. Whatever follows a failure only repeats it. */
  void end(Result result) {
    Result last = results.isEmpty() ? null : results.get(results.size() - 1);
    if (!(last instanceof Result.Failure || last instanceof Result.Unsupported)) {
      results.add(result);
    }
    columns = null;
    rows = null;
  }

  Reply build(TransactionState transaction) {
    return new Reply(results, transaction);
  }

  private static Column.Kind kindOf(int type) {
    return switch (type) {
      case Oid.INT2, Oid.INT4, Oid.INT8, Oid.OID -> Column.Kind.INTEGER;
      case Oid.NUMERIC -> Column.Kind.DECIMAL;
      case Oid.FLOAT4, Oid.FLOAT8 -> Column.Kind.FLOAT;
      case Oid.BOOL -> Column.Kind.BOOLEAN;
      case Oid.TEXT, Oid.VARCHAR, Oid.NAME -> Column.Kind.TEXT;
      case Oid.BPCHAR -> Column.Kind.PADDED_TEXT;
      case Oid.DATE -> Column.Kind.DATE;
      case Oid.TIMESTAMP, Oid.TIMESTAMPTZ -> Column.Kind.TIMESTAMP;
      case Oid.JSON, Oid.JSONB -> Column.Kind.JSON;
      case Oid.BYTEA -> Column.Kind.BINARY;
      case Oid.BIT, Oid.VARBIT -> Column.Kind.BIT_STRING;
      case XID, XID8 -> Column.Kind.TRANSACTION_ID;
      default -> Column.Kind.OTHER;
    };
  }
}
