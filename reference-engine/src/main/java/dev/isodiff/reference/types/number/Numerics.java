package dev.isodiff.reference.types.number;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import java.math.BigDecimal;

/** Arbitrary precision. A value's scale is the one that it prints with, and is never negative. */
public final class Numerics {
  private Numerics() {}

  public static BigDecimal parse(String text) {
    return new BigDecimal(text);
  }

  public static SqlError divisionByZero() {
    return SqlState.DIVISION_BY_ZERO.error("division by zero");
  }
}
