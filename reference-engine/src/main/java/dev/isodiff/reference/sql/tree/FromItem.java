package dev.isodiff.reference.sql.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An item of FROM. */
public sealed interface FromItem {
  record Alias(String name, List<String> columns) {}

  /** A table, view or WITH query. ONLY is dropped, since no table inherits. */
  record Table(String name, @Nullable Alias alias) implements FromItem {}

  record DerivedTable(Query query, boolean lateral, @Nullable Alias alias) implements FromItem {}

  /** A function, which is always lateral. */
  record FunctionScan(Expression.Call call, boolean ordinality, @Nullable Alias alias)
      implements FromItem {}

  /** At most one of {@code natural}, {@code using} and {@code on} is given; none in CROSS JOIN. */
  record Join(
      JoinKind kind,
      FromItem left,
      FromItem right,
      boolean natural,
      List<String> using,
      @Nullable Expression on)
      implements FromItem {}

  enum JoinKind {
    INNER,
    LEFT,
    RIGHT,
    FULL
  }
}
