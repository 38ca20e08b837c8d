package dev.isodiff.reference.types;

import dev.isodiff.reference.types.number.IntegerType;
import dev.isodiff.reference.types.number.Numerics;
import java.math.BigInteger;

/** A constant with the type that its spelling gives it. */
public record TypedLiteral(Type type, Object value) {
  /** Reads a number as the lexer saw it, perhaps after a minus sign. */
  public static TypedLiteral number(String text) {
    BigInteger whole = IntegerType.read(text);
    if (whole == null || whole.bitLength() >= Long.SIZE) {
      return new TypedLiteral(Type.NUMERIC, Numerics.parse(text));
    }
    return new TypedLiteral(
        whole.bitLength() < Integer.SIZE ? Type.INTEGER : Type.BIGINT, whole.longValue());
  }
}
