package dev.isodiff.reference.types;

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
}
