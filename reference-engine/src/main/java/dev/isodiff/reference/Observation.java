package dev.isodiff.reference;

import java.util.List;
import java.util.Set;

/**
 * A record of what a database does, as data. For each step: label the request, send it, and when
 * things have settled take the events and read the state.
 */
public interface Observation {
  /**
   * How many versions of one table to describe.
   *
   * @param stored in an {@link EngineState}
   * @param checked in an {@link EngineEvent.TableRead}
   * @param omitted the tables, in lower case, that an {@link EngineState} leaves out
   */
  record VersionLimits(int stored, int checked, Set<String> omitted) {
    public VersionLimits(int stored, int checked) {
      this(stored, checked, Set.of());
    }
  }

  /** Names the next request that is sent, and its session. */
  void labelNextRequest(int step, String session);

  /** Runs serializable transactions as repeatable read, to show what SSI's aborts prevent. */
  void switchOffSsi();

  /** What has happened since the last call, in order. */
  List<EngineEvent> takeEvents();

  /** The state now, with what is new or gone since the last call. */
  EngineState state();

  /** What orders the transactions that have committed so far. */
  Dependencies dependencies();
}
