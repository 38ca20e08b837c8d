package dev.isodiff.lock;

import java.util.List;

/**
 * The waits that formed a deadlock.
 *
 * @param victim the session whose statement failed
 * @param edges in the order of the cycle: each is behind the session of the next, and the last,
 *     which closed the cycle, is behind that of the first. If the cycle is not {@link #isClosed},
 *     only the waits that were seen.
 */
public record DeadlockCycle(String victim, List<LockWait> edges, Source source) {

  /** Where the closing edge is known from. */
  public enum Source {
    /** The engine's own report of the deadlock. */
    REPORTED,
    /** There is no report, or none that the account may read. */
    UNREPORTED,
    /** The server keeps one report, and another deadlock had replaced it. */
    OVERWRITTEN
  }

  public DeadlockCycle {
    edges = List.copyOf(edges);
  }

  /** Whether the edges lead back to where they start. */
  public boolean isClosed() {
    return edges.size() > 1
        && edges.get(edges.size() - 1).behind().stream()
            .anyMatch(lock -> lock.session().equals(edges.get(0).wanted().session()));
  }
}
