package dev.isodiff.analysis.explore.search;

import dev.isodiff.engine.access.Participant;
import dev.isodiff.engine.access.SessionAccess;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a turn did, in a form that can be applied to any state in which its inputs are the same.
 * Tables are numbered by {@link EffectReader}.
 *
 * @param ssiState null if the engine does not show it
 */
record TurnEffect(List<Part> parts, Reach reach, boolean raced, @Nullable Digest ssiState) {

  /**
   * The parts of the state that a turn can depend on.
   *
   * @param sessions one bit for each that moved
   * @param contended whether a statement waited in it, or may have been woken
   */
  record Reach(int issuer, long sessions, BitSet tables, BitSet written, boolean contended) {}

  /**
   * One session's share.
   *
   * @param result null if it holds a generated value, and so differs from run to run
   * @param changes all that it did to the tables in {@code written}; null if that is not known
   * @param usesClock whether it may have stored or returned a reading of the clock
   */
  record Part(
      int session,
      Participant participant,
      boolean last,
      @Nullable Digest result,
      @Nullable Digest changes,
      BitSet tables,
      BitSet written,
      SessionAccess.Snapshot snapshot,
      boolean underSsi,
      int transactionIds,
      boolean usesClock) {

    boolean waits() {
      return participant.status() == Participant.Status.WAITING;
    }

    boolean isIdle() {
      return participant.status() == Participant.Status.IDLE;
    }
  }

  boolean waits() {
    return parts.get(0).waits();
  }
}
