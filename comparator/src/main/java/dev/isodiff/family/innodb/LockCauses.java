package dev.isodiff.family.innodb;

import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells, from a statement's text and the catalog, why the statement took a lock on a record. */
final class LockCauses {

  private final TableShapes shapes;

  LockCauses(TableShapes shapes) {
    this.shapes = shapes;
  }

  /** The keys of that index that the statement spells out. */
  List<List<String>> keysIn(StatementText statement, IndexId index) {
    List<String> columns = shapes.of(index.table()).columns();
    return shapes
        .of(index)
        .map(shape -> statement.keysOf(index.table(), columns, shape))
        .orElse(List.of());
  }

  /** Whether the statement spells out that key, or its start. */
  boolean spellsOut(StatementText statement, IndexId index, List<String> key) {
    return shapes.of(index).stream()
        .anyMatch(
            shape -> keysIn(statement, index).stream().anyMatch(it -> shape.compare(it, key) == 0));
  }

  /** What can be said of a lock that the statement has just taken or asked for. */
  Map<LockFact, String> of(
      ServerLock lock, IndexTracker.@Nullable Position position, StatementText statement) {
    Map<LockFact, String> facts = new EnumMap<>(LockFact.class);
    IndexShape shape = shapes.of(lock.index()).orElse(null);
    if (shape == null) {
      return facts;
    }
    if (!statement.names(lock.table().name())) {
      addLink(lock.table(), statement, facts);
      return facts;
    }
    if (position != null) {
      List<List<String>> here =
          keysIn(statement, lock.index()).stream()
              .filter(key -> position.index().reaches(position.entry(), key))
              .toList();
      if (here.size() == 1) {
        facts.put(LockFact.SOUGHT_KEY, shape.shown(here.get(0)));
      }
    }
    if (lock.kind() != LockKind.INSERT_INTENTION) {
      causeOf(lock, shape, statement).ifPresent(cause -> facts.put(cause, ""));
      if (shape.clustered()
          && !facts.containsKey(LockFact.DUPLICATE_CHECK)
          && scans(lock.table(), statement)) {
        facts.put(LockFact.FULL_SCAN, "");
      }
    }
    if (lock.isShared()
        && statement.writesTo(lock.table().name())
        && refersToItself(lock.table())) {
      // The check of that foreign key and the check for a duplicate take the same lock.
      facts.remove(LockFact.DUPLICATE_CHECK);
    }
    return facts;
  }

  private static Optional<LockFact> causeOf(
      ServerLock lock, IndexShape shape, StatementText statement) {
    if (!statement.writes()) {
      return Optional.of(LockFact.PLAIN_READ)
          .filter(unused -> statement.isPlainQuery() && lock.isShared());
    }
    if (!statement.writesTo(lock.table().name())) {
      return Optional.of(LockFact.SOURCE_OF_WRITE).filter(unused -> lock.isShared());
    }
    boolean checks = lock.isShared() || (statement.inserts() && !shape.clustered());
    return Optional.of(LockFact.DUPLICATE_CHECK)
        .filter(unused -> checks && shape.unique() && !statement.hasSubquery());
  }

  /** No index can serve a condition that names none of their first columns. */
  private boolean scans(TableId table, StatementText statement) {
    List<KeyColumn> leading =
        shapes.of(table).indexes().stream().flatMap(it -> it.declared().stream().limit(1)).toList();
    return leading.stream().allMatch(KeyColumn::isReadable)
        && !(statement.inserts() && statement.writesTo(table.name()))
        && statement.searchesByNoneOf(leading.stream().map(KeyColumn::name).toList());
  }

  private boolean refersToItself(TableId table) {
    return shapes.linksIn(table.schema()).foreignKeys().stream()
        .anyMatch(key -> key.child().equals(table.name()) && key.parent().equals(table.name()));
  }

  /** Names the trigger or foreign key that leads to the table, if there is exactly one. */
  private void addLink(TableId table, StatementText statement, Map<LockFact, String> facts) {
    if (!statement.writes()) {
      return;
    }
    TableShapes.Links links = shapes.linksIn(table.schema());
    List<Map.Entry<LockFact, String>> ways = new ArrayList<>();
    for (TableShapes.TriggerLink trigger : links.triggers()) {
      if (statement.writesTo(trigger.table())
          && statement.fires(trigger.event())
          && trigger.body().names(table.name())) {
        ways.add(Map.entry(LockFact.TRIGGER, trigger.name()));
      }
    }
    for (TableShapes.ForeignKeyLink key : links.foreignKeys()) {
      if ((statement.writesTo(key.child()) && key.parent().equals(table.name()))
          || (statement.writesTo(key.parent()) && key.child().equals(table.name()))) {
        ways.add(Map.entry(LockFact.FOREIGN_KEY, key.name()));
      }
    }
    if (ways.stream().map(Map.Entry::getKey).distinct().count() == 1) {
      facts.put(
          ways.get(0).getKey(),
          ways.stream().map(Map.Entry::getValue).sorted().collect(Collectors.joining(" or ")));
    }
  }
}
