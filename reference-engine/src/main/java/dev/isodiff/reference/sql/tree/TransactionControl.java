package dev.isodiff.reference.sql.tree;

import java.util.List;

/** A statement that opens, ends or shapes a transaction. */
public sealed interface TransactionControl extends Statement {
  /** BEGIN or START TRANSACTION. */
  record Begin(List<Mode> modes) implements TransactionControl {}

  record Commit(boolean chain) implements TransactionControl {}

  record Rollback(boolean chain) implements TransactionControl {}

  record Savepoint(String name) implements TransactionControl {}

  record Release(String name) implements TransactionControl {}

  record RollbackTo(String name) implements TransactionControl {}

  record SetTransaction(List<Mode> modes) implements TransactionControl {}

  record SetSessionCharacteristics(List<Mode> modes, boolean local) implements TransactionControl {}

  record SetSnapshot(String identifier) implements TransactionControl {}

  /** No names stand for ALL. */
  record SetConstraints(List<String> names, boolean deferred) implements TransactionControl {}

  /**
   * A mode, as the setting that it assigns: {@code transaction_isolation} (such as {@code
   * repeatable read}), {@code transaction_read_only} or {@code transaction_deferrable} ({@code on}
   * or {@code off}). SET SESSION CHARACTERISTICS assigns the same with {@code default_} in front.
   */
  record Mode(String setting, String value) {}
}
