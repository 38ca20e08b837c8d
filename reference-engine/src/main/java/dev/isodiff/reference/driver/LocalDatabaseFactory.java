package dev.isodiff.reference.driver;

import dev.isodiff.reference.Database;
import dev.isodiff.reference.DatabaseFactory;
import dev.isodiff.reference.session.Instance;
import dev.isodiff.reference.task.WorkMeter;

/** Makes empty databases. */
public final class LocalDatabaseFactory implements DatabaseFactory {
  private static final long USUAL_FIRST_XID = 100;

  /** A little over two seconds, so that a time changes at every precision down to the second. */
  private static final long CLOCK_SHIFT_MICROSECONDS = 2_345_678;

  @Override
  public Database create(long firstTransactionId) {
    return new LocalDatabase(new Instance(firstTransactionId, now(), WorkMeter.STATEMENT_STEPS));
  }

  @Override
  public Database variant(int number) {
    long firstXid = USUAL_FIRST_XID + 100_000L * number;
    long start = now() + number * CLOCK_SHIFT_MICROSECONDS;
    return new LocalDatabase(new Instance(firstXid, start, WorkMeter.STATEMENT_STEPS).vary(number));
  }

  private static long now() {
    return System.currentTimeMillis() * 1000;
  }
}
