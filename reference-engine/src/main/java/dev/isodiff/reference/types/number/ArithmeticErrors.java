package dev.isodiff.reference.types.number;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;

/** The errors that the number types share. */
public final class ArithmeticErrors {
  private ArithmeticErrors() {}

  public static SqlError divisionByZero() {
    return SqlState.DIVISION_BY_ZERO.error("division by zero");
  }

  static void checkRoot(double sign) {
    if (sign < 0) {
      throw SqlState.INVALID_ARGUMENT_FOR_POWER.error(
          "cannot take square root of a negative number");
    }
  }

  static void checkLogarithm(double sign) {
    if (sign <= 0) {
      throw SqlState.INVALID_ARGUMENT_FOR_LOGARITHM.error(
          "cannot take logarithm of " + (sign == 0 ? "zero" : "a negative number"));
    }
  }

  static void checkPower(double baseSign, double exponentSign, boolean wholeExponent) {
    if (baseSign == 0 && exponentSign < 0) {
      throw SqlState.INVALID_ARGUMENT_FOR_POWER.error(
          "zero raised to a negative power is undefined");
    }
    if (baseSign < 0 && !wholeExponent) {
      throw SqlState.INVALID_ARGUMENT_FOR_POWER.error(
          "a negative number raised to a non-integer power yields a complex result");
    }
  }
}
