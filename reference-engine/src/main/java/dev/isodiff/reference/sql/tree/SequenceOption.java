package dev.isodiff.reference.sql.tree;

import org.jspecify.annotations.Nullable;

/** An option of a sequence. A null stands for NO MINVALUE, a bare RESTART and the like. */
public sealed interface SequenceOption {
  record As(TypeName type) implements SequenceOption {}

  record Increment(long value) implements SequenceOption {}

  record Minimum(@Nullable Long value) implements SequenceOption {}

  record Maximum(@Nullable Long value) implements SequenceOption {}

  record Start(long value) implements SequenceOption {}

  record Restart(@Nullable Long value) implements SequenceOption {}

  record Cache(long value) implements SequenceOption {}

  record Cycle(boolean enabled) implements SequenceOption {}

  record OwnedBy(String table, String column) implements SequenceOption {}

  /** SEQUENCE NAME, of an identity column. */
  record Name(String name) implements SequenceOption {}

  record OwnedByNone() implements SequenceOption {}
}
