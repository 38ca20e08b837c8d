package dev.isodiff.family.innodb;

import dev.isodiff.engine.SettledMoment;
import dev.isodiff.lock.IndexLine;
import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the step that asked for each lock, which the server does not record.
 *
 * <p>A new lock belongs to the step that its session is on, with two exceptions. An implicit lock,
 * which a writer holds on the records that it changed, shows only when another session runs into
 * it. And a gap lock passes to another record when one is inserted into the gap or removed at its
 * end. Both keep the step that they stem from.
 */
final class LockHistory {

  /** The step that asked for a lock, and why it did. */
  record Origin(OptionalInt step, Map<LockFact, String> facts) {

    static final Origin UNKNOWN = new Origin(OptionalInt.empty(), Map.of());

    Origin with(LockFact fact, String value) {
      Map<LockFact, String> more = new HashMap<>(facts);
      more.put(fact, value);
      return new Origin(step, more);
    }
  }

  /** A record moves between pages, and a request is granted, without becoming another lock. */
  private record Identity(LockViews.Group group, String data, String objectType, int version) {}

  private record Dated(ServerLock lock, IndexTracker.@Nullable Position position, Origin origin) {}

  private final SessionHistory sessions;
  private final LockCauses causes;
  private final boolean showsHeldLocks;
  private Map<Identity, Dated> known = new LinkedHashMap<>();

  /**
   * For a group with too many locks to list: how many there were, and the steps that added some.
   */
  private Map<LockViews.Group, Integer> counts = Map.of();

  private final Map<LockViews.Group, Set<Integer>> growth = new HashMap<>();
  private boolean missedSome;

  LockHistory(SessionHistory sessions, LockCauses causes, boolean showsHeldLocks) {
    this.showsHeldLocks = showsHeldLocks;
    this.sessions = sessions;
    this.causes = causes;
  }

  /**
   * Dates all locks of a listing, and remembers them in place of those before.
   *
   * @param ran the sessions whose statements have got further since the reading before
   */
  Map<ServerLock, Origin> advance(
      LockViews.Listing listing,
      Map<ServerLock, IndexTracker.Position> positions,
      SettledMoment moment,
      Set<String> ran) {
    count(listing, moment);
    Map<Identity, Dated> now = new LinkedHashMap<>();
    Map<ServerLock, Origin> origins = new HashMap<>();
    for (ServerLock lock : listing.locks()) {
      Origin origin =
          originOf(
              lock, positions.get(lock), moment.of(lock.session()), ran.contains(lock.session()));
      origins.put(lock, origin);
      if (!lock.mode().isEmpty()) {
        now.put(identity(lock, positions.get(lock)), new Dated(lock, positions.get(lock), origin));
      }
    }
    known = now;
    missedSome = !listing.tooMany().isEmpty();
    return origins;
  }

  private void count(LockViews.Listing listing, SettledMoment moment) {
    Map<LockViews.Group, Integer> now = new HashMap<>(listing.tooMany());
    if (now.isEmpty()) {
      listing.locks().forEach(lock -> now.merge(LockViews.Group.of(lock), 1, Integer::sum));
    }
    growth.keySet().retainAll(now.keySet());
    now.forEach(
        (group, count) -> {
          if (count > counts.getOrDefault(group, 0)) {
            growth
                .computeIfAbsent(group, unused -> new HashSet<>())
                .add(moment.of(group.session()).step());
          }
        });
    counts = now;
  }

  /** The steps that added locks to that group. */
  Set<Integer> stepsOf(LockViews.Group group) {
    return growth.getOrDefault(group, Set.of());
  }

  /** A deleted record and the one that replaces it can be spelled alike. */
  private static Identity identity(ServerLock lock, IndexTracker.@Nullable Position position) {
    boolean isSpelledInPart =
        position != null
            && position.index().shape.valuesOf(lock.data()).size()
                < position.index().shape.fields().size();
    return new Identity(
        LockViews.Group.of(lock),
        lock.data(),
        lock.objectType(),
        isSpelledInPart ? lock.heapNumber() : 0);
  }

  /** Dates one lock by the readings so far, and remembers nothing. */
  Origin originOf(
      ServerLock lock,
      IndexTracker.@Nullable Position position,
      SettledMoment.Activity activity,
      boolean ran) {
    Dated before = known.get(identity(lock, position));
    if (before != null
        && (lock.granted() || !before.lock().granted())
        && !isAskedAgain(lock, activity)) {
      return before.origin();
    }
    if (lock.granted() && (lock.mode().isEmpty() || !showsHeldLocks)) {
      OptionalInt step =
          lock.isOnRecord() ? sessions.onlyLockingStep(lock.session()) : OptionalInt.empty();
      return step.isEmpty() || lock.mode().isEmpty()
          ? new Origin(step, Map.of())
          : originAt(step.getAsInt(), lock, position);
    }
    if (lock.granted() && lock.isOnRecord()) {
      Optional<Origin> earlier = earlierOrigin(lock, position, activity, ran);
      if (earlier.isPresent()) {
        return earlier.get();
      }
    }
    return originAt(activity.step(), lock, position);
  }

  private Origin originAt(int step, ServerLock lock, IndexTracker.@Nullable Position position) {
    return new Origin(
        OptionalInt.of(step),
        lock.isOnRecord() ? causes.of(lock, position, sessions.at(step)) : Map.of());
  }

  private static boolean isAskedAgain(ServerLock lock, SettledMoment.Activity activity) {
    return !lock.granted() && activity.justSent();
  }

  /** The origin of a granted record lock that is new in the listing, if it is older than that. */
  private Optional<Origin> earlierOrigin(
      ServerLock lock,
      IndexTracker.@Nullable Position position,
      SettledMoment.Activity activity,
      boolean ran) {
    boolean mayBeImplicit = lock.mode().equals("X,REC_NOT_GAP");
    KnownKeys.Writer writer = position == null ? null : position.entry().writer;
    if (mayBeImplicit
        && position != null
        && writer != null
        && writer.session().equals(lock.session())
        && (writer.step() < activity.step() || !ran)) {
      return Optional.of(implicit(position.entry(), writer));
    }
    Optional<Origin> inherited =
        lock.kind() == LockKind.GAP && position != null
            ? inherited(lock, position, ran)
            : Optional.empty();
    if (inherited.isPresent()) {
      return inherited;
    }
    Set<Integer> steps = stepsOf(LockViews.Group.of(lock));
    if (missedSome && !steps.equals(Set.of(activity.step()))) {
      int step = steps.stream().findFirst().orElse(0);
      return Optional.of(steps.size() == 1 ? originAt(step, lock, position) : Origin.UNKNOWN);
    }
    if (ran) {
      return Optional.empty();
    }
    if (mayBeImplicit) {
      return Optional.of(new Origin(writeOf(lock, position), Map.of(LockFact.IMPLICIT, "wrote")));
    }
    return Optional.of(
        missedSome || lock.kind() != LockKind.GAP
            ? new Origin(onlyStepOn(lock), Map.of())
            : new Origin(onlyStepOn(lock), Map.of(LockFact.INHERITED, "")));
  }

  static Origin implicit(KnownKeys.Entry entry, KnownKeys.Writer writer) {
    String change = entry.state == IndexLine.State.INSERTED ? "inserted" : "deleted";
    return new Origin(OptionalInt.of(writer.step()), Map.of(LockFact.IMPLICIT, change));
  }

  /** The session's earlier lock on the gap that this one's was split from, or has swallowed. */
  private Optional<Origin> inherited(ServerLock lock, IndexTracker.Position position, boolean ran) {
    KnownKeys index = position.index();
    List<KnownKeys.Entry> line = new ArrayList<>(index.entries());
    line.add(index.end);
    List<KnownKeys.Entry> later = line.subList(line.indexOf(position.entry()) + 1, line.size());
    KnownKeys.Entry splitFrom =
        position.entry().isNew
            ? later.stream().filter(it -> !it.isNew).findFirst().orElse(null)
            : null;
    for (Dated old : known.values()) {
      IndexTracker.Position place = old.position();
      if (place == null
          || !old.lock().session().equals(lock.session())
          || !old.lock().index().equals(lock.index())
          || old.lock().isShared() != lock.isShared()
          || old.lock().kind() == LockKind.INSERT_INTENTION) {
        continue;
      }
      if (place.entry() == splitFrom && old.lock().coversGap()) {
        return Optional.of(old.origin());
      }
      if (!line.contains(place.entry())
          && (index.isComplete() || !ran)
          && index.reaches(position.entry(), place.entry().values)) {
        return Optional.of(old.origin().with(LockFact.INHERITED, ""));
      }
    }
    return Optional.empty();
  }

  /** The step that took all of the session's earlier locks in that index, if just one did. */
  private OptionalInt onlyStepOn(ServerLock lock) {
    List<OptionalInt> steps =
        known.values().stream()
            .filter(it -> it.lock().session().equals(lock.session()))
            .filter(it -> it.lock().index().equals(lock.index()))
            .map(it -> it.origin().step())
            .distinct()
            .toList();
    return steps.size() == 1 ? steps.get(0) : OptionalInt.empty();
  }

  /** The one statement that can have written a record, where no query saw the change. */
  private OptionalInt writeOf(ServerLock lock, IndexTracker.@Nullable Position position) {
    List<SessionHistory.Sent> writes = sessions.writes(lock.session());
    if (writes.size() > 1) {
      writes = writes.stream().filter(it -> it.text().names(lock.table().name())).toList();
    }
    if (writes.size() > 1 && position != null) {
      List<String> key = position.entry().values;
      writes =
          writes.stream()
              .filter(it -> causes.spellsOut(it.text(), lock.index(), key))
              .limit(1)
              .toList();
    }
    return writes.size() == 1 ? OptionalInt.of(writes.get(0).step()) : OptionalInt.empty();
  }
}
