package dev.isodiff.family.innodb;

import dev.isodiff.engine.SettledMoment;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.lock.DeadlockCycle;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockWait;
import dev.isodiff.lock.SessionLock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts a deadlock's cycle together. The request that closes it is gone by the time that things have
 * settled, so that one comes from InnoDB's report, and the other waits from the reading before.
 */
final class DeadlockReader {

  /** Finds the place of each lock, and names it as the reading before the deadlock would have. */
  interface Describer {
    Map<ServerLock, IndexTracker.Position> place(Collection<ServerLock> locks);

    /** With {@code ran}, its session's statement has got further since that reading. */
    SessionLock name(ServerLock lock, IndexTracker.@Nullable Position position, boolean ran);
  }

  private final LockPicture before;
  private final LockViews.Listing after;
  private final SettledMoment moment;
  private final Map<Long, String> sessions;
  private final LockViews.StatusSource status;
  private final Describer describer;

  DeadlockReader(
      LockPicture before,
      LockViews.Listing after,
      SettledMoment moment,
      Map<Long, String> sessions,
      LockViews.StatusSource status,
      Describer describer) {
    this.before = before;
    this.after = after;
    this.moment = moment;
    this.sessions = sessions;
    this.status = status;
    this.describer = describer;
  }

  /**
   * The deadlock that ended that session's statement.
   *
   * @param earlierReport the server's latest report at the reading before, which is not this one's
   */
  DeadlockCycle read(String victim, String earlierReport) {
    List<StatusReport.Party> parties =
        status
            .report()
            .filter(report -> !report.deadlock().equals(earlierReport))
            .map(StatusReport::parties)
            .orElse(List.of());
    boolean isOurs = parties.stream().allMatch(it -> sessions.containsKey(it.connection()));
    if (isOurs && parties.stream().anyMatch(it -> victim.equals(sessions.get(it.connection())))) {
      List<LockWait> cycle = reportedCycle(victim, parties);
      if (!cycle.isEmpty()) {
        return new DeadlockCycle(victim, cycle, DeadlockCycle.Source.REPORTED);
      }
    }
    // InnoDB reports only the deadlocks between its own locks.
    boolean wasReported =
        before.listing.waits().keySet().stream()
            .anyMatch(it -> it.kind() != LockKind.METADATA && it.kind() != LockKind.NAMED);
    return new DeadlockCycle(
        victim,
        seenWaits(victim),
        !isOurs && wasReported
            ? DeadlockCycle.Source.OVERWRITTEN
            : DeadlockCycle.Source.UNREPORTED);
  }

  /** The earlier waits that lead to the session whose statement was sent, or else to the victim. */
  private List<LockWait> seenWaits(String victim) {
    // The waits for a transaction that has just ended were over before the cycle formed.
    Set<String> releasers =
        moment.sessions().stream()
            .filter(it -> it.justSent() && it.justEnded() && !it.justDeadlocked())
            .filter(
                it ->
                    it.transaction() == TransactionState.IDLE
                        && before.locks.keySet().stream()
                            .anyMatch(
                                lock -> lock.session().equals(it.session()) && lock.isOnRecord()))
            .map(SettledMoment.Activity::session)
            .collect(Collectors.toSet());
    List<LockWait> left =
        before.waits().stream()
            .filter(
                wait -> !wait.behind().stream().allMatch(it -> releasers.contains(it.session())))
            .toList();
    List<LockWait> chain = new ArrayList<>();
    Set<String> reached = new HashSet<>(Set.of(victim));
    moment.sessions().stream()
        .filter(SettledMoment.Activity::justSent)
        .forEach(it -> reached.add(it.session()));
    for (int round = left.size(); round > 0; round--) {
      for (LockWait wait : left) {
        if (!chain.contains(wait)
            && (wait.wanted().session().equals(victim)
                || wait.behind().stream().anyMatch(it -> reached.contains(it.session())))) {
          chain.add(0, wait);
          reached.add(wait.wanted().session());
        }
      }
    }
    return chain;
  }

  private List<LockWait> reportedCycle(String victim, List<StatusReport.Party> parties) {
    List<ServerLock> wanted = new ArrayList<>();
    List<ServerLock> printed = new ArrayList<>();
    for (StatusReport.Party party : parties) {
      party.wanted().ifPresent(lock -> wanted.add(spelled(sessionOf(party), lock)));
      for (PrintedLock lock : party.others()) {
        List<StatusReport.Party> owners =
            parties.stream().filter(it -> it.transaction().equals(lock.transaction())).toList();
        if (owners.size() == 1) {
          printed.add(spelled(sessionOf(owners.get(0)), lock));
        }
      }
    }
    printed.addAll(wanted);
    printed.removeIf(lock -> wanted.stream().noneMatch(lock::isAtSamePlaceAs));
    Map<ServerLock, IndexTracker.Position> positions = new HashMap<>(before.positions);
    // A lock on a record that has since been removed has no place now.
    Stream<ServerLock> stillThere =
        before.listing.locks().stream()
            .filter(
                lock ->
                    wanted.stream().anyMatch(lock::isAtSamePlaceAs) || before.stillStands(lock));
    describer
        .place(Stream.concat(stillThere, printed.stream()).toList())
        .forEach(positions::putIfAbsent);
    Map<String, LockWait> waits = new LinkedHashMap<>();
    before.waits().forEach(wait -> waits.put(wait.wanted().session(), wait));
    List<String> closers =
        wanted.stream()
            .filter(it -> !before.listing.waits().containsKey(it))
            .map(ServerLock::session)
            .toList();
    Function<ServerLock, SessionLock> namer =
        lock -> describer.name(lock, positions.get(lock), closers.contains(lock.session()));
    for (int at = 0; at < wanted.size(); at++) {
      ServerLock request = wanted.get(at);
      ServerLock next = wanted.get((at + 1) % wanted.size());
      // The report tells more than MariaDB's views, which lack the mode of a lock in the way.
      if (closers.contains(request.session())
          || before.listing.locks().stream().anyMatch(it -> it.mode().isEmpty())) {
        waits.put(request.session(), waitOf(request, next, printed, positions, namer));
      }
    }
    Set<String> named = wanted.stream().map(ServerLock::session).collect(Collectors.toSet());
    List<String> cycle = cycleFrom(new ArrayList<>(List.of(victim)), waits, named);
    return edges(cycle, waits, closers);
  }

  private String sessionOf(StatusReport.Party party) {
    return Objects.requireNonNull(sessions.get(party.connection()));
  }

  /** Spells the key as the lock views did, if they showed a lock on that record. */
  private ServerLock spelled(String session, PrintedLock printed) {
    ServerLock lock = status.spelled(session, printed);
    return before.listing.locks().stream()
        .filter(seen -> seen.isOnRecord() && seen.isAtSamePlaceAs(lock))
        .findFirst()
        .map(
            seen ->
                ServerLock.onRecord(
                    session,
                    lock.index(),
                    lock.mode(),
                    seen.data(),
                    lock.granted(),
                    lock.page(),
                    lock.heapNumber()))
        .orElse(lock);
  }

  /**
   * A reported request with the locks in its way.
   *
   * @param next the request of the report's next transaction, whose session it waits for unless the
   *     report leaves some out
   */
  private LockWait waitOf(
      ServerLock request,
      ServerLock next,
      List<ServerLock> printed,
      Map<ServerLock, IndexTracker.Position> positions,
      Function<ServerLock, SessionLock> namer) {
    IndexTracker.Position position = positions.get(request);
    Map<List<String>, SessionLock> behind = new LinkedHashMap<>();
    for (ServerLock lock :
        Stream.concat(before.locks.keySet().stream(), printed.stream()).toList()) {
      boolean isThere =
          lock.isAtSamePlaceAs(request)
              || (position != null && position.equals(positions.get(lock)));
      boolean isKnown = before.locks.containsKey(lock);
      // A request that is in the queue already is not held up by a later one.
      boolean isLater = !lock.granted() && !isKnown && before.listing.waits().containsKey(request);
      if (isThere && !isLater && !lock.mode().isEmpty() && request.conflictsWith(lock)) {
        behind.putIfAbsent(
            List.of(lock.session(), lock.mode()), isKnown ? before.of(lock) : namer.apply(lock));
      }
    }
    if (behind.isEmpty()) {
      // An old report leaves out a lock that was taken on the way, which a survivor still has.
      after.locks().stream()
          .filter(lock -> lock.session().equals(next.session()) && lock.granted())
          .filter(lock -> lock.isAtSamePlaceAs(request) && request.conflictsWith(lock))
          .forEach(lock -> behind.put(List.of(lock.mode()), describer.name(lock, position, true)));
    }
    if (behind.isEmpty()) {
      ServerLock unknown = request.unknownBlocker(next.session(), true);
      behind.put(List.of(), describer.name(unknown, position, false));
    }
    return LockPicture.wait(namer.apply(request), behind.values().stream());
  }

  /** A way from the path's last session back to its first, through all that the report names. */
  private static List<String> cycleFrom(
      List<String> path, Map<String, LockWait> waits, Set<String> named) {
    LockWait wait = waits.get(path.get(path.size() - 1));
    List<String> blockers =
        wait == null ? List.of() : wait.behind().stream().map(SessionLock::session).toList();
    if (blockers.contains(path.get(0)) && path.containsAll(named)) {
      return path;
    }
    for (String blocker : blockers) {
      if (!path.contains(blocker)) {
        List<String> longer = Stream.concat(path.stream(), Stream.of(blocker)).toList();
        List<String> cycle = cycleFrom(longer, waits, named);
        if (!cycle.isEmpty()) {
          return cycle;
        }
      }
    }
    return List.of();
  }

  /** Each wait with only the next session's locks, turned so that the closing one comes last. */
  private static List<LockWait> edges(
      List<String> cycle, Map<String, LockWait> waits, List<String> closers) {
    List<LockWait> edges = new ArrayList<>();
    for (int at = 0; at < cycle.size(); at++) {
      LockWait wait = Objects.requireNonNull(waits.get(cycle.get(at)));
      String next = cycle.get((at + 1) % cycle.size());
      edges.add(
          new LockWait(
              wait.wanted(),
              wait.behind().stream().filter(lock -> lock.session().equals(next)).toList()));
    }
    if (!closers.isEmpty()) {
      Collections.rotate(edges, edges.size() - 1 - cycle.indexOf(closers.get(closers.size() - 1)));
    }
    return edges;
  }
}
