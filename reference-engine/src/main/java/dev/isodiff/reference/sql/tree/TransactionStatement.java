package dev.isodiff.reference.sql.tree;

import java.util.List;

/** A statement that opens, ends or shapes a transaction. */
public sealed interface TransactionStatement extends SqlStatement {
  /** BEGIN or START TRANSACTION. */
  record Begin(List<Mode> modes) implements TransactionStatement {}

  record Commit(boolean chain) implements TransactionStatement {}

  record Rollback(boolean chain) implements TransactionStatement {}

  record Prepare(String identifier) implements TransactionStatement {}

  /** COMMIT PREPARED or ROLLBACK PREPARED. */
  record FinishPrepared(String identifier, boolean commit) implements TransactionStatement {}

  record Savepoint(String name) implements TransactionStatement {}

  record Release(String name) implements TransactionStatement {}

  record RollbackTo(String name) implements TransactionStatement {}

  record SetTransaction(List<Mode> modes) implements TransactionStatement {}

  record SetSessionCharacteristics(List<Mode> modes, boolean local)
      implements TransactionStatement {}

  record SetSnapshot(String identifier) implements TransactionStatement {}

  /** No names stand for ALL. */
  record SetConstraints(List<String> names, boolean deferred) implements TransactionStatement {}

  /**
   * A mode, as the setting that it assigns: {@code transaction_isolation} (such as {@code
   * repeatable read}), {@code transaction_read_only} or {@code transaction_deferrable} ({@code on}
   * or {@code off}). SET SESSION CHARACTERISTICS assigns the same with {@code default_} in front.
   */
  record Mode(String setting, String value) {}
}
