package dev.isodiff.reference.transaction;

/** What BEGIN and SET TRANSACTION can choose. */
public record TransactionCharacteristics(
    IsolationLevel isolation, boolean readOnly, boolean deferrable) {
  public TransactionCharacteristics withIsolation(IsolationLevel level) {
    return new TransactionCharacteristics(level, readOnly, deferrable);
  }

  public TransactionCharacteristics withReadOnly(boolean value) {
    return new TransactionCharacteristics(isolation, value, deferrable);
  }

  public TransactionCharacteristics withDeferrable(boolean value) {
    return new TransactionCharacteristics(isolation, readOnly, value);
  }
}
