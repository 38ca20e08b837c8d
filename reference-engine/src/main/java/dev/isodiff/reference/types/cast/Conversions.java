package dev.isodiff.reference.types.cast;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.json.Jsonb;
import dev.isodiff.reference.types.number.FloatType;
import dev.isodiff.reference.types.number.IntegerType;
import dev.isodiff.reference.types.text.Strings;
import dev.isodiff.reference.types.time.Interval;
import dev.isodiff.reference.types.time.TimestampMath;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The functions behind the casts that {@code pg_cast} declares. Null for one that we lack. */
final class Conversions {
  private static final long UNSIGNED_INT = 0xffff_ffffL;

  private Conversions() {}

  static @Nullable Conversion between(TypeKind from, TypeKind to) {
    return switch (from) {
      case SMALLINT, INTEGER, BIGINT -> fromInteger(from, to);
      case NUMERIC -> fromNumeric(to);
      case REAL, DOUBLE -> fromFloat(from.floatType(), to);
      case BOOLEAN ->
          to.isString()
              ? (value, context) -> value.toString()
              : (value, context) -> (Boolean) value ? 1L : 0L;
      case TEXT, VARCHAR, NAME -> (value, context) -> Type.of(to).parse((String) value, context);
      case CHAR ->
          (value, context) -> Type.of(to).parse(Strings.withoutPadding((String) value), context);
      case DATE, TIMESTAMP -> (value, context) -> fromLocal((Long) value, to, context);
      case TIMESTAMPTZ ->
          (value, context) ->
              fromLocal(TimestampMath.toLocal((Long) value, context.timeZone()), to, context);
      case TIME -> (value, context) -> new Interval(0, 0, (Long) value);
      case INTERVAL -> (value, context) -> TimestampMath.timeOfDay(((Interval) value).micros());
      case JSONB -> (value, context) -> fromJsonb((Jsonb) value, to, context);
      case OID -> to.isInteger() ? (value, context) -> to.integerType().wrap((Long) value) : null;
      case XID8 -> (value, context) -> (Long) value & UNSIGNED_INT;
      case UUID,
          JSON,
          BYTEA,
          REGCLASS,
          REGTYPE,
          XID,
          CID,
          TID,
          SNAPSHOT,
          INT4RANGE,
          INT8RANGE,
          NUMRANGE,
          DATERANGE,
          TSRANGE,
          TSTZRANGE,
          ENUM,
          RECORD,
          PSEUDO,
          VOID,
          UNKNOWN ->
          null;
    };
  }

  private static @Nullable Conversion fromInteger(TypeKind from, TypeKind to) {
    if (to.isInteger()) {
      IntegerType width = to.integerType();
      return (value, context) -> width.check((Long) value);
    } else if (to.isFloat()) {
      return (value, context) -> to.floatType().fromInteger((Long) value);
    } else if (to == TypeKind.NUMERIC) {
      return (value, context) -> BigDecimal.valueOf((Long) value);
    } else if (to == TypeKind.BOOLEAN) {
      return (value, context) -> (Long) value != 0;
    }
    return to == TypeKind.OID ? (value, context) -> toOid(from, (Long) value) : null;
  }

  private static long toOid(TypeKind from, long value) {
    if (from == TypeKind.BIGINT && (value & UNSIGNED_INT) != value) {
      throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("OID out of range");
    }
    return value & UNSIGNED_INT;
  }

  private static Conversion fromNumeric(TypeKind to) {
    return to.isInteger()
        ? (value, context) -> to.integerType().round((BigDecimal) value)
        : (value, context) -> to.floatType().parse(((BigDecimal) value).toPlainString());
  }

  private static Conversion fromFloat(FloatType from, TypeKind to) {
    if (to.isInteger()) {
      return (value, context) -> to.integerType().round((Double) value);
    }
    return to.isFloat()
        ? (value, context) -> to.floatType().narrow((Double) value)
        : (value, context) -> from.toNumeric((Double) value);
  }

  private static @Nullable Long fromLocal(long local, TypeKind to, EvaluationContext context) {
    if (to == TypeKind.TIME) {
      return TimestampMath.isFinite(local) ? TimestampMath.timeOfDay(local) : null;
    } else if (to == TypeKind.TIMESTAMPTZ) {
      return TimestampMath.toInstant(local, context.timeZone());
    }
    return to == TypeKind.DATE ? TimestampMath.midnight(local) : local;
  }

  private static @Nullable Object fromJsonb(Jsonb value, TypeKind to, EvaluationContext context) {
    if (value instanceof Jsonb.Null) {
      return null;
    } else if (value instanceof Jsonb.Bool truth && to == TypeKind.BOOLEAN) {
      return truth.value();
    } else if (value instanceof Jsonb.Numeric number && to != TypeKind.BOOLEAN) {
      return to == TypeKind.NUMERIC
          ? number.value()
          : fromNumeric(to).apply(number.value(), context);
    }
    String found = value instanceof Jsonb.Numeric ? "numeric" : value.typeName();
    throw SqlState.INVALID_PARAMETER_VALUE.error(
        "cannot cast jsonb " + found + " to type " + Type.of(to));
  }
}
