package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.Item;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The locks that are held: one for each transaction and item, in its strongest mode. */
final class LockTable {
  private final Map<Item, Map<Integer, Lock>> held = new LinkedHashMap<>();

  /** What must be granted for the transaction to have this lock; empty if it has it already. */
  Optional<Lock> missing(Lock wanted) {
    Optional<LockMode> own = modeOf(wanted.transaction(), wanted.item());
    Optional<LockMode> onTable = modeOf(wanted.transaction(), wanted.item().wholeTable());
    if (Stream.concat(own.stream(), onTable.stream()).anyMatch(m -> m.covers(wanted.mode()))) {
      return Optional.empty();
    }
    LockMode mode = own.map(wanted.mode()::plus).orElse(wanted.mode());
    return Optional.of(new Lock(wanted.transaction(), mode, wanted.item()));
  }

  /** The transactions whose locks stand in the way, sorted. */
  List<Integer> blockers(Lock request) {
    Stream<Item> related =
        request.item().isRow()
            ? Stream.of(request.item(), request.item().wholeTable())
            : held.keySet().stream().filter(request.item()::overlaps);
    return related
        .flatMap(item -> held.getOrDefault(item, Map.of()).values().stream())
        .filter(request::conflictsWith)
        .map(Lock::transaction)
        .distinct()
        .sorted()
        .toList();
  }

  void grant(Lock lock) {
    held.computeIfAbsent(lock.item(), item -> new TreeMap<>()).put(lock.transaction(), lock);
  }

  void release(int transaction) {
    held.values().forEach(holders -> holders.remove(transaction));
  }

  List<Lock> locks() {
    return held.values().stream().flatMap(holders -> holders.values().stream()).toList();
  }

  private Optional<LockMode> modeOf(int transaction, Item item) {
    return Optional.ofNullable(held.getOrDefault(item, Map.of()).get(transaction)).map(Lock::mode);
  }
}
