package dev.isodiff.analysis.explore.search;

import dev.isodiff.engine.access.Accesses;
import dev.isodiff.engine.access.Participant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One step, from when it was issued until things had settled.
 *
 * @param moves first the session that got the step, then each waiter that may have moved
 * @param raced whether it freed several waiters at once
 * @param accesses null unless it was observed
 */
public record Turn(List<Move> moves, boolean raced, @Nullable Accesses accesses) {

  /**
   * What one session's statement came to.
   *
   * @param result all that the session learnt from it, as text; empty while it waits
   * @param last whether the session has no further step to interleave
   */
  public record Move(
      int session, Participant participant, String result, boolean last, Set<Caution> cautions) {}

  /** Something that a statement may do, and that no probe shows. */
  public enum Caution {
    /** It may leave something in its session that its result does not show. */
    HIDDEN_STATE,
    /** It may take, test or free a lock by name. */
    NAMED_LOCK,
    READS_CLOCK,
    /** A later step of the session may use a value that it read. */
    KEEPS_RESULT
  }
}
