package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.DataItem;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.VersionStore.ItemVersion;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The three phenomena by which the SQL standard defines its isolation levels. */
public enum Phenomenon {
  /** A read saw another transaction's uncommitted write. */
  DIRTY_READ("dirty-read"),
  /** A transaction read a row again, and another had changed it. */
  NON_REPEATABLE_READ("non-repeatable-read"),
  /** A transaction searched again, and found a row that another had inserted. */
  PHANTOM_READ("phantom-read");

  private final String id;

  Phenomenon(String id) {
    this.id = id;
  }

  public String id() {
    return id;
  }

  /** The phenomena that the trace's reads show. */
  public static Set<Phenomenon> in(ProtocolTrace trace) {
    Set<Phenomenon> found = EnumSet.noneOf(Phenomenon.class);
    Set<Integer> ended = new HashSet<>();
    Map<Integer, Reader> readers = new HashMap<>();
    for (ProtocolEvent event : trace.events()) {
      if (!(event instanceof ProtocolEvent.Executed ran)) {
        continue;
      }
      if (!(ran.operation() instanceof Access access)) {
        ended.add(ran.operation().transaction());
      } else if (!access.writes()) {
        Reader reader = readers.computeIfAbsent(access.transaction(), Reader::new);
        ran.seen().forEach(version -> reader.see(version, ended, found));
        reader.searched.add(access.item());
      }
    }
    return found;
  }

  /** What one transaction has looked for and seen so far. */
  private static final class Reader {
    private final int transaction;
    private final Set<DataItem> searched = new HashSet<>();
    private final Map<DataItem, ItemVersion> seen = new HashMap<>();

    Reader(int transaction) {
      this.transaction = transaction;
    }

    void see(ItemVersion version, Set<Integer> ended, Set<Phenomenon> found) {
      ItemVersion before = seen.put(version.item(), version);
      if (version.write().filter(write -> write.transaction() == transaction).isPresent()) {
        return;
      }
      if (version.write().filter(write -> !ended.contains(write.transaction())).isPresent()) {
        found.add(DIRTY_READ);
      }
      if (before != null && !before.equals(version)) {
        found.add(NON_REPEATABLE_READ);
      } else if (before == null && searched.stream().anyMatch(version.item()::overlaps)) {
        found.add(PHANTOM_READ);
      }
    }
  }
}
