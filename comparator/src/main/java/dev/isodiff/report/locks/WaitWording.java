package dev.isodiff.report.locks;

import dev.isodiff.lock.LockWait;
import dev.isodiff.lock.SessionLock;
import dev.isodiff.run.Trace;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The one sentence that says what a statement waits for, and who is in its way. */
public final class WaitWording {

  private WaitWording() {}

  /** It starts with the waiter, and is plain text. */
  public static String sentence(Trace.Ran trace, LockWait wait) {
    return switch (wait.wanted().kind()) {
      case RECORD, GAP, NEXT_KEY, INSERT_INTENTION -> new IndexLockWording(trace).sentence(wait);
      case METADATA, NAMED, AUTO_INC -> new ObjectLockWording(trace).sentence(wait);
      case ROW, UNIQUE_KEY, FOREIGN_KEY, TABLE, ADVISORY, SAFE_SNAPSHOT, TRANSACTION, OTHER ->
          RowLockWording.sentence(trace, wait);
    };
  }

  /** Of each session in the way, the lock that comes first. */
  static List<SessionLock> firstOfEach(LockWait wait) {
    Set<String> seen = new HashSet<>();
    return wait.behind().stream().filter(lock -> seen.add(lock.session())).toList();
  }

  /** {@code " at step 4"}, or nothing where the step is not known. */
  static String atStep(SessionLock lock) {
    return lock.sinceStep().isPresent() ? " at step " + lock.sinceStep().getAsInt() : "";
  }
}
