package dev.isodiff.run;

import dev.isodiff.engine.Wait;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Questions about who waits for whom. */
public final class WaitGraph {
  private WaitGraph() {}

  /** Whether the server will leave these waits alone: each is checked, and they form no cycle. */
  public static boolean isSettled(List<Wait> waits) {
    for (Wait wait : waits) {
      if (!wait.deadlockChecked()) {
        return false;
      }
    }
    return waits.size() < 2 || !hasCycle(waits);
  }

  /**
   * Repeatedly removes the waiters that wait for no other waiter. Any that remain include a cycle.
   */
  private static boolean hasCycle(List<Wait> waits) {
    List<Wait> left = new ArrayList<>(waits);
    while (true) {
      List<String> waiting = left.stream().map(Wait::session).toList();
      if (!left.removeIf(wait -> wait.liveBlockers().stream().noneMatch(waiting::contains))) {
        return !left.isEmpty();
      }
    }
  }

  /** Whether one session stopped holding up two or more others between the two readings. */
  public static boolean freedSeveral(List<Wait> before, List<Wait> after) {
    if (before.size() < 2) {
      return false;
    }
    Set<String> releasers = new HashSet<>();
    for (Wait wait : before) {
      for (String blocker : wait.blockedBy()) {
        if (!holdsUp(after, blocker, wait.session()) && !releasers.add(blocker)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean holdsUp(List<Wait> waits, String blocker, String waiter) {
    return waits.stream()
        .anyMatch(wait -> wait.session().equals(waiter) && wait.blockedBy().contains(blocker));
  }
}
