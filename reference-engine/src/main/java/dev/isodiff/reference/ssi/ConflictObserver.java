package dev.isodiff.reference.ssi;

import dev.isodiff.reference.mvcc.RowVersion;
import org.jspecify.annotations.Nullable;

/** Is told of rw-conflicts and dangerous structures. A conflict may be reported more than once. */
public interface ConflictObserver {
  void begun(int pid, SerializableTransaction transaction);

  /** The reader has met a version, and does not see what the writer did to it. */
  void conflictOut(
      SerializableTransaction reader, SerializableTransaction writer, RowVersion version);

  /** The writer is about to change something that a SIREAD lock of the reader covers. */
  void conflictIn(
      SerializableTransaction reader, SerializableTransaction writer, PredicateLockTarget target);

  /**
   * {@code first -> pivot -> last} dooms the victim. {@code first} or {@code last} is null where
   * SSI knows that there is one, but has not looked up which.
   */
  void dangerousStructure(
      @Nullable SerializableTransaction first,
      SerializableTransaction pivot,
      @Nullable SerializableTransaction last,
      SerializableTransaction victim);
}
