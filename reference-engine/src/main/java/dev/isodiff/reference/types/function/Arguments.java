package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.json.Jsonb;
import dev.isodiff.reference.types.time.Interval;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The arguments of one call, read as the types that resolution has given them. */
final class Arguments {
  private final @Nullable Object[] values;
  private final EvaluationContext context;

  Arguments(@Nullable Object[] values, EvaluationContext context) {
    this.values = values;
    this.context = context;
  }

  EvaluationContext context() {
    return context;
  }

  int count() {
    return values.length;
  }

  @Nullable Object orNull(int index) {
    return values[index];
  }

  boolean isNull(int index) {
    return values[index] == null;
  }

  Object value(int index) {
    return Objects.requireNonNull(values[index]);
  }

  /** An integer, an id, or a date or time in microseconds. */
  long integer(int index) {
    return (Long) value(index);
  }

  double real(int index) {
    return (Double) value(index);
  }

  BigDecimal numeric(int index) {
    return (BigDecimal) value(index);
  }

  boolean truth(int index) {
    return (Boolean) value(index);
  }

  String text(int index) {
    return (String) value(index);
  }

  /** The text, or the default of a parameter that was left out. */
  String textOr(int index, String fallback) {
    return index < count() ? text(index) : fallback;
  }

  long integerOr(int index, long fallback) {
    return index < count() ? integer(index) : fallback;
  }

  byte[] bytes(int index) {
    return (byte[]) value(index);
  }

  Interval interval(int index) {
    return (Interval) value(index);
  }

  Jsonb jsonb(int index) {
    return (Jsonb) value(index);
  }

  List<?> array(int index) {
    return (List<?>) value(index);
  }

  /** The arguments of a variadic parameter that starts here. */
  List<?> from(int index) {
    return Arrays.asList(values).subList(index, values.length);
  }
}
