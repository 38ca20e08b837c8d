package dev.isodiff.reference.session;

import dev.isodiff.reference.Response;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the values of a result into the text that a client receives. */
final class RowFormatter {
  private RowFormatter() {}

  static Response.Rows format(StatementResult.Rows result, EvaluationContext context) {
    List<String> types = new ArrayList<>(result.types().size());
    for (Type type : result.types()) {
      types.add(type.catalogName());
    }
    List<List<@Nullable String>> rows = new ArrayList<>(result.rows().size());
    for (@Nullable Object[] values : result.rows()) {
      @Nullable String[] texts = new String[values.length];
      for (int i = 0; i < values.length; i++) {
        Object value = values[i];
        texts[i] = value == null ? null : result.types().get(i).format(value, context);
      }
      rows.add(Arrays.asList(texts));
    }
    return new Response.Rows(result.names(), types, rows);
  }
}
