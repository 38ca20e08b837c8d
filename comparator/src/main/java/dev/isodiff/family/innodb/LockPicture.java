package dev.isodiff.family.innodb;

import dev.isodiff.lock.IndexLine;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockState;
import dev.isodiff.lock.LockWait;
import dev.isodiff.lock.SessionLock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The locks of one listing, each with its place in its index and the step that asked for it. */
final class LockPicture {

  static final String IMPLICIT_MODE = "X,REC_NOT_GAP";

  final LockViews.Listing listing;
  final Map<ServerLock, IndexTracker.Position> positions;

  /** The listing's locks and the implicit ones, in a fixed order. */
  final Map<ServerLock, SessionLock> locks = new LinkedHashMap<>();

  LockPicture(
      LockViews.Listing listing,
      Map<ServerLock, IndexTracker.Position> positions,
      Map<ServerLock, LockHistory.Origin> origins,
      Map<IndexId, KnownKeys> indexes,
      LockNames names) {
    this.listing = listing;
    this.positions = new HashMap<>(positions);
    for (ServerLock lock : listing.locks()) {
      LockHistory.Origin origin = origins.getOrDefault(lock, LockHistory.Origin.UNKNOWN);
      locks.put(lock, names.of(lock, positions.get(lock), origin));
    }
    Set<List<Object>> explicit =
        positions.entrySet().stream()
            .filter(it -> it.getKey().coversRecord() && !it.getKey().isShared())
            .map(it -> List.<Object>of(it.getKey().session(), it.getValue()))
            .collect(Collectors.toSet());
    indexes.forEach((id, index) -> addImplicit(id, index, explicit, names));
  }

  /** A writer holds each record that it has inserted or deleted, with no lock to show for it. */
  private void addImplicit(
      IndexId id, KnownKeys index, Set<List<Object>> explicit, LockNames names) {
    for (KnownKeys.Entry entry : index.entries()) {
      KnownKeys.Writer writer = entry.writer;
      IndexTracker.Position position = new IndexTracker.Position(index, entry);
      if (writer != null && !explicit.contains(List.<Object>of(writer.session(), position))) {
        String key = String.join(", ", entry.values);
        ServerLock lock =
            ServerLock.onRecord(writer.session(), id, IMPLICIT_MODE, key, true, "", 0);
        positions.put(lock, position);
        locks.put(lock, names.of(lock, position, LockHistory.implicit(entry, writer)));
      }
    }
  }

  /** Whether the record that the lock was on is still in its index. */
  boolean stillStands(ServerLock lock) {
    IndexTracker.Position position = positions.get(lock);
    return position != null && position.index().entries().contains(position.entry());
  }

  SessionLock of(ServerLock lock) {
    return Objects.requireNonNull(locks.get(lock));
  }

  /** Each wait, with what is granted before what is only asked for, and the earliest first. */
  List<LockWait> waits() {
    List<LockWait> waits = new ArrayList<>();
    listing
        .waits()
        .forEach((wanted, behind) -> waits.add(wait(of(wanted), behind.stream().map(this::of))));
    return waits;
  }

  /** How many of an index's locks have no place on its line. */
  private int unplaced(IndexId index) {
    List<ServerLock> listed =
        listing.locks().stream()
            .filter(it -> it.index().equals(index) && !it.isOnSupremum())
            .toList();
    int counted =
        listing.tooMany().entrySet().stream()
            .filter(it -> it.getKey().index().equals(index))
            .mapToInt(Map.Entry::getValue)
            .sum();
    return Math.max(counted, listed.size())
        - (int) listed.stream().filter(positions::containsKey).count();
  }

  static LockWait wait(SessionLock wanted, Stream<SessionLock> behind) {
    return new LockWait(
        wanted,
        behind
            .distinct()
            .sorted(
                Comparator.comparing((SessionLock lock) -> !lock.granted())
                    .thenComparing(lock -> lock.sinceStep().orElse(Integer.MAX_VALUE))
                    .thenComparing(SessionLock::session)
                    .thenComparing(lock -> lock.mode().orElse("")))
            .toList());
  }

  /**
   * What a reader is shown.
   *
   * @param drawn the indexes that have had a line before, to which this adds
   */
  LockState state(Map<IndexId, KnownKeys> indexes, Set<IndexId> drawn, LockNames names) {
    Map<KnownKeys.Entry, List<SessionLock>> onEntries = new HashMap<>();
    List<SessionLock> listed = new ArrayList<>();
    locks.forEach(
        (lock, named) -> {
          IndexTracker.Position position = positions.get(lock);
          // Once its insert is done, an insert intention is in nobody's way.
          boolean isSpent = lock.kind() == LockKind.INSERT_INTENTION && lock.granted();
          if (position != null && !isSpent) {
            onEntries.computeIfAbsent(position.entry(), unused -> new ArrayList<>()).add(named);
            drawn.add(lock.index());
          } else if (!lock.isOnRecord() || !lock.granted()) {
            listed.add(named);
          }
        });
    List<IndexLine> lines = new ArrayList<>();
    indexes.forEach(
        (id, index) -> {
          if (drawn.contains(id)) {
            lines.add(IndexLines.of(names.target(id, ""), index, onEntries, unplaced(id)));
          }
        });
    lines.forEach(
        line ->
            line.keys().stream()
                .filter(key -> key.state() != IndexLine.State.OMITTED)
                .forEach(key -> listed.addAll(key.locks())));
    return new LockState(listed, lines);
  }
}
