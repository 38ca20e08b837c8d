package dev.isodiff.reference;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What orders the committed transactions of an observed database.
 *
 * @param transactions those that read or wrote rows, in the order of their commits
 * @param blindSpots what may order them besides
 */
public record Dependencies(List<Node> transactions, List<Edge> edges, List<BlindSpot> blindSpots) {
  /** A transaction with the numbers of its steps. */
  public record Node(VirtualXid vxid, List<Integer> steps) {}

  /** What the two transactions did. */
  public enum Kind {
    WRITE_WRITE,
    WRITE_READ,
    READ_WRITE
  }

  /** Why the change matters. */
  public enum Basis {
    /** It made or replaced the very version that the other read or wrote. */
    ITEM,
    /** The row came to meet the reader's condition. */
    ENTERED,
    /** The row ceased to meet it. */
    LEFT
  }

  /** One transaction has to come before another. */
  public record Edge(
      VirtualXid from,
      int fromStep,
      VirtualXid to,
      int toStep,
      Kind kind,
      Basis basis,
      RowChange change) {}

  /** The later of two writes, or the write that a read saw or missed. */
  public record RowChange(
      String table,
      Optional<List<@Nullable String>> before,
      Optional<List<@Nullable String>> after) {}

  /** Something that the edges do not cover, with the first step that involves it. */
  public record BlindSpot(Cause cause, int step) {}

  /** The kinds of blind spot. */
  public enum Cause {
    DEFINITION,
    SEQUENCE,
    ADVISORY_LOCK,
    /** A row was passed over, or a statement failed, because of a lock or a concurrent change. */
    CONTENTION,
    /** The search of an exclusion constraint's index is not recorded as a read. */
    EXCLUSION,
    /** There are too many reads and writes, and so no edges at all. */
    SIZE
  }
}
