package dev.isodiff.analysis.cause;

import java.util.List;
import java.util.Optional;

/**
 * A mechanism as one run showed it.
 *
 * @param sessions the one that it befell, and then the others that have a part
 * @param step where it shows: the wait, the failure, or the read that was out of date
 * @param table the one that it is about, if that is one
 */
public record Cause(Mechanism mechanism, List<String> sessions, int step, Optional<String> table) {
  public Cause {
    sessions = List.copyOf(sessions);
  }
}
