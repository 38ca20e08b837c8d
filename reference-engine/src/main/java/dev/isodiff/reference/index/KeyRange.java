package dev.isodiff.reference.index;

import org.jspecify.annotations.Nullable;

/** A run of neighbouring keys in an index. */
@FunctionalInterface
public interface KeyRange {
  /** Negative for a key that is stored before the range, zero in it, positive after it. */
  int locate(@Nullable Object[] key);

  /** A range that equalities fix in every column. */
  record OneKey(KeyRange range) implements KeyRange {
    @Override
    public int locate(@Nullable Object[] key) {
      return range.locate(key);
    }
  }
}
