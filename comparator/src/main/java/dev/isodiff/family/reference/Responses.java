package dev.isodiff.family.reference;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Limits;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.family.postgres.PostgresErrors;
import dev.isodiff.reference.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Puts the reference engine's responses into the terms that all engines share. */
final class Responses {
  private Responses() {}

  static Reply replyOf(Response response) {
    List<Result> results = new ArrayList<>(response.results().size());
    for (Response.Result each : response.results()) {
      Result result = of(each);
      results.add(result);
      if (result instanceof Result.Unsupported) {
        break;
      }
    }
    return new Reply(
        results,
        switch (response.status()) {
          case IDLE -> TransactionState.IDLE;
          case IN_TRANSACTION -> TransactionState.OPEN;
          case IN_FAILED_TRANSACTION -> TransactionState.FAILED;
        });
  }

  static Result of(Response.Result result) {
    if (result instanceof Response.Rows rows) {
      return isTooLarge(rows) ? Limits.TOO_LARGE : new Result.Rows(columnsOf(rows), rows.rows());
    }
    if (result instanceof Response.Count count) {
      return new Result.Count(count.count());
    }
    if (result instanceof Response.Failure failure) {
      String state = failure.sqlState();
      return new Result.Failure(
              PostgresErrors.kindOf(state), state, OptionalInt.empty(), failure.message())
          .withRemarks(Optional.ofNullable(failure.detail()), Optional.ofNullable(failure.hint()));
    }
    return result instanceof Response.NotSupported refusal
        ? new Result.Unsupported(refusal.construct())
        : new Result.Ok();
  }

  private static boolean isTooLarge(Response.Rows rows) {
    long characters = 0;
    for (List<@Nullable String> row : rows.rows()) {
      for (String value : row) {
        characters += value == null ? 0 : value.length();
      }
    }
    return rows.rows().size() > Limits.ROWS || characters > Limits.BYTES;
  }

  private static List<Column> columnsOf(Response.Rows rows) {
    List<Column> columns = new ArrayList<>(rows.names().size());
    for (int i = 0; i < rows.names().size(); i++) {
      columns.add(new Column(rows.names().get(i), kindOf(rows.types().get(i))));
    }
    return columns;
  }

  private static Column.Kind kindOf(String type) {
    return switch (type) {
      case "int2", "int4", "int8", "oid" -> Column.Kind.INTEGER;
      case "numeric" -> Column.Kind.DECIMAL;
      case "float4", "float8" -> Column.Kind.FLOAT;
      case "bool" -> Column.Kind.BOOLEAN;
      case "text", "varchar", "name" -> Column.Kind.TEXT;
      case "bpchar" -> Column.Kind.PADDED_TEXT;
      case "date" -> Column.Kind.DATE;
      case "timestamp", "timestamptz" -> Column.Kind.TIMESTAMP;
      case "json", "jsonb" -> Column.Kind.JSON;
      case "bytea" -> Column.Kind.BINARY;
      case "xid", "xid8" -> Column.Kind.TRANSACTION_ID;
      default -> Column.Kind.OTHER;
    };
  }
}
