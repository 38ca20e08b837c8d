package dev.isodiff.reference.system;

import java.util.HashMap;
import java.util.Map;

/**
 * The values that sequences last gave to one session, for {@code currval} and {@code lastval}. No
 * rollback undoes them.
 */
public final class SequenceCache {
  final Map<Integer, Long> values = new HashMap<>();

  /** Values that the session has taken ahead of its need. */
  record Cached(long next, long count) {}

  final Map<Integer, Cached> cached = new HashMap<>();

  /** The oid of the sequence that {@code nextval} was last called on, or 0. */
  int latest;

  public SequenceCache copy() {
    SequenceCache copy = new SequenceCache();
    copy.values.putAll(values);
    copy.cached.putAll(cached);
    copy.latest = latest;
    return copy;
  }
}
