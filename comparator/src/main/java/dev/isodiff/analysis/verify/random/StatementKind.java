package dev.isodiff.analysis.verify.random;

/** A kind of statement that a {@link WorkloadProfile} can favour. */
enum StatementKind {
  READ,
  COMPLEX_READ,
  UPDATE,
  INSERT,
  DELETE,
  COMPLEX_CHANGE,
  UPSERT,
  ROW_LOCK,
  TABLE_LOCK,
  ADVISORY_LOCK,
  SAVEPOINT,
  DEFINITION,
  /** Sequences, settings, functions, prepared statements and variables. */
  MISC
}
