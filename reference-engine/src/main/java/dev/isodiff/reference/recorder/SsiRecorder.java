package dev.isodiff.reference.recorder;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.EngineEvent;
import dev.isodiff.reference.EngineState;
import dev.isodiff.reference.VirtualXid;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.history.RecordedTransaction;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.ssi.ConflictObserver;
import dev.isodiff.reference.ssi.PredicateLockTarget;
import dev.isodiff.reference.ssi.SerializableTransaction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Records SSI's rw-conflicts and dangerous structures. It keeps the conflicts that SSI itself drops
 * at a commit.
 */
final class SsiRecorder implements ConflictObserver {
  private record Conflict(SerializableTransaction reader, SerializableTransaction writer) {}

  private final EventLog log;
  private final RecordBuilder builder;
  private final Map<SerializableTransaction, RecordedTransaction> records = new HashMap<>();
  private final Set<Conflict> conflicts = new LinkedHashSet<>();

  SsiRecorder(EventLog log, RecordBuilder builder) {
    this.log = log;
    this.builder = builder;
  }

  @Override
  public void begun(int pid, SerializableTransaction transaction) {
    records.put(transaction, log.recordOfSession(pid));
  }

  @Override
  public void conflictOut(
      SerializableTransaction reader, SerializableTransaction writer, RowVersion version) {
    Conflict conflict = new Conflict(reader, writer);
    if (conflicts.add(conflict)) {
      String table = log.history().tableOf(version).map(Table::name).orElse("a table");
      EngineState.LockedObject row =
          new EngineState.LockedObject(
              EngineState.LockedObject.Kind.ROW, table, Tid.format(version.tid()));
      log.add(new EngineEvent.RwConflictFound(recordOf(reader).step(), edge(conflict), row, true));
    }
  }

  @Override
  public void conflictIn(
      SerializableTransaction reader, SerializableTransaction writer, PredicateLockTarget target) {
    Conflict conflict = new Conflict(reader, writer);
    if (conflicts.add(conflict)) {
      PredicateLockTarget lock =
          reader.predicateLocks().stream()
              .filter(held -> held.contains(target))
              .findFirst()
              .orElse(target);
      log.add(
          new EngineEvent.RwConflictFound(
              recordOf(writer).step(), edge(conflict), builder.target(lock), false));
    }
  }

  @Override
  public void dangerousStructure(
      @Nullable SerializableTransaction first,
      SerializableTransaction pivot,
      @Nullable SerializableTransaction last,
      SerializableTransaction victim) {
    // The structure is dangerous if any is: from the latest reader to the earliest writer.
    Comparator<SerializableTransaction> byCommit =
        Comparator.comparingInt(it -> log.commitOrder(recordOf(it)));
    SerializableTransaction reader =
        first != null
            ? first
            : conflicts.stream()
                .filter(conflict -> conflict.writer.equals(pivot))
                .map(Conflict::reader)
                .filter(this::isAlive)
                .max(byCommit)
                .orElseThrow();
    SerializableTransaction writer =
        last != null
            ? last
            : conflicts.stream()
                .filter(conflict -> conflict.reader.equals(pivot))
                .map(Conflict::writer)
                .min(byCommit)
                .orElseThrow();
    int step =
        Stream.of(reader, pivot, writer).mapToInt(it -> recordOf(it).step()).max().orElseThrow();
    log.add(
        new EngineEvent.DangerousStructure(
            step, actor(reader), actor(pivot), actor(writer), actor(victim)));
  }

  private boolean isAlive(SerializableTransaction transaction) {
    return !log.hasAborted(recordOf(transaction));
  }

  List<EngineState.SireadLock> sireadLocks(List<SerializableTransaction> watched) {
    List<EngineState.SireadLock> locks = new ArrayList<>();
    for (SerializableTransaction reader : watched) {
      reader
          .predicateLocks()
          .forEach(it -> locks.add(new EngineState.SireadLock(actor(reader), builder.target(it))));
    }
    return locks;
  }

  List<EngineState.RwConflict> edges(List<SerializableTransaction> watched) {
    return conflicts.stream()
        .filter(conflict -> watched.contains(conflict.reader) && watched.contains(conflict.writer))
        .map(this::edge)
        .toList();
  }

  private EngineState.RwConflict edge(Conflict conflict) {
    return new EngineState.RwConflict(actor(conflict.reader), actor(conflict.writer));
  }

  private VirtualXid actor(SerializableTransaction transaction) {
    return RecordBuilder.vxid(recordOf(transaction));
  }

  private RecordedTransaction recordOf(SerializableTransaction transaction) {
    return requireNonNull(records.get(transaction));
  }
}
