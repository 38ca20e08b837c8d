package dev.isodiff.lock;

import java.util.List;

/**
 * A lock that a statement cannot have yet.
 *
 * @param wanted its {@code sinceStep} is the step that waits
 * @param behind the locks in its way: granted ones, and requests that are ahead in the queue
 */
public record LockWait(SessionLock wanted, List<SessionLock> behind) {

  public LockWait {
    behind = List.copyOf(behind);
  }

  /** Whether both are waits for the same lock, whoever is in the way. */
  public boolean wantsSameAs(LockWait other) {
    return wanted.kind() == other.wanted.kind()
        && wanted.target().equals(other.wanted.target())
        && wanted.mode().equals(other.wanted.mode());
  }
}
