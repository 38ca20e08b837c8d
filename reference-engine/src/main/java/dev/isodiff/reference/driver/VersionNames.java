package dev.isodiff.reference.driver;

import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.Page;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.mvcc.Xmax;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Names row versions in a way that does not depend on the order of the steps: one of the set-up's
 * by its address, and a later one by the step whose id it bears and by its values.
 */
final class VersionNames {
  private final Map<Integer, String> xids = new HashMap<>();

  boolean isNamed(int xid) {
    return xids.containsKey(xid);
  }

  void name(int xid, String session, int step, int ordinal) {
    xids.put(xid, session + '.' + step + '.' + ordinal);
  }

  /**
   * The versions in that heap that one of those ids has made, deleted or locked. Null if one of
   * them has a value that cannot be put in words.
   *
   * @param addresses gets the address of each that they made
   */
  @Nullable String workOf(Set<Integer> own, Heap heap, StringBuilder addresses) {
    List<String> lines = new ArrayList<>();
    for (int number = 0; number < heap.pageCount() && !own.isEmpty(); number++) {
      Page page = heap.page(number);
      for (int line = 1; line <= page.lineCount(); line++) {
        if (page.line(line) instanceof RowVersion version && isTouched(version, own)) {
          StringBuilder text = new StringBuilder();
          if (!describe(version, own, heap, text)) {
            return null;
          }
          lines.add(text.toString());
          if (own.contains(version.xmin().value())) {
            addresses.append(version.tid()).append('=').append(text);
          }
        }
      }
    }
    Collections.sort(lines);
    return String.join("\n", lines);
  }

  private static boolean isTouched(RowVersion version, Set<Integer> own) {
    for (Xmax.Holder holder : version.xmax().holders()) {
      if (own.contains(holder.xid().value())) {
        return true;
      }
    }
    return own.contains(version.xmin().value());
  }

  private boolean describe(RowVersion version, Set<Integer> own, Heap heap, StringBuilder text) {
    boolean told = append(version, text);
    for (Xmax.Holder holder : version.xmax().holders()) {
      if (own.contains(holder.xid().value())) {
        text.append(' ').append(xids.get(holder.xid().value())).append(' ').append(holder.mode());
        RowVersion successor = holder.isUpdate() ? heap.successorOf(version) : null;
        text.append(holder.isUpdate() ? " to " : " lock");
        told &= successor == null || append(successor, text);
      }
    }
    return told;
  }

  /** Appends its name, and says whether that tells it from every other. */
  boolean append(RowVersion version, StringBuilder text) {
    String creator = xids.get(version.xmin().value());
    if (creator == null) {
      text.append('@').append(version.tid());
      return true;
    }
    // The page counts, since SIREAD locks are promoted to it.
    text.append(creator).append('p').append(Tid.page(version.tid()));
    for (Object value : version.values()) {
      if (!isPlain(value)) {
        text.append('@').append(version.tid());
        return false;
      }
      String shown = value == null ? "" : value.toString();
      text.append('|').append(value == null ? -1 : shown.length()).append('=').append(shown);
    }
    return true;
  }

  /** Whether two such values are the same if their texts are. */
  private static boolean isPlain(@Nullable Object value) {
    return value == null
        || value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof UUID
        || value instanceof Temporal;
  }
}
