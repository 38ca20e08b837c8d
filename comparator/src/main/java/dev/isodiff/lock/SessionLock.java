package dev.isodiff.lock;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A lock that a session holds or has asked for.
 *
 * @param mode as the server's lock views spell it
 * @param granted false while it stands in the queue
 * @param sinceStep the step at which the session asked for it
 * @param facts what else is known of it, for the sentence that explains it
 */
public record SessionLock(
    String session,
    LockKind kind,
    LockTarget target,
    Optional<String> mode,
    boolean granted,
    OptionalInt sinceStep,
    Map<LockFact, String> facts) {

  public SessionLock {
    facts = Map.copyOf(facts);
  }

  /** A lock of which no more is known yet. */
  public static SessionLock of(
      String session, LockKind kind, LockTarget target, @Nullable String mode, boolean granted) {
    return new SessionLock(
        session, kind, target, Optional.ofNullable(mode), granted, OptionalInt.empty(), Map.of());
  }

  public SessionLock since(int step) {
    return new SessionLock(session, kind, target, mode, granted, OptionalInt.of(step), facts);
  }

  public SessionLock with(LockFact fact, String value) {
    Map<LockFact, String> more = new TreeMap<>(facts);
    more.put(fact, value);
    return new SessionLock(session, kind, target, mode, granted, sinceStep, more);
  }

  public Optional<String> fact(LockFact fact) {
    return Optional.ofNullable(facts.get(fact));
  }

  public boolean has(LockFact fact) {
    return facts.containsKey(fact);
  }
}
