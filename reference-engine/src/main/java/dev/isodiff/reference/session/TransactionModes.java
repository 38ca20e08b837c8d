package dev.isodiff.reference.session;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.settings.ValueSyntax;
import dev.isodiff.reference.transaction.IsolationLevel;
import dev.isodiff.reference.transaction.Transaction;
import dev.isodiff.reference.transaction.TransactionCharacteristics;
import org.jspecify.annotations.Nullable;

/** The three parameters that belong to a transaction, and the rules on when they may change. */
final class TransactionModes {
  private static final String ISOLATION = "transaction_isolation";
  private static final String READ_ONLY = "transaction_read_only";
  private static final String DEFERRABLE = "transaction_deferrable";

  private TransactionModes() {}

  static boolean includes(String name) {
    return name.equals(ISOLATION) || name.equals(READ_ONLY) || name.equals(DEFERRABLE);
  }

  static String show(String name, TransactionCharacteristics chosen) {
    if (name.equals(ISOLATION)) {
      return chosen.isolation().words();
    }
    return (name.equals(READ_ONLY) ? chosen.readOnly() : chosen.deferrable()) ? "on" : "off";
  }

  static void set(String name, @Nullable String value, Transaction transaction) {
    if (value == null) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error("parameter \"" + name + "\" cannot be reset");
    }
    TransactionCharacteristics chosen = transaction.characteristics();
    boolean queried = transaction.snapshots().firstSnapshotSet();
    boolean nested = transaction.inSubtransaction();
    if (name.equals(ISOLATION)) {
      IsolationLevel level = ValueSyntax.isolation(name, value);
      boolean changes = level != chosen.isolation();
      forbid(changes && queried, "SET TRANSACTION ISOLATION LEVEL must be called before any query");
      forbid(
          changes && nested,
          "SET TRANSACTION ISOLATION LEVEL must not be called in a subtransaction");
      transaction.setCharacteristics(chosen.withIsolation(level));
    } else if (name.equals(READ_ONLY)) {
      boolean readOnly = ValueSyntax.isOn(name, value);
      boolean loosens = chosen.readOnly() && !readOnly;
      forbid(
          loosens && nested,
          "cannot set transaction read-write mode inside a read-only transaction");
      forbid(loosens && queried, "transaction read-write mode must be set before any query");
      transaction.setCharacteristics(chosen.withReadOnly(readOnly));
    } else {
      boolean deferrable = ValueSyntax.isOn(name, value);
      forbid(nested, "SET TRANSACTION [NOT] DEFERRABLE cannot be called within a subtransaction");
      forbid(queried, "SET TRANSACTION [NOT] DEFERRABLE must be called before any query");
      transaction.setCharacteristics(chosen.withDeferrable(deferrable));
    }
  }

  private static void forbid(boolean happens, String message) {
    if (happens) {
      throw SqlState.ACTIVE_SQL_TRANSACTION.error(message);
    }
  }
}
