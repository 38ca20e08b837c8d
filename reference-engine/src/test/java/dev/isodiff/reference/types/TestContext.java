package dev.isodiff.reference.types;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Random;

/** A session in New York, late on 9 March 2024, when it is already the 10th in UTC. */
public record TestContext(
    Instant transactionTime,
    Instant statementTime,
    Instant clockTime,
    ZoneId timeZone,
    Random random)
    implements EvaluationContext {
  private static final Instant BEGIN = Instant.parse("2024-03-10T03:00:00Z");

  public TestContext() {
    this(
        BEGIN,
        BEGIN.plusSeconds(1),
        BEGIN.plusSeconds(2),
        ZoneId.of("America/New_York"),
        new Random(1));
  }
}
