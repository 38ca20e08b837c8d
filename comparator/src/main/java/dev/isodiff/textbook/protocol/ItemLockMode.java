package dev.isodiff.textbook.protocol;

/** The modes of a lock, weakest first. RS, RX and SRX announce locks on a table's rows. */
public enum ItemLockMode {
  RS,
  RX,
  S,
  SRX,
  X;

  boolean isCompatibleWith(ItemLockMode other) {
    return switch (this) {
      case RS -> other != X;
      case RX -> other == RS || other == RX;
      case S -> other == RS || other == S;
      case SRX -> other == RS;
      case X -> false;
    };
  }

  /** The weakest mode that allows all that the two allow. */
  ItemLockMode plus(ItemLockMode other) {
    if ((this == S && other == RX) || (this == RX && other == S)) {
      return SRX;
    }
    return compareTo(other) >= 0 ? this : other;
  }

  boolean covers(ItemLockMode other) {
    return plus(other) == this;
  }

  boolean isIntention() {
    return this != S && this != X;
  }
}
