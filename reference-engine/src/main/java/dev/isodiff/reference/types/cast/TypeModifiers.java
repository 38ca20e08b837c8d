package dev.isodiff.reference.types.cast;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.number.Numerics;
import dev.isodiff.reference.types.text.Strings;
import dev.isodiff.reference.types.time.Interval;
import dev.isodiff.reference.types.time.Micros;
import dev.isodiff.reference.types.time.TimestampMath;
import java.math.BigDecimal;

/** Makes a value fit the length, precision or scale of its type. */
final class TypeModifiers {
  private TypeModifiers() {}

  static Cast cast(Type from, Type to, boolean explicit) {
    if (to.precision() == Type.UNLIMITED || onlyWidens(from, to)) {
      return Cast.RELABEL;
    }
    Type element = to.element();
    Cast cast = new Cast(Volatility.IMMUTABLE, (value, context) -> fit(element, value, explicit));
    return to.isArray() ? cast.overElements() : cast;
  }

  private static boolean onlyWidens(Type from, Type to) {
    return from.base().equals(to.base())
        && from.kind() != TypeKind.CHAR
        && from.precision() != Type.UNLIMITED
        && from.precision() <= to.precision()
        && from.scale() == to.scale();
  }

  private static Object fit(Type type, Object value, boolean explicit) {
    if (value instanceof String text) {
      return fitString(type, text, explicit);
    } else if (value instanceof BigDecimal number) {
      return Numerics.fit(number, type.precision(), type.scale());
    } else if (value instanceof Interval interval) {
      return Interval.of(
          interval.months(), interval.days(), Micros.round(interval.micros(), type.precision()));
    }
    long time = (Long) value;
    return TimestampMath.isFinite(time) ? Micros.round(time, type.precision()) : time;
  }

  /** Only an explicit cast may cut off more than spaces. */
  private static String fitString(Type type, String text, boolean explicit) {
    int room = type.precision() - Strings.length(text);
    if (room >= 0) {
      return type.is(TypeKind.CHAR) ? text + " ".repeat(room) : text;
    }
    if (!explicit && Strings.length(Strings.withoutPadding(text)) > type.precision()) {
      throw SqlState.STRING_DATA_RIGHT_TRUNCATION.error("value too long for type " + type);
    }
    return Strings.slice(text, 0, type.precision());
  }
}
