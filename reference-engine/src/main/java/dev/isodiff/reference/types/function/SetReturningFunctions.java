package dev.isodiff.reference.types.function;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.ValueWork;
import dev.isodiff.reference.types.json.JsonWriter;
import dev.isodiff.reference.types.json.Jsonb;
import dev.isodiff.reference.types.text.Identifiers;
import dev.isodiff.reference.types.time.Interval;
import dev.isodiff.reference.types.time.TimestampMath;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Functions that return a set of values. */
final class SetReturningFunctions {
  private SetReturningFunctions() {}

  static Routine.@Nullable Rows find(CallSignature call) {
    return switch (call.name()) {
      case "generate_series" -> (values, context) -> series(call, new Arguments(values, context));
      case "unnest" -> listing(a -> a.array(0));
      case "string_to_table" -> listing(a -> a.isNull(0) ? List.of() : ArrayFunctions.split(a));
      case "regexp_split_to_table" -> listing(PatternFunctions::split);
      case "pg_snapshot_xip" ->
          listing(a -> Identifiers.snapshotIds(a.text(0)).stream().skip(2).toList());
      case "jsonb_array_elements" -> listing(a -> elements(a.jsonb(0)));
      case "jsonb_array_elements_text" ->
          listing(a -> elements(a.jsonb(0)).stream().map(JsonWriter::asText).toList());
      case "jsonb_object_keys" -> listing(a -> keys(a.jsonb(0)));
      default -> null;
    };
  }

  private static Routine.Rows listing(Function<Arguments, List<?>> rows) {
    return (values, context) ->
        Collections.<@Nullable Object>unmodifiableList(rows.apply(new Arguments(values, context)))
            .iterator();
  }

  private static List<Jsonb> elements(Jsonb value) {
    if (value instanceof Jsonb.Array array) {
      return array.elements();
    }
    throw SqlState.INVALID_PARAMETER_VALUE.error(
        "cannot extract elements from " + (value.isScalar() ? "a scalar" : "an object"));
  }

  private static List<String> keys(Jsonb value) {
    if (value instanceof Jsonb.Members object) {
      return List.copyOf(object.members().keySet());
    }
    throw SqlState.INVALID_PARAMETER_VALUE.error(
        "cannot call jsonb_object_keys on " + (value.isScalar() ? "a scalar" : "an array"));
  }

  private static Progression series(CallSignature call, Arguments a) {
    Type type = call.result();
    if (type.kind().isInteger()) {
      long step = a.integerOr(2, 1);
      return new Progression(type, a, Long.signum(step), value -> nextInteger((Long) value, step));
    }
    if (type.is(TypeKind.NUMERIC)) {
      BigDecimal step = a.count() > 2 ? a.numeric(2) : BigDecimal.ONE;
      return new Progression(type, a, step.signum(), value -> ((BigDecimal) value).add(step));
    }
    Interval step = a.interval(2);
    ZoneId zone = TimeFunctions.zone(type, a, 3);
    return new Progression(
        type, a, step.span().signum(), value -> TimestampMath.plus((Long) value, step, zone));
  }

  private static @Nullable Long nextInteger(long value, long step) {
    long next = value + step;
    return (next > value) == (step > 0) ? next : null;
  }

  /** The values from the first argument as far as the second. */
  private static final class Progression implements Iterator<@Nullable Object> {
    private final Comparator<Object> order;
    private final Object last;
    private final int direction;
    private final Function<Object, @Nullable Object> successor;
    private @Nullable Object next;

    Progression(
        Type type, Arguments a, int direction, Function<Object, @Nullable Object> successor) {
      if (direction == 0) {
        throw SqlState.INVALID_PARAMETER_VALUE.error("step size cannot equal zero");
      }
      this.order = type.comparator();
      this.next = a.value(0);
      this.last = a.value(1);
      this.direction = direction;
      this.successor = successor;
    }

    @Override
    public boolean hasNext() {
      return next != null && order.compare(next, last) * direction <= 0;
    }

    @Override
    public Object next() {
      Object current = next;
      if (current == null || !hasNext()) {
        throw new NoSuchElementException();
      }
      ValueWork.charge(current);
      next = successor.apply(current);
      return current;
    }
  }
}
