package dev.isodiff.reference.system;

import java.util.HashMap;
import java.util.Map;

/** The values that sequences last gave to one session. No rollback undoes them. */
public final class SequenceMemory {
  final Map<Integer, Long> values = new HashMap<>();

  /** The oid of the sequence that {@code nextval} was last called on, or 0. */
  int latest;

  public SequenceMemory copy() {
    SequenceMemory copy = new SequenceMemory();
    copy.values.putAll(values);
    copy.latest = latest;
    return copy;
  }
}
