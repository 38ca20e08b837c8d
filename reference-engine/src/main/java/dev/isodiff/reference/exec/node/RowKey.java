package dev.isodiff.reference.exec.node;

import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values as a key of a hash table, in which nulls are equal. */
record RowKey(List<@Nullable Object> parts) {
  /** Roughly what one takes in memory, with its entry. */
  static final int BYTES = 120;

  static RowKey of(List<Expr> keys, Frame frame) {
    return of(keys, Expr.evaluateAll(keys, frame));
  }

  /** Takes the values that the keys have already given. */
  static RowKey of(List<Expr> keys, @Nullable Object[] values) {
    List<@Nullable Object> parts = new ArrayList<>(keys.size());
    for (int i = 0; i < keys.size(); i++) {
      Object value = values[i];
      parts.add(value == null ? null : keys.get(i).type().hashKey(value));
    }
    return new RowKey(parts);
  }

  boolean hasNull() {
    return parts.contains(null);
  }
}
