package dev.isodiff.analysis.generated;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * What has been learnt of a script's whole-second times. A twin that follows within the same second
 * gives them again, so it cannot tell a constant from {@code now() + interval '1 hour'}. One that
 * has waited for a later second can, and this keeps its answers so that the wait is seldom needed.
 */
final class KnownTimes {
  private final Set<Long> constants = ConcurrentHashMap.newKeySet();
  private final List<Draw.Lead> leads = new CopyOnWriteArrayList<>(List.of(Draw.Lead.NONE));

  /** Scripts that make more kinds of time than this wait for the others each time. */
  private static final int MOST_LEADS = 100;

  boolean isConstant(long millis) {
    return constants.contains(millis);
  }

  /** Whether the script is known to make times that lie so far ahead of the clock. */
  boolean isFromClock(Draw.Lead lead) {
    return leads.stream().anyMatch(lead::overlaps);
  }

  void addConstant(long millis) {
    constants.add(millis);
  }

  void addLead(Draw.Lead lead) {
    if (leads.size() < MOST_LEADS && !isFromClock(lead)) {
      leads.add(lead);
    }
  }
}
