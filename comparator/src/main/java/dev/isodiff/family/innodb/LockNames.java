package dev.isodiff.family.innodb;

import dev.isodiff.engine.scratch.ProbedRun;
import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.SessionLock;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts the server's locks into the script's names and the terms of {@link dev.isodiff.lock}. */
record LockNames(ProbedRun<?> run) {

  LockTarget target(IndexId index, String key) {
    TableId table = index.table();
    return new LockTarget(
        present(table.name()).map(name -> run.tableName(table.schema(), name)),
        present(index.partition()),
        present(index.name()),
        present(key).map(run::restore));
  }

  SessionLock of(
      ServerLock lock, IndexTracker.@Nullable Position position, LockHistory.Origin origin) {
    Map<LockFact, String> facts = new HashMap<>(origin.facts());
    if (lock.kind() == LockKind.METADATA && !lock.objectType().isEmpty()) {
      facts.put(LockFact.OBJECT_TYPE, lock.objectType());
    }
    if (position != null) {
      describe(position.index(), position.entry(), facts);
    } else if (lock.isOnRecord() && !lock.isOnSupremum() && !lock.data().isEmpty()) {
      facts.put(LockFact.SHOWN_KEY, lock.data());
    }
    return new SessionLock(
        lock.session(),
        lock.kind(),
        target(lock.index(), lock.data()),
        present(lock.mode()),
        lock.granted(),
        origin.step(),
        facts);
  }

  private static void describe(
      KnownKeys index, KnownKeys.Entry entry, Map<LockFact, String> facts) {
    if (entry == index.end) {
      facts.put(LockFact.LAST_GAP, "");
    } else {
      facts.put(LockFact.SHOWN_KEY, index.nameOf(entry));
    }
    if (entry.followsPrevious && index.unseenDeletion == 0) {
      index
          .before(entry)
          .ifPresentOrElse(
              previous -> facts.put(LockFact.PREVIOUS_KEY, index.nameOf(previous)),
              () -> facts.put(LockFact.FIRST_GAP, ""));
    }
    if (index.shape.clustered()) {
      facts.put(LockFact.CLUSTERED, "");
    }
    present(index.shape.declared().stream().map(KeyColumn::name).collect(Collectors.joining(", ")))
        .ifPresent(columns -> facts.put(LockFact.KEY_COLUMNS, columns));
  }

  private static Optional<String> present(String text) {
    return text.isEmpty() ? Optional.empty() : Optional.of(text);
  }
}
