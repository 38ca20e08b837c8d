package dev.isodiff.reference.types;

import dev.isodiff.reference.error.Unsupported;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Random;

/** What a value may depend on besides its arguments. */
public interface EvaluationContext {
  Instant transactionTime();

  Instant statementTime();

  Instant clockTime();

  ZoneId timeZone();

  Random random();

  /** The input function of an enum, which needs the catalog. */
  default EnumLabel enumLabel(UserType.Enumeration type, String text) {
    throw new Unsupported("reading a value of an enum outside a session");
  }
}
