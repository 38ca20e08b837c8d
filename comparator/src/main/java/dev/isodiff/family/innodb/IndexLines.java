package dev.isodiff.family.innodb;

import dev.isodiff.lock.IndexLine;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.SessionLock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes the line of an index, and leaves out the stretches in which nothing changes. */
final class IndexLines {

  /** An index with no more keys is shown whole. */
  private static final int SHOWN_WHOLE = 8;

  /** Past this many places, only the keys that are waited for are added. */
  private static final int MOST_PLACES = 40;

  private IndexLines() {}

  static IndexLine of(
      LockTarget name,
      KnownKeys index,
      Map<KnownKeys.Entry, List<SessionLock>> locks,
      int unplaced) {
    List<KnownKeys.Entry> entries = new ArrayList<>(index.entries());
    entries.add(index.end);
    List<List<SessionLock>> on =
        entries.stream().map(entry -> locks.getOrDefault(entry, List.of())).toList();
    List<IndexLine.Key> keys = new ArrayList<>();
    int dropped = 0;
    for (int at = 0; at < entries.size(); at++) {
      KnownKeys.Entry entry = entries.get(at);
      boolean isEnd = entry == index.end;
      boolean isAwaited = on.get(at).stream().anyMatch(lock -> !lock.granted());
      boolean hasRoom = keys.size() < MOST_PLACES;
      if (!entry.followsPrevious && index.shape.isReadable()) {
        omit(keys, List.of());
      }
      if (isEnd) {
        keys.add(new IndexLine.Key(IndexLine.State.END, "", "", on.get(at)));
      } else if (isAwaited
          || (hasRoom && (entries.size() <= SHOWN_WHOLE + 1 || standsOut(entries, on, at)))) {
        keys.add(
            new IndexLine.Key(
                entry.state,
                index.shape.shown(entry.values),
                index.shape.row(entry.values),
                on.get(at)));
      } else {
        dropped += hasRoom ? 0 : on.get(at).size();
        omit(keys, hasRoom ? on.get(at) : List.of());
      }
    }
    return new IndexLine(
        name,
        index.shape.declared().stream().map(KeyColumn::name).toList(),
        index.shape.clustered(),
        index.shape.unique(),
        keys,
        unplaced + dropped);
  }

  private static boolean standsOut(
      List<KnownKeys.Entry> entries, List<List<SessionLock>> on, int at) {
    return at == 0
        || entries.get(at).state != IndexLine.State.PRESENT
        || !kinds(on.get(at)).equals(kinds(on.get(at - 1)))
        || !kinds(on.get(at)).equals(kinds(on.get(at + 1)));
  }

  private static Set<List<Object>> kinds(List<SessionLock> locks) {
    return locks.stream()
        .map(lock -> List.<Object>of(lock.session(), lock.mode(), lock.sinceStep()))
        .collect(Collectors.toSet());
  }

  private static void omit(List<IndexLine.Key> keys, List<SessionLock> locks) {
    if (keys.isEmpty() || keys.get(keys.size() - 1).state() != IndexLine.State.OMITTED) {
      keys.add(new IndexLine.Key(IndexLine.State.OMITTED, "", "", locks));
    }
  }
}
