package dev.isodiff.family.innodb;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.SettledMoment;
import dev.isodiff.lock.AccessPath;
import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.SessionLock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the tables of which a statement locked more rows than it matched, and how it got there. */
record AccessPaths(LockPicture picture, LockHistory history, TableShapes shapes, LockNames names) {

  List<AccessPath> of(SettledMoment.Activity activity, StatementText statement) {
    Result result = activity.result().orElseThrow();
    long matched =
        result instanceof Result.Rows rows
            ? rows.rows().size()
            : result instanceof Result.Count count ? count.count() : -1;
    Map<TableId, List<ServerLock>> byTable = new LinkedHashMap<>();
    picture.locks.forEach(
        (lock, named) -> {
          if (matched >= 0
              && lock.session().equals(activity.session())
              && lock.coversRecord()
              && named.sinceStep().equals(OptionalInt.of(activity.step()))
              && !named.has(LockFact.IMPLICIT)
              && !named.has(LockFact.DUPLICATE_CHECK)
              && !awaitsPurge(lock)) {
            byTable.computeIfAbsent(lock.table(), unused -> new ArrayList<>()).add(lock);
          }
        });
    List<AccessPath> paths = new ArrayList<>();
    byTable.forEach(
        (table, locks) -> {
          int locked = rowsIn(locks, activity.step());
          boolean isOwn =
              statement.writes() ? statement.writesTo(table.name()) : statement.names(table.name());
          if (locked > (isOwn ? matched : 0)) {
            pathOf(table, locks, locked).ifPresent(paths::add);
          }
        });
    return paths;
  }

  private boolean awaitsPurge(ServerLock lock) {
    IndexTracker.Position position = picture.positions.get(lock);
    return position != null && position.entry().deletedAt != 0;
  }

  /** A row is locked in each index that leads to it, so the index with the most locks counts. */
  private int rowsIn(List<ServerLock> locks, int step) {
    Map<String, Integer> byIndex = new HashMap<>();
    locks.stream()
        .map(lock -> List.of(lock.index().name(), lock.index().partition(), lock.data()))
        .distinct()
        .forEach(record -> byIndex.merge(record.get(0), 1, Integer::sum));
    Map<String, Integer> unlisted = new HashMap<>();
    picture
        .listing
        .tooMany()
        .forEach(
            (group, count) -> {
              if (group.session().equals(locks.get(0).session())
                  && group.index().table().equals(locks.get(0).table())
                  && history.stepsOf(group).equals(Set.of(step))) {
                unlisted.merge(group.index().name(), count, Integer::sum);
              }
            });
    return Stream.concat(byIndex.values().stream(), unlisted.values().stream())
        .reduce(0, Math::max);
  }

  private Optional<AccessPath> pathOf(TableId table, List<ServerLock> locks, int locked) {
    String name = names.target(IndexId.none(table), "").table().orElseThrow();
    ServerLock entry =
        locks.stream()
            .filter(lock -> shapes.of(lock.index()).filter(it -> !it.clustered()).isPresent())
            .findFirst()
            .orElse(locks.get(0));
    SessionLock named = picture.of(entry);
    if (named.has(LockFact.FOREIGN_KEY)) {
      String key = named.fact(LockFact.FOREIGN_KEY).orElseThrow();
      return Optional.of(new AccessPath(AccessPath.Kind.FOREIGN_KEY, name, key, locked));
    }
    if (named.has(LockFact.TRIGGER)) {
      String trigger = named.fact(LockFact.TRIGGER).orElseThrow();
      return Optional.of(new AccessPath(AccessPath.Kind.TRIGGER, name, trigger, locked));
    }
    return shapes
        .of(entry.index())
        .map(
            shape ->
                new AccessPath(kindOf(named, shape, entry, locked), name, shape.name(), locked));
  }

  private AccessPath.Kind kindOf(SessionLock named, IndexShape shape, ServerLock lock, int locked) {
    if (named.has(LockFact.SOURCE_OF_WRITE)) {
      return AccessPath.Kind.SOURCE_OF_WRITE;
    }
    IndexTracker.Position position = picture.positions.get(lock);
    boolean lockedAll =
        position != null
            && position.index().isComplete()
            && lock.index().partition().isEmpty()
            && position.index().entries().size() == locked
            && picture.positions.entrySet().stream()
                .anyMatch(
                    it ->
                        it.getValue().entry() == position.index().end
                            && picture.of(it.getKey()).sinceStep().equals(named.sinceStep()));
    if (named.has(LockFact.FULL_SCAN)
        || (shape.clustered() && (lockedAll || shape.declared().isEmpty()))) {
      return AccessPath.Kind.FULL_SCAN;
    }
    return shape.unique() ? AccessPath.Kind.RANGE_SCAN : AccessPath.Kind.NON_UNIQUE_INDEX;
  }
}
