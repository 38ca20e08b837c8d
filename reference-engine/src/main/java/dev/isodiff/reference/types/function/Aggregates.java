package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.number.Numerics;
import dev.isodiff.reference.types.time.Interval;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The aggregates. */
final class Aggregates {
  private Aggregates() {}

  static Routine.@Nullable Aggregate find(CallSignature call) {
    return switch (call.name()) {
      case "count" -> Count::new;
      case "sum" -> () -> sum(call.result(), false);
      case "avg" ->
          () ->
              call.result().is(TypeKind.DOUBLE)
                  ? new FloatMoments(call.name())
                  : sum(call.result(), true);
      case "min" -> extreme(call.result(), -1);
      case "max" -> extreme(call.result(), 1);
      case "any_value" -> () -> new Fold((first, next) -> first);
      case "bool_and", "every" -> () -> new Fold((all, next) -> (Boolean) all && (Boolean) next);
      case "bool_or" -> () -> new Fold((any, next) -> (Boolean) any || (Boolean) next);
      case "bit_and" -> () -> new Fold((bits, next) -> (Long) bits & (Long) next);
      case "bit_or" -> () -> new Fold((bits, next) -> (Long) bits | (Long) next);
      case "bit_xor" -> () -> new Fold((bits, next) -> (Long) bits ^ (Long) next);
      case "variance", "var_samp", "var_pop", "stddev", "stddev_samp", "stddev_pop" ->
          () ->
              call.result().is(TypeKind.DOUBLE)
                  ? new FloatMoments(call.name())
                  : new NumericMoments(call.name());
      default -> CollectingAggregates.find(call);
    };
  }

  private static Accumulator sum(Type result, boolean average) {
    if (result.is(TypeKind.BIGINT)) {
      return new Fold((sum, next) -> (Long) sum + (Long) next);
    } else if (result.kind().isFloat()) {
      return new Fold((sum, next) -> result.kind().floatType().add((Double) sum, (Double) next));
    } else if (result.is(TypeKind.INTERVAL)) {
      return new Fold(
          (sum, next) -> ((Interval) sum).plus((Interval) next),
          (sum, count) -> average ? ((Interval) sum).dividedBy((double) count) : sum);
    }
    return new Fold(
        (sum, next) -> numeric(sum).add(numeric(next)),
        (sum, count) ->
            average
                ? Numerics.divide(numeric(sum), BigDecimal.valueOf(count))
                : Numerics.check(numeric(sum)));
  }

  static BigDecimal numeric(Object number) {
    return number instanceof Long whole ? BigDecimal.valueOf(whole) : (BigDecimal) number;
  }

  /** Of equal values that print differently the last wins, but for {@code character} the first. */
  private static Routine.@Nullable Aggregate extreme(Type type, int direction) {
    if (!type.isOrdered()) {
      return null;
    }
    Comparator<Object> order = type.comparator();
    int margin = type.is(TypeKind.CHAR) ? 1 : 0;
    return () ->
        new Fold((best, next) -> order.compare(next, best) * direction >= margin ? next : best);
  }

  private static final class Count implements Accumulator {
    private long count;

    @Override
    public void add(@Nullable Object[] arguments, EvaluationContext context) {
      if (arguments.length == 0 || arguments[0] != null) {
        count++;
      }
    }

    @Override
    public Object result() {
      return count;
    }
  }

  /** Combines the values that are not null, starting from the first. */
  private static final class Fold implements Accumulator {
    private final BinaryOperator<Object> step;
    private final BiFunction<Object, Long, Object> finish;
    private @Nullable Object state;
    private long count;

    Fold(BinaryOperator<Object> step) {
      this(step, (state, count) -> state);
    }

    Fold(BinaryOperator<Object> step, BiFunction<Object, Long, Object> finish) {
      this.step = step;
      this.finish = finish;
    }

    @Override
    public void add(@Nullable Object[] arguments, EvaluationContext context) {
      Object value = arguments[0];
      if (value != null) {
        state = state == null ? value : step.apply(state, value);
        count++;
      }
    }

    @Override
    public @Nullable Object result() {
      return state == null ? null : finish.apply(state, count);
    }
  }
}
