package dev.isodiff.analysis.cause;

import java.util.Locale;

/** A known way for transactions to go wrong, with the catalogue's scenario that shows it. */
public enum Mechanism {
  /** Each session holds a gap into which the other inserts. */
  CROSSED_GAP_INSERTS("gap-lock-insert-deadlock"),
  /** The same, where the inserts themselves took the gap locks while they waited for one key. */
  RACE_FOR_A_FREED_KEY("three-inserters-rollback"),
  /** The same, where a write took the gap locks on a table that it only read. */
  GAP_READ_BY_A_WRITE("trigger-max-deadlock"),
  /** The holder of a record inserts before it, behind the request of one who waits for it. */
  INSERT_BEHIND_A_WAITER("waiter-blocks-holder"),
  /** The same in a unique index, where read committed does not help. */
  INSERT_BEHIND_A_UNIQUE_CHECK("replace-unique-deadlock"),
  SHARE_LOCK_UPGRADE("share-lock-upgrade"),
  /** The same, where a write took the shared lock on a row that it only checked. */
  UPGRADE_AFTER_A_CHECK("fk-child-insert-deadlock"),
  CROSSED_ORDER("crossed-updates"),
  WRITE_BEHIND_DDL("metadata-lock-deadlock"),
  INDEX_BUILD_BEHIND_A_WAITER("index-concurrently-named-lock"),

  LOST_UPDATE("p4-lost-update"),
  WRITE_SKEW("g2-item-write-skew"),
  WRITE_SKEW_BY_INSERTS("g2-predicate-write-skew"),
  READ_SKEW("g-single-read-skew"),

  QUEUE_BEHIND_DDL("create-index-lock-queue"),
  WHOLE_TABLE_LOCKED("unindexed-update-locks-all"),
  SOURCE_ROWS_LOCKED("insert-select-locks-source"),
  INSERT_INTO_LOCKED_GAP("gap-lock-insert-deadlock"),
  DUPLICATE_KEEPS_A_LOCK("failed-insert-keeps-a-lock"),
  PARENT_LOCKED_FOR_UPDATE("for-no-key-update"),
  FIRST_UPDATER_WINS("three-increments"),
  TRANSACTION_LEFT_OPEN("forgotten-transaction");

  private final String pitfall;

  Mechanism(String pitfall) {
    this.pitfall = pitfall;
  }

  /** The name of the catalogue's scenario. Its {@code fixed-by} line names the patterns. */
  public String pitfall() {
    return pitfall;
  }

  /** As in JSON, such as {@code lost-update}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
