package dev.isodiff.benchmark;

import java.util.Locale;

/** What can be measured, in the order of the table. */
public enum BenchmarkCase {
  SPEC_REFERENCE,
  SPEC_POSTGRES,
  EXPLORE_REFERENCE,
  EXPLORE_POSTGRES,
  EXPLORE_CHECKOUT,
  STRESS_POSTGRES,
  START_UP,
  CATALOGUE,
  LOCKS,
  SPEC_SCALING,
  EXPLORE_SCALING,
  INDEX_SCALING;

  public boolean needsIsolationtester() {
    return this == SPEC_REFERENCE
        || this == SPEC_POSTGRES
        || this == EXPLORE_REFERENCE
        || this == EXPLORE_POSTGRES;
  }

  public boolean needsSpec() {
    return needsIsolationtester() || this == SPEC_SCALING || this == EXPLORE_SCALING;
  }

  /** Its name on the command line and in the table. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
