package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.DataItem;
import dev.isodiff.textbook.Operation;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Operation.Commit;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.protocol.ProtocolState.Stamp;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Basic timestamp ordering: an access that a younger transaction has overtaken aborts its own.
 *
 * <p>Whoever read an aborted write aborts too. A commit cannot be taken back, so it waits until the
 * writers that its transaction read from have committed. Those are older, so no cycle can form. An
 * abort leaves the items' timestamps as they are, and no late write is forgiven (Thomas's rule).
 */
final class TimestampScheduler extends Scheduler {
  private final Map<DataItem, Stamp> stamps = new LinkedHashMap<>();

  /** For each running writer, the transactions that read from it, and a write that each saw. */
  private final Map<Integer, Map<Integer, Access>> readers = new TreeMap<>();

  TimestampScheduler(Schedule schedule) {
    super(schedule);
  }

  @Override
  void attempt(Operation operation) {
    int transaction = operation.transaction();
    if (operation instanceof Access access) {
      overtaker(access)
          .ifPresentOrElse(
              younger -> abort(transaction, new AbortCause.TooLate(younger), access),
              () -> admit(access));
      return;
    }
    List<Integer> writers =
        readers.entrySet().stream()
            .filter(writer -> writer.getValue().containsKey(transaction))
            .map(Map.Entry::getKey)
            .toList();
    if (operation instanceof Commit && !writers.isEmpty()) {
      delay(operation, writers, Optional.empty());
    } else {
      run(operation);
    }
  }

  private Optional<Access> overtaker(Access access) {
    return stamps.values().stream()
        .flatMap(stamp -> Stream.concat(stamp.read().stream(), stamp.write().stream()))
        .filter(access::conflictsWith)
        .filter(earlier -> isOlder(access.transaction(), earlier.transaction()))
        .findFirst();
  }

  private void admit(Access access) {
    int transaction = access.transaction();
    stamp(access);
    run(access);
    if (access.writes()) {
      readers.putIfAbsent(transaction, new TreeMap<>());
      return;
    }
    for (Access write :
        versions.latest(access.item()).stream().flatMap(seen -> seen.write().stream()).toList()) {
      Map<Integer, Access> dependants = readers.get(write.transaction());
      if (dependants != null && write.transaction() != transaction) {
        dependants.putIfAbsent(transaction, write);
      }
    }
  }

  private void stamp(Access access) {
    DataItem item = access.item();
    Stamp before = stamps.getOrDefault(item, new Stamp(item, Optional.empty(), Optional.empty()));
    if (access.writes()) {
      stamps.put(item, new Stamp(item, before.read(), Optional.of(access)));
    } else if (before.read().stream()
        .allMatch(read -> isOlder(read.transaction(), access.transaction()))) {
      stamps.put(item, new Stamp(item, Optional.of(access), before.write()));
    }
  }

  @Override
  void ended(int transaction, boolean committed, Operation operation) {
    Map<Integer, Access> dependants = readers.remove(transaction);
    if (dependants != null && !committed) {
      dependants.forEach(
          (reader, write) -> abort(reader, new AbortCause.Cascade(write), operation));
    }
  }

  @Override
  ProtocolState state() {
    return new ProtocolState.ItemTimestamps(List.copyOf(stamps.values()));
  }
}
