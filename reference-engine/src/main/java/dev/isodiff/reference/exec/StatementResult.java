package dev.isodiff.reference.exec;

import dev.isodiff.reference.types.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a statement gave. */
public sealed interface StatementResult {
  StatementResult DONE = new Done();

  /** Rows of values. */
  record Rows(List<String> names, List<Type> types, List<@Nullable Object[]> rows)
      implements StatementResult {}

  /** The rows that a change without RETURNING affected. */
  record Count(long count) implements StatementResult {}

  /** Success with nothing to show. */
  record Done() implements StatementResult {}
}
