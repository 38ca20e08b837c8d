package dev.isodiff.textbook.theory;

import dev.isodiff.textbook.DataItem;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.VersionStore;
import dev.isodiff.textbook.VersionStore.ItemVersion;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Looks for a view-equivalent serial order, one transaction at a time. Whether a transaction may
 * come next depends only on the set already placed, so no set is tried twice. Transactions are
 * known here by their index in age order.
 */
final class ViewSearch {
  /** Every set of 16 transactions, so that up to that many are always decided. */
  private static final int MOST_DEAD_ENDS = 1 << 16;

  private final Schedule schedule;
  private final List<Integer> transactions;
  private final Map<DataItem, Map<Integer, Access>> lastWrites = new HashMap<>();

  /** For each transaction, those that must come before it. */
  private final List<BitSet> predecessors;

  /** For each writer and each source, the source's readers: it may not come between the two. */
  private final List<Map<Integer, BitSet>> protectedReaders;

  private final Set<BitSet> deadEnds = new HashSet<>();

  ViewSearch(Schedule schedule) {
    this.schedule = schedule;
    transactions = schedule.committed();
    predecessors = Stream.generate(BitSet::new).limit(transactions.size()).toList();
    protectedReaders =
        Stream.<Map<Integer, BitSet>>generate(HashMap::new).limit(transactions.size()).toList();
  }

  ViewVerdict verdict() {
    List<Integer> order = new ArrayList<>();
    if (collectConstraints() && extend(new BitSet(), order)) {
      return new ViewVerdict.Equivalent(order);
    }
    return deadEnds.size() > MOST_DEAD_ENDS
        ? new ViewVerdict.Undecided()
        : new ViewVerdict.NoOrder();
  }

  /** False if some read sees what it could see in no serial order. */
  private boolean collectConstraints() {
    List<Access> accesses = schedule.committedAccesses();
    for (Access access : accesses) {
      if (access.writes()) {
        schedule.parts(access.item()).forEach(part -> writersOf(part).put(indexOf(access), access));
      }
    }
    VersionStore versions = new VersionStore(schedule);
    Map<Integer, Set<DataItem>> written = new HashMap<>();
    for (Access access : accesses) {
      Set<DataItem> own = written.computeIfAbsent(access.transaction(), first -> new HashSet<>());
      if (access.writes()) {
        versions.write(access);
        own.addAll(schedule.parts(access.item()));
        continue;
      }
      for (ItemVersion seen : versions.latest(access.item())) {
        if (!constrainRead(indexOf(access), seen, own.contains(seen.item()))) {
          return false;
        }
      }
    }
    schedule.tables().forEach(table -> versions.latest(table).forEach(this::constrainFinalWrite));
    return true;
  }

  private boolean constrainRead(int reader, ItemVersion seen, boolean readerWroteIt) {
    Optional<Integer> source = seen.write().map(this::indexOf);
    if (readerWroteIt) {
      return source.equals(Optional.of(reader));
    }
    Map<Integer, Access> writers = writersOf(seen.item());
    if (source.isPresent()) {
      if (!seen.write().orElseThrow().equals(writers.get(source.get()))) {
        return false;
      }
      predecessors.get(reader).set(source.get());
    }
    for (int writer : writers.keySet()) {
      if (writer == reader) {
        continue;
      }
      if (source.isEmpty()) {
        predecessors.get(writer).set(reader);
      } else if (writer != source.get()) {
        protectedReaders.get(writer).computeIfAbsent(source.get(), s -> new BitSet()).set(reader);
      }
    }
    return true;
  }

  private void constrainFinalWrite(ItemVersion last) {
    if (last.write().isPresent()) {
      int finalWriter = indexOf(last.write().get());
      writersOf(last.item()).keySet().stream()
          .filter(writer -> writer != finalWriter)
          .forEach(predecessors.get(finalWriter)::set);
    }
  }

  private boolean extend(BitSet placed, List<Integer> order) {
    if (order.size() == transactions.size()) {
      return true;
    }
    if (deadEnds.size() > MOST_DEAD_ENDS || deadEnds.contains(placed)) {
      return false;
    }
    BitSet left = new BitSet();
    left.set(0, transactions.size());
    left.andNot(placed);
    for (int next = left.nextSetBit(0); next >= 0; next = left.nextSetBit(next + 1)) {
      if (mayComeNext(next, left)) {
        BitSet extended = (BitSet) placed.clone();
        extended.set(next);
        order.add(transactions.get(next));
        if (extend(extended, order)) {
          return true;
        }
        order.remove(order.size() - 1);
      }
    }
    deadEnds.add(placed);
    return false;
  }

  private boolean mayComeNext(int next, BitSet left) {
    return !predecessors.get(next).intersects(left)
        && protectedReaders.get(next).entrySet().stream()
            .noneMatch(source -> !left.get(source.getKey()) && source.getValue().intersects(left));
  }

  private Map<Integer, Access> writersOf(DataItem item) {
    return lastWrites.computeIfAbsent(item, unwritten -> new HashMap<>());
  }

  private int indexOf(Access access) {
    return transactions.indexOf(access.transaction());
  }
}
