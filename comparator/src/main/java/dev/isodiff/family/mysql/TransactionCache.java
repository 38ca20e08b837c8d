package dev.isodiff.family.mysql;

import dev.isodiff.engine.PollBackoff;
import java.time.Duration;
import java.util.regex.Pattern;

/**
 * Lets a script see fresh rows in {@code information_schema.innodb_trx} and its kin, as a person at
 * a terminal does. InnoDB refreshes them only after nobody has read them for a while.
 */
public final class TransactionCache {
  public static final Duration LIFE = Duration.ofMillis(105);

  private static final Pattern CACHED = Pattern.compile("(?i)innodb_(trx|locks|lock_waits)\\b");
  private static final Pattern STORES_CODE = Pattern.compile("(?i)\\b(create|prepare|set)\\b");

  /** Whether a view, a routine or a prepared statement reads them, and so any request may. */
  private boolean readIndirectly;

  void beforeSend(String sql) {
    boolean named = CACHED.matcher(sql).find();
    if (named || readIndirectly) {
      PollBackoff.sleep(LIFE);
    }
    readIndirectly |= named && STORES_CODE.matcher(sql).find();
  }

  void forget() {
    readIndirectly = false;
  }
}
