package dev.isodiff.reference.session;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.exec.Answer;
import dev.isodiff.reference.types.Context;
import dev.isodiff.reference.types.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one statement of a request sends back. */
public sealed interface Reply {
  /** Rows, each value as PostgreSQL prints it. */
  record Rows(List<String> names, List<Type> types, List<List<@Nullable String>> rows)
      implements Reply {
    static Rows of(Answer.Rows answer, Context context) {
      List<List<@Nullable String>> rows = new ArrayList<>(answer.rows().size());
      for (@Nullable Object[] values : answer.rows()) {
        @Nullable String[] texts = new String[values.length];
        for (int i = 0; i < values.length; i++) {
          Object value = values[i];
          texts[i] = value == null ? null : answer.types().get(i).format(value, context);
        }
        rows.add(Arrays.asList(texts));
      }
      return new Rows(answer.names(), answer.types(), rows);
    }
  }

  /** The rows that a change affected. */
  record Count(long count) implements Reply {}

  /** Success with nothing to show. */
  record Done() implements Reply {}

  /** An error, which ends the request. */
  record Failed(SqlError error) implements Reply {}

  /** SQL that we lack, which ends the request as an error does. */
  record Refused(String construct) implements Reply {}

  /** The driving thread was interrupted, so the statement was given up and has no result. */
  record Interrupted() implements Reply {}
}
