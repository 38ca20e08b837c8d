package dev.isodiff.reference.transaction;

/** What BEGIN and SET TRANSACTION can choose. */
public record Characteristics(Isolation isolation, boolean readOnly, boolean deferrable) {
  public Characteristics withIsolation(Isolation level) {
    return new Characteristics(level, readOnly, deferrable);
  }

  public Characteristics withReadOnly(boolean value) {
    return new Characteristics(isolation, value, deferrable);
  }

  public Characteristics withDeferrable(boolean value) {
    return new Characteristics(isolation, readOnly, value);
  }
}
