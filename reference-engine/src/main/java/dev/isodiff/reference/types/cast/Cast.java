package dev.isodiff.reference.types.cast;

import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.ValueWork;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way from one type to another. */
public final class Cast {
  static final Cast RELABEL = new Cast(Volatility.IMMUTABLE, null);

  private final Volatility volatility;
  private final @Nullable Conversion conversion;

  Cast(Volatility volatility, @Nullable Conversion conversion) {
    this.volatility = volatility;
    this.conversion = conversion;
  }

  /** Whether PostgreSQL calls no function for it, so that an index on the operand still serves. */
  public boolean relabel() {
    return conversion == null;
  }

  public Volatility volatility() {
    return volatility;
  }

  public @Nullable Object apply(@Nullable Object value, EvaluationContext context) {
    if (value == null || conversion == null) {
      return value;
    }
    ValueWork.charge(value);
    return conversion.apply(value, context);
  }

  Cast then(Cast next) {
    if (relabel() || next.relabel()) {
      return relabel() ? next : this;
    }
    return new Cast(
        volatility.and(next.volatility),
        (value, context) -> next.apply(apply(value, context), context));
  }

  Cast overElements() {
    if (relabel()) {
      return this;
    }
    return new Cast(
        volatility,
        (array, context) -> {
          List<@Nullable Object> elements = new ArrayList<>();
          for (Object element : (List<?>) array) {
            elements.add(apply(element, context));
          }
          return elements;
        });
  }
}
