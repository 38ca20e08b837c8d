package dev.isodiff.family.innodb;

import dev.isodiff.lock.LockKind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Follows the keys of the tables that a run locks, and finds the record that each lock is on. */
final class IndexTracker {

  /** How many locks of a large index have their neighbours read. */
  private static final int MOST_WINDOWS = 8;

  /** A page holds at least this many keys, unless rows are wide. */
  private static final int KEYS_OF_ONE_PAGE = 40;

  /** How many keys of a large index are kept that only a lock has shown. */
  private static final int MOST_UNREAD_KEYS = 80;

  /** How InnoDB's status cuts a long field. */
  private static final int PRINTED_BYTES = 30;

  /** Where a lock is in its index. */
  record Position(KnownKeys index, KnownKeys.Entry entry) {}

  /** Who has just changed a key of that index. */
  interface Authors {
    Optional<KnownKeys.Writer> of(IndexId index, List<String> key);
  }

  private final TableShapes shapes;
  private final KeyReader reader;
  private final Map<IndexId, KnownKeys> tracked = new LinkedHashMap<>();
  private final Set<IndexId> large = new HashSet<>();

  /** Those whose keys may have changed since they were read. */
  private final Set<IndexId> outdated = new HashSet<>();

  /** For a page whose supremum is locked, a key that belongs right after its last record. */
  private final Map<String, List<String>> keysAtPageEnds = new HashMap<>();

  IndexTracker(TableShapes shapes, KeyReader reader) {
    this.shapes = shapes;
    this.reader = reader;
  }

  Map<IndexId, KnownKeys> indexes() {
    return tracked;
  }

  /**
   * Follows every index of that table, or of that partition, from now on.
   *
   * @param unseenDeletion see {@link KnownKeys#unseenDeletion}
   */
  void track(IndexId table, int unseenDeletion) {
    for (IndexShape shape : shapes.of(table.table()).indexes()) {
      IndexId id = new IndexId(table.table(), table.partition(), shape.name());
      KnownKeys known = tracked.get(id);
      if (known == null || !known.shape.equals(shape)) {
        known = new KnownKeys(shape);
        known.unseenDeletion = unseenDeletion;
        tracked.put(id, known);
        outdated.add(id);
      } else if (large.contains(id)) {
        known.unseenDeletion = unseenDeletion;
      }
    }
  }

  void noteKeyAtPageEnd(ServerLock onSupremum, List<String> key) {
    keysAtPageEnds.put(onSupremum.page(), key);
  }

  void markOutdated() {
    outdated.addAll(tracked.keySet());
  }

  void forget() {
    tracked.clear();
    outdated.clear();
  }

  /** Reads the keys again where that is needed and harmless. */
  void refresh(LockViews.Listing listing, Authors authors, int step, int oldestView) {
    // The query of an index that has been dropped would fail, and with it those of the others.
    tracked.keySet().removeIf(id -> listing.mayRead().test(id.table()) && shapes.of(id).isEmpty());
    for (KnownKeys known : tracked.values()) {
      known.unseenDeletion = oldestView < known.unseenDeletion ? known.unseenDeletion : 0;
    }
    keysAtPageEnds
        .keySet()
        .retainAll(
            listing.locks().stream()
                .filter(ServerLock::isOnSupremum)
                .map(ServerLock::page)
                .collect(Collectors.toSet()));
    Map<IndexId, IndexShape> due = new LinkedHashMap<>();
    tracked.forEach(
        (id, known) -> {
          if (outdated.contains(id) && !large.contains(id) && canRead(id, known, listing)) {
            due.put(id, known.shape);
          }
        });
    reader
        .read(due)
        .forEach(
            (id, keys) -> {
              outdated.remove(id);
              if (keys.isWhole()) {
                Objects.requireNonNull(tracked.get(id))
                    .update(
                        keys.newest(),
                        keys.committed(),
                        key -> authors.of(id, key),
                        step,
                        oldestView);
              } else {
                large.add(id);
              }
            });
    tracked.forEach(
        (id, known) -> {
          if (large.contains(id) && canRead(id, known, listing)) {
            known.update(reader.around(id, known.shape, anchors(id, known.shape, listing)));
          }
        });
  }

  private static boolean canRead(IndexId id, KnownKeys known, LockViews.Listing listing) {
    return known.shape.isReadable() && listing.mayRead().test(id.table());
  }

  /** The keys that are waited for, and the first and last of each group of locks. */
  private List<List<String>> anchors(IndexId id, IndexShape shape, LockViews.Listing listing) {
    if (!shape.readable().stream().allMatch(KeyColumn::isSearchable)) {
      return List.of();
    }
    List<ServerLock> chosen = new ArrayList<>(listing.waits().keySet());
    listing.locks().stream()
        .filter(lock -> lock.index().equals(id))
        .collect(
            Collectors.groupingBy(LockViews.Group::of, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(group -> chosen.addAll(List.of(group.get(0), group.get(group.size() - 1))));
    return chosen.stream()
        .filter(lock -> lock.index().equals(id) && !lock.data().isEmpty())
        .map(
            lock ->
                lock.isOnSupremum()
                    ? keysAtPageEnds.getOrDefault(lock.page(), List.of())
                    : shape.valuesOf(lock.data()))
        .distinct()
        .limit(MOST_WINDOWS)
        .toList();
  }

  /** The position of each of those locks that is on a record, where that can be told. */
  Map<ServerLock, Position> place(Collection<ServerLock> locks) {
    Map<ServerLock, Position> positions = new HashMap<>();
    Map<IndexId, List<ServerLock>> byIndex =
        locks.stream()
            .filter(lock -> lock.isOnRecord() && !lock.data().isEmpty())
            .collect(Collectors.groupingBy(ServerLock::index));
    byIndex.forEach(
        (id, some) -> {
          KnownKeys known = tracked.get(id);
          if (known != null) {
            placeOnRecords(known, some, positions);
            placeOnPageEnds(known, some, positions);
          }
        });
    return positions;
  }

  private static void placeOnRecords(
      KnownKeys known, List<ServerLock> locks, Map<ServerLock, Position> positions) {
    Map<List<String>, List<ServerLock>> byKey = new LinkedHashMap<>();
    for (ServerLock lock : locks) {
      if (!lock.isOnSupremum()) {
        List<String> key = known.shape.valuesOf(lock.data());
        int told = known.shape.isReadable() ? known.shape.readable().size() : key.size();
        byKey
            .computeIfAbsent(
                key.subList(0, Math.min(told, key.size())), unused -> new ArrayList<>())
            .add(lock);
      }
    }
    byKey.forEach(
        (key, some) -> {
          List<KnownKeys.Entry> entries = entriesFor(known, key, some);
          // Of records with one key, the one that came first has the lowest number in the page.
          List<Integer> numbers =
              some.stream().map(ServerLock::heapNumber).distinct().sorted().toList();
          for (ServerLock lock : entries.isEmpty() ? List.<ServerLock>of() : some) {
            int rank = Math.min(numbers.indexOf(lock.heapNumber()), entries.size() - 1);
            positions.put(lock, new Position(known, entries.get(rank)));
          }
        });
  }

  private static List<KnownKeys.Entry> entriesFor(
      KnownKeys known, List<String> key, List<ServerLock> locks) {
    List<KnownKeys.Entry> entries = known.matching(key);
    if (entries.isEmpty()) {
      entries = known.entries().stream().filter(it -> isCutFrom(key, it.values)).toList();
    }
    // A scan of a large table locks more records than a drawing could show.
    boolean hasRoom =
        known.isComplete()
            || known.entries().size() < (known.shape.isReadable() ? 0 : KeyReader.MOST_KEYS)
            || locks.stream().anyMatch(lock -> !lock.granted())
            || (known.entries().size() < MOST_UNREAD_KEYS
                && locks.get(0).kind() != LockKind.NEXT_KEY);
    return entries.isEmpty() && hasRoom ? List.of(known.add(key)) : entries;
  }

  /** Whether a key from InnoDB's status is that one, with its long fields cut. */
  private static boolean isCutFrom(List<String> printed, List<String> whole) {
    return printed.size() <= whole.size()
        && IntStream.range(0, printed.size())
            .allMatch(
                at -> {
                  String field = printed.get(at);
                  return field.equals(whole.get(at))
                      || (field.getBytes(StandardCharsets.UTF_8).length >= PRINTED_BYTES
                          && whole.get(at).startsWith(field.substring(0, field.length() - 2)));
                });
  }

  /** Every page has a supremum, and only that of the last page is the end of the index. */
  private void placeOnPageEnds(
      KnownKeys known, List<ServerLock> locks, Map<ServerLock, Position> positions) {
    boolean onePage =
        locks.stream().map(ServerLock::page).distinct().count() == 1
            && (known.isComplete() || !known.shape.isReadable())
            && known.entries().size() <= KEYS_OF_ONE_PAGE;
    Optional<Position> last =
        known
            .before(known.end)
            .filter(it -> known.end.followsPrevious)
            .map(it -> new Position(known, it));
    Set<String> lastPage =
        locks.stream()
            .filter(
                lock -> onePage || last.filter(it -> it.equals(positions.get(lock))).isPresent())
            .map(ServerLock::page)
            .collect(Collectors.toSet());
    for (ServerLock lock : locks) {
      if (lock.isOnSupremum()) {
        Optional<KnownKeys.Entry> next =
            lastPage.contains(lock.page())
                ? Optional.of(known.end)
                : Optional.ofNullable(keysAtPageEnds.get(lock.page())).flatMap(known::firstAfter);
        next.ifPresent(entry -> positions.put(lock, new Position(known, entry)));
      }
    }
  }
}
