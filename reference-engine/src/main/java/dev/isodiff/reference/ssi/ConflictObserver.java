package dev.isodiff.reference.ssi;

import dev.isodiff.reference.mvcc.RowVersion;
import org.jspecify.annotations.Nullable;

/** Hears what SSI notices. An edge may be reported more than once. */
public interface ConflictObserver {
  void begun(int pid, SerializableTransaction transaction);

  /** The reader has met a version, and does not see what the writer did to it. */
  void conflictOut(
      SerializableTransaction reader, SerializableTransaction writer, RowVersion version);

  /** The writer is about to change something that a SIREAD lock of the reader covers. */
  void conflictIn(
      SerializableTransaction reader, SerializableTransaction writer, PredicateLockTarget target);

  /** Two edges in a row doom the victim. An end is null where SSI has not looked at who it is. */
  void dangerousStructure(
      @Nullable SerializableTransaction first,
      SerializableTransaction pivot,
      @Nullable SerializableTransaction last,
      SerializableTransaction victim);
}
