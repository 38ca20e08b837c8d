package dev.isodiff.report.locks;

import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.LockWait;
import dev.isodiff.lock.SessionLock;
import dev.isodiff.report.Text;
import dev.isodiff.run.Trace;
import java.util.List;
import java.util.stream.Collectors;

/** Words the waits for a metadata lock, a named lock, or a table's counter. */
record ObjectLockWording(Trace.Ran trace) {

  String sentence(LockWait wait) {
    SessionLock wanted = wait.wanted();
    List<SessionLock> behind = WaitWording.firstOfEach(wait);
    String needs =
        wanted.session() + "'s " + StatementName.of(trace, wanted) + " needs " + name(wanted);
    if (wanted.kind() == LockKind.METADATA) {
      if (behind.stream().allMatch(lock -> lock.granted() && lock.mode().isEmpty())) {
        String holders = Text.list(behind.stream().map(SessionLock::session).toList());
        return needs + ", which " + holders + " may hold; the server does not say who does.";
      }
      return needs
          + behind.stream()
              .map(this::metadataHolder)
              .collect(Collectors.joining(", and ", ", but ", "."));
    }
    return needs
        + behind.stream()
            .map(
                lock ->
                    lock.session()
                        + (lock.granted() ? " took" : ", ahead in the queue, asked for")
                        + WaitWording.atStep(lock)
                        + (lock.kind() == LockKind.AUTO_INC && lock.granted()
                            ? " and keeps until that statement ends"
                            : ""))
            .collect(Collectors.joining(", and which ", ", which ", "."));
  }

  /** {@code an exclusive metadata lock on part}, {@code the named lock 'job'}. */
  static String name(SessionLock lock) {
    LockTarget target = lock.target();
    if (lock.kind() == LockKind.NAMED) {
      return target
          .key()
          .map(key -> "the named lock '" + IndexLockWording.abridged(key) + "'")
          .orElse("a named lock");
    }
    if (lock.kind() == LockKind.AUTO_INC) {
      return "the AUTO-INC lock on the counter of " + target.table().orElse("a table");
    }
    String object =
        lock.fact(LockFact.OBJECT_TYPE)
            .map(
                type ->
                    target
                        .key()
                        .map(key -> "the " + type + " " + key)
                        .orElse(
                            type.equals("global") ? "the whole server" : "the server's " + type))
            .or(target::table)
            .orElse("a table");
    return strength(lock, "metadata lock") + " on " + object;
  }

  /** The modes of {@code metadata_locks}, by what they are for. */
  private static String strength(SessionLock lock, String noun) {
    return switch (lock.mode().orElse("")) {
      case "EXCLUSIVE" -> "an exclusive " + noun;
      case "SHARED_READ" -> "a reader's " + noun;
      case "SHARED_WRITE", "SHARED_WRITE_LOW_PRIO" -> "a writer's " + noun;
      case "SHARED_UPGRADABLE" -> "an upgradable " + noun;
      case "SHARED_READ_ONLY", "SHARED_NO_WRITE" -> "a no-writes " + noun;
      case "SHARED_NO_READ_WRITE" -> "a no-reads-or-writes " + noun;
      case "INTENTION_EXCLUSIVE" -> "an intention " + noun;
      case "" -> "a " + noun;
      default -> "a shared " + noun;
    };
  }

  private String metadataHolder(SessionLock lock) {
    String statement = StatementName.of(trace, lock);
    if (!lock.granted()) {
      return "%s's %s asked for %s%s and is ahead in the queue"
          .formatted(lock.session(), statement, strength(lock, "lock"), WaitWording.atStep(lock));
    }
    if (lock.mode().isEmpty()) {
      return lock.session() + " is in the way";
    }
    String until =
        statement.startsWith("LOCK") || statement.equals("FLUSH")
            ? " until UNLOCK TABLES"
            : lock.mode().orElseThrow().matches("SHARED_(READ|WRITE)")
                    && !statement.equals("HANDLER")
                ? " until its transaction ends"
                : " for now";
    return "%s took %s with its %s%s and keeps it%s"
        .formatted(
            lock.session(), strength(lock, "lock"), statement, WaitWording.atStep(lock), until);
  }
}
