package dev.isodiff.reference.types;

import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.number.Numerics;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one pass over a value costs, in the steps of {@link WorkMeter}. */
public final class ValueWork {
  private ValueWork() {}

  /**
   * Charges for reading or building a large value. A small one is covered by the step of its row or
   * expression.
   */
  public static void charge(@Nullable Object value) {
    long steps = beyondOneStep(value);
    if (steps > 0) {
      WorkMeter.charge(steps);
    }
  }

  /** Zero for a small value. A jsonb value charges for its parts as they are visited. */
  public static long beyondOneStep(@Nullable Object value) {
    if (value == null || value instanceof Long || value instanceof Boolean) {
      return 0;
    }
    if (value instanceof String text) {
      return text.length() / 8;
    }
    if (value instanceof BigDecimal number) {
      return Numerics.workOn(number);
    }
    if (value instanceof byte[] bytes) {
      return bytes.length / 8;
    }
    return value instanceof List<?> elements ? elements.size() : 0;
  }
}
