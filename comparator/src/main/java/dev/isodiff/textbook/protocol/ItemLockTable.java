package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.DataItem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The locks that are held: one for each transaction and item, in its strongest mode. */
final class ItemLockTable {
  private final Map<DataItem, Map<Integer, ItemLock>> held = new LinkedHashMap<>();

  /** What must be granted for the transaction to have this lock; empty if it has it already. */
  Optional<ItemLock> missing(ItemLock wanted) {
    Optional<ItemLockMode> own = modeOf(wanted.transaction(), wanted.item());
    Optional<ItemLockMode> onTable = modeOf(wanted.transaction(), wanted.item().wholeTable());
    if (Stream.concat(own.stream(), onTable.stream()).anyMatch(m -> m.covers(wanted.mode()))) {
      return Optional.empty();
    }
    ItemLockMode mode = own.map(wanted.mode()::plus).orElse(wanted.mode());
    return Optional.of(new ItemLock(wanted.transaction(), mode, wanted.item()));
  }

  /** The transactions whose locks stand in the way, sorted. */
  List<Integer> blockers(ItemLock request) {
    Stream<DataItem> related =
        request.item().isRow()
            ? Stream.of(request.item(), request.item().wholeTable())
            : held.keySet().stream().filter(request.item()::overlaps);
    return related
        .flatMap(item -> held.getOrDefault(item, Map.of()).values().stream())
        .filter(request::conflictsWith)
        .map(ItemLock::transaction)
        .distinct()
        .sorted()
        .toList();
  }

  void grant(ItemLock lock) {
    held.computeIfAbsent(lock.item(), item -> new TreeMap<>()).put(lock.transaction(), lock);
  }

  void release(int transaction) {
    held.values().forEach(holders -> holders.remove(transaction));
  }

  List<ItemLock> locks() {
    return held.values().stream().flatMap(holders -> holders.values().stream()).toList();
  }

  private Optional<ItemLockMode> modeOf(int transaction, DataItem item) {
    return Optional.ofNullable(held.getOrDefault(item, Map.of()).get(transaction))
        .map(ItemLock::mode);
  }
}
